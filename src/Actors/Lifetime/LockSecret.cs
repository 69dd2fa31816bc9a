using System.Security.Cryptography;

namespace ActorReactive.Lifetime;

/// <summary>Finds the secret that <see cref="ShutdownListenerOptions"/> names.</summary>
internal static class LockSecret
{
    private const int MaxFileBytes = 4096;

    public static string? Resolve(ShutdownListenerOptions? options) => options switch
    {
        { Secret: not null, SecretFile: not null } => throw new ArgumentException("Give Secret or SecretFile, not both.", nameof(options)),
        { Secret: { } secret } when string.IsNullOrWhiteSpace(secret) => throw new ArgumentException("Secret is blank. Leave it null for a lock without a secret.", nameof(options)),
        { SecretFile: { } path } => ReadOrCreate(Path.GetFullPath(path)),
        _ => options?.Secret,
    };

    private static string ReadOrCreate(string path)
    {
        if (!File.Exists(path))
        {
            Create(path);
        }

        var secret = new FileInfo(path).Length <= MaxFileBytes ? File.ReadAllText(path).Trim() : "";
        return secret.Length > 0
            ? secret
            : throw new InvalidOperationException($"The lock's secret file {path} is empty or larger than {MaxFileBytes} bytes. Delete it to get a new secret.");
    }

    // Simultaneous first launches must agree on one secret and never read half of it. File.Move checks and then
    // renames, which two processes can both pass, so the writer is chosen by an exclusive handle on a side file.
    private static void Create(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var turn = TakeTurn(path + ".lock");
        if (File.Exists(path))
        {
            return;
        }

        var draft = path + ".new";
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using (var file = new FileStream(draft, options))
        {
            file.Write(System.Text.Encoding.ASCII.GetBytes(RandomNumberGenerator.GetHexString(64, lowercase: true) + "\n"));
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, path);
    }

    private static FileStream TakeTurn(string path)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (attempt < 500)
            {
                Thread.Sleep(20);
            }
        }
    }
}
