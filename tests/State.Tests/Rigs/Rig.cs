using System.Diagnostics;

namespace ActorReactive.State.Tests;

/// <summary>A test's temporary folder, and everything that it started there, which is stopped in reverse order.</summary>
public abstract class Rig : IAsyncLifetime
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly Stack<IAsyncDisposable> _started = [];

    protected string Folder { get; } = Directory.CreateTempSubdirectory("shared-state").FullName;

    /// <summary>For what happens in another process or in the database, where there is nothing to put a probe on.</summary>
    public static async Task EventuallyAsync(Func<Task<bool>> condition, Func<string> what)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(25))
        {
            if (clock.Elapsed > Patience)
            {
                Assert.Fail($"Gave up waiting for {what()}");
            }
        }
    }

    public static Task EventuallyAsync(Func<bool> condition, string what) => EventuallyAsync(() => Task.FromResult(condition()), () => what);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (!_started.TryPop(out var resource))
        {
            Directory.Delete(Folder, recursive: true);
            return;
        }

        try
        {
            await resource.DisposeAsync();
        }
        finally
        {
            await DisposeAsync();
        }
    }

    internal T Own<T>(T resource)
        where T : IAsyncDisposable
    {
        _started.Push(resource);
        return resource;
    }

    /// <summary>The connection string of a new private PostgreSQL server, or null for SQLite.</summary>
    internal async Task<string?> DatabaseAsync(string kind) => kind == "sqlite" ? null : (await Own(new Postgres()).CreateAsync()).ConnectionString;

    internal Task<TestNode> StartAsync(string hocon = "", string? database = null, int port = 0, string? seeds = null, Action<Akka.Hosting.AkkaConfigurationBuilder>? more = null) =>
        Own(new TestNode(Folder, hocon, database, port, seeds, more)).StartAsync();

    internal WorkerProcess Launch(params string[] flags) => Own(new WorkerProcess(["--data-dir", Folder, .. flags]));
}
