using System.Net;
using System.Text;

namespace ActorReactive.Tests;

[Collection(nameof(RunningShowcase))]
public sealed class StartUpTests(RunningShowcase showcase) : IDisposable
{
    private readonly DirectoryInfo _copy = Directory.CreateTempSubdirectory("showcase-copy-");

    public void Dispose() => _copy.Delete(recursive: true);

    [Theory]
    [InlineData("--datadir x", "There is no flag --datadir.")]
    [InlineData("serve", "There is no flag serve.")]
    [InlineData("--database", "--database needs a value.")]
    [InlineData("--data-dir --lock-port 0", "--data-dir needs a value.")]
    [InlineData("--lock-port 65536", "--lock-port must be a port from 0 to 65535, but it is \"65536\".")]
    [InlineData("--cluster-port=two", "--cluster-port must be a port from 0 to 65535, but it is \"two\".")]
    [InlineData("--urls 127.0.0.1:0", "--urls must be addresses such as")]
    [InlineData("--data-dir /dev/null/data", "--data-dir /dev/null/data cannot be used")]
    [InlineData("--Service:DataFolder=x", "There is no setting Service:DataFolder.")]
    [InlineData("--seed-nodes nowhere", "The seed node \"nowhere\"")]
    [InlineData("--database nonsense", "The database must be a PostgreSQL connection string")]
    [InlineData("--ActorReactive:Pages:MaxPages=many", "The setting ActorReactive:Pages:MaxPages must be a whole number")]
    public async Task A_wrong_flag_or_setting_is_named_in_one_line(string flags, string message)
    {
        await using var service = ShowcaseProcess.Launch(flags.Split(' '));
        Assert.Equal(1, await service.ExitAsync());
        Assert.StartsWith($"Cannot start: {message}", Assert.Single(service.Output));
    }

    [Fact]
    public async Task A_launch_with_a_wrong_setting_leaves_the_running_service_alone()
    {
        await using var running = await ShowcaseProcess.StartAsync();
        foreach (var section in new[] { "Graph", "Pages", "Web", "Lock", "State", "Cluster" })
        {
            await using var service = running.LaunchAgain($"--ActorReactive:{section}:Typo=1");
            Assert.Equal(1, await service.ExitAsync());
            Assert.StartsWith($"Cannot start: There is no setting ActorReactive:{section}:Typo.", Assert.Single(service.Output));
            Assert.False(running.HasExited, section);
        }
    }

    [Fact]
    public async Task An_address_that_is_taken_is_named_in_one_line()
    {
        await using var service = ShowcaseProcess.Launch(["--urls", showcase.Process.Url]);
        Assert.Equal(1, await service.ExitAsync());
        Assert.Equal($"Cannot start: Failed to bind to address {showcase.Process.Url}: address already in use.", Assert.Single(service.Output));
    }

    [Fact]
    public async Task Help_lists_every_flag_and_starts_nothing()
    {
        await using var service = ShowcaseProcess.Launch(["--help"]);
        Assert.Equal(0, await service.ExitAsync());
        Assert.All(["--urls", "--data-dir", "--lock-port", "--database", "--cluster-port", "--seed-nodes"], flag => Assert.Contains(service.Output, line => line.StartsWith($"  {flag} ", StringComparison.Ordinal)));
        Assert.Empty(Directory.GetFileSystemEntries(service.DataDirectory));
    }

    [Fact]
    public void The_data_directory_holds_the_database_the_keys_and_the_secret()
    {
        var data = showcase.Process.DataDirectory;
        Assert.All(["shared-state.db", "lock.secret"], file => Assert.True(File.Exists(Path.Combine(data, file)), file));
        Assert.NotEmpty(Directory.GetFiles(Path.Combine(data, "keys"), "key-*.xml"));
    }

    [Fact]
    public async Task A_changed_akka_hocon_takes_effect_even_when_saved_as_UTF_16_with_CRLF()
    {
        await using var service = await LaunchCopy(hocon => hocon.Replace("max-pages = 100000", "max-pages = 1").ReplaceLineEndings("\r\n"), Encoding.Unicode).ReadyAsync();
        await using var profile = await (await Chromium.Instance).NewContextAsync();
        var tab = await profile.NewPageAsync();
        await tab.GotoAsync($"{service.Url}/counter");
        await tab.WaitLiveAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await http.GetAsync($"{service.Url}/counter")).StatusCode);
    }

    [Theory]
    [InlineData("max-pages = 100000", "max-pagse = 5", "There is no setting actor-reactive.pages.max-pagse.")]
    [InlineData("max-pages = 100000", "max-pages = ${missing}", "akka.hocon cannot be read")]
    public async Task A_mistake_in_akka_hocon_is_named_in_one_line(string line, string mistake, string message)
    {
        await using var service = LaunchCopy(hocon => hocon.Replace(line, mistake), Encoding.UTF8);
        Assert.Equal(1, await service.ExitAsync());
        Assert.Contains(message, Assert.Single(service.Output));
    }

    // The service's own assembly is copied, because .NET follows a link to it back to the original folder.
    private ShowcaseProcess LaunchCopy(Func<string, string> editHocon, Encoding encoding)
    {
        foreach (var entry in new DirectoryInfo(AppContext.BaseDirectory).EnumerateFileSystemInfos())
        {
            var target = Path.Combine(_copy.FullName, entry.Name);
            if (entry.Name == "akka.hocon")
            {
                File.WriteAllText(target, editHocon(File.ReadAllText(entry.FullName)), encoding);
            }
            else if (entry.Name.StartsWith("ActorReactive.Host.", StringComparison.Ordinal))
            {
                File.Copy(entry.FullName, target);
            }
            else
            {
                File.CreateSymbolicLink(target, entry.FullName);
            }
        }

        return ShowcaseProcess.Launch([], binaries: _copy.FullName);
    }
}
