using System.Text;
using ActorReactive.Lifetime;

namespace ActorReactive.Tests.Lifetime;

public sealed class LockSecretTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lock-secret");

    private string SecretFile => Path.Combine(_folder.FullName, "lock.secret");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public async Task Simultaneous_first_launches_agree_on_one_private_secret()
    {
        var secrets = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Factory.StartNew(Resolve, default, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        Assert.Equal(64, Assert.Single(secrets.Distinct()).Length);
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(SecretFile));
        }
    }

    [Theory]
    [InlineData("utf-8", "sésame\r\n")]
    [InlineData("utf-16", " sésame \n\n")]
    public void A_secret_saved_by_any_editor_reads_the_same(string encoding, string text)
    {
        File.WriteAllText(SecretFile, text, Encoding.GetEncoding(encoding));
        Assert.Equal("sésame", Resolve());
    }

    [Fact]
    public void A_blank_secret_is_refused_rather_than_taken_as_none()
    {
        File.WriteAllText(SecretFile, "\n");
        Assert.Contains(SecretFile, Assert.Throws<InvalidOperationException>(Resolve).Message);
        Assert.Throws<ArgumentException>(() => LockSecret.Resolve(new() { Secret = " " }));
        Assert.Throws<ArgumentException>(() => LockSecret.Resolve(new() { Secret = "s", SecretFile = SecretFile }));
    }

    private string Resolve() => LockSecret.Resolve(new() { SecretFile = SecretFile });
}
