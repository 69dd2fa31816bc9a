using System.Diagnostics;

namespace ActorReactive.State.Tests;

/// <summary>A private PostgreSQL server in a temporary folder, on a free loopback port.</summary>
internal sealed class Postgres : IAsyncDisposable
{
    private const string Debian = "/usr/lib/postgresql";

    // PostgreSQL refuses to run as root.
    private static readonly string? User = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? "nobody" : null;

    private readonly string _folder = Path.Combine(User is null ? Path.GetTempPath() : "/tmp", $"postgres-{Guid.NewGuid():N}");
    private readonly int _port = Ports.Free();

    public string ConnectionString => $"Host=127.0.0.1;Port={_port};Database=postgres;Username=test";

    public async Task<Postgres> CreateAsync()
    {
        await RunAsync("initdb", "--username=test", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync");
        await File.AppendAllTextAsync(Path.Combine(_folder, "postgresql.conf"), $"\nport = {_port}\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\n");
        await StartAsync();
        return this;
    }

    public Task StartAsync() => RunAsync("pg_ctl", "start", "--wait", "--log", Path.Combine(_folder, "server.log"));

    public Task CrashAsync() => RunAsync("pg_ctl", "stop", "--wait", "--mode=immediate");

    public async ValueTask DisposeAsync()
    {
        if (File.Exists(Path.Combine(_folder, "postmaster.pid")))
        {
            await CrashAsync();
        }

        if (Directory.Exists(_folder))
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private static string Find(string tool) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Concat(Directory.Exists(Debian) ? Directory.GetDirectories(Debian).OrderDescending().Select(version => Path.Combine(version, "bin")) : [])
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? tool + ".exe" : tool))
            .FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException($"PostgreSQL's {tool} is neither on PATH nor in {Debian}/*/bin. Install the PostgreSQL server, or run tests/run.sh, which does.");

    private async Task RunAsync(string tool, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(Find(tool), ["--pgdata", _folder, .. arguments])
        {
            UserName = User,
            WorkingDirectory = Path.GetDirectoryName(_folder),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromSeconds(90));
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{tool} failed: {await process.StandardError.ReadToEndAsync()}");
        }
    }
}
