using System.Collections.Concurrent;
using ActorReactive.Dom;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Data.Tests;

/// <summary>An application with live queries over one test database.</summary>
internal sealed class App : IAsyncDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(40);

    private readonly IHost _host;
    private readonly ConcurrentDictionary<string, Func<LiveDatabase<Desk>, Tab, DomContent>> _pages = [];
    private bool _isDisposed;

    /// <param name="database">The database.</param>
    /// <param name="configure">Sets options. No query counts as slow unless this says so, since a busy machine could make any of them so.</param>
    /// <param name="register">Registers contexts in place of the usual factory.</param>
    /// <param name="akka">Adds to the actor system.</param>
    public App(TestDatabase database, Action<LiveQueryOptions> configure, Action<IServiceCollection, App> register, Action<AkkaConfigurationBuilder, IServiceProvider> akka = null)
    {
        Database = database;
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.ConfigureContainer(new DefaultServiceProviderFactory(new() { ValidateScopes = true, ValidateOnBuild = true }));
        builder.Logging.AddProvider(Logs).AddFilter("Microsoft.EntityFrameworkCore", LogLevel.None);
        builder.Services.AddSingleton(_pages).AddScoped<Tenant>().AddReactiveRuntime().AddAkka("test", (system, provider) =>
        {
            system.WithReactiveRuntime();
            akka?.Invoke(system, provider);
        });
        builder.Services.AddLiveQueries<Desk>(options => options.SlowQueryTime = Patience).AddLiveQueries<Desk>(configure);
        (register ?? ((services, _) => services.AddDbContextFactory<Desk>(Use, ServiceLifetime.Scoped)))(builder.Services, this);
        _host = builder.Build();
    }

    public TestDatabase Database { get; }

    public Spy Spy { get; } = new();

    public LogCapture Logs { get; } = new();

    public IServiceProvider Services => _host.Services;

    public ReactiveRuntime Runtime => Services.GetRequiredService<ReactiveRuntime>();

    public LiveDatabase<Desk> Live => Services.GetRequiredService<LiveDatabase<Desk>>();

    public static async Task EventuallyAsync(Func<Task<bool>> condition, string what)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(25));
        for (var end = DateTime.UtcNow + Patience; !await condition(); await timer.WaitForNextTickAsync())
        {
            Assert.True(DateTime.UtcNow < end, $"Waited in vain for {what}.");
        }
    }

    public void Use(DbContextOptionsBuilder options) => Database.Use(options).AddInterceptors(Spy);

    public async Task<App> StartAsync()
    {
        await _host.StartAsync();
        return this;
    }

    public async Task<HealthStatus> HealthAsync(string check = "live-queries") => (await Services.GetRequiredService<HealthCheckService>().CheckHealthAsync(each => each.Name == check)).Status;

    /// <summary>Waits until the commits so far have been answered and rendered.</summary>
    public async Task SettleAsync()
    {
        await Live.CatchUpAsync().WaitAsync(Patience);
        await Runtime.AfterFlushAsync().WaitAsync(Patience);
    }

    public Seen<T> Start<T>(Func<LiveDatabase<Desk>, T> read, int tenant = 1)
    {
        var scope = ScopeOf(tenant);
        var live = scope.ServiceProvider.GetRequiredService<LiveDatabase<Desk>>();
        return new(Runtime, scope, () => read(live));
    }

    /// <summary>Starts a reader, waits for its first outcome, and forgets the executions so far.</summary>
    public async Task<Seen<T>> WatchAsync<T>(Func<LiveDatabase<Desk>, T> read, int tenant = 1)
    {
        var seen = Start(read, tenant);
        await seen.UntilAsync(_ => true);
        await Runtime.AfterFlushAsync();
        Spy.Take();
        return seen;
    }

    public Task<Seen<string>> WatchListAsync<T>(Func<Desk, IEnumerable<T>> query, int tenant = 1) => WatchAsync(live => string.Join(", ", live.List(query)), tenant);

    public Task<PageDriver> OpenAsync(Func<LiveDatabase<Desk>, Tab, DomContent> render)
    {
        var name = Guid.NewGuid().ToString();
        _pages[name] = render;
        return PageDriver.OpenAsync<ScriptedPage>(Runtime, new() { RouteValues = new Dictionary<string, string> { ["name"] = name } });
    }

    /// <summary>Runs the action on a context from the container, saves, and does not wait for readers.</summary>
    public async Task SaveAsync(Func<Desk, Task> write, int tenant = 1)
    {
        using var scope = ScopeOf(tenant);
        var desk = scope.ServiceProvider.GetRequiredService<Desk>();
        await write(desk);
        await desk.SaveChangesAsync();
    }

    /// <summary>Saves and settles. Gives the live queries that ran.</summary>
    public async Task<List<string>> WriteAsync(Action<Desk> write, int tenant = 1)
    {
        await SaveAsync(desk => Task.Run(() => write(desk)), tenant);
        await SettleAsync();
        return Spy.Take();
    }

    public IServiceScope ScopeOf(int tenant)
    {
        var scope = Services.CreateScope();
        scope.ServiceProvider.GetRequiredService<Tenant>().Id = tenant;
        return scope;
    }

    public async ValueTask DisposeAsync()
    {
        if (!Interlocked.Exchange(ref _isDisposed, true))
        {
            await _host.StopAsync();
            _host.Dispose();
            Database.CloseConnections();
        }
    }

    private sealed class ScriptedPage(LiveDatabase<Desk> live, ConcurrentDictionary<string, Func<LiveDatabase<Desk>, Tab, DomContent>> pages) : Page
    {
        protected override DomElement Document() => Html.Div(pages[Tab.Route<string>("name")](live, Tab)).Id("page");
    }
}

/// <summary>Starts applications, each on a fresh database, and stops them after the test.</summary>
[Collection(nameof(Servers))]
public abstract class DataTest(Servers servers) : IAsyncLifetime
{
    private readonly List<App> _apps = [];

    protected Servers Servers => servers;

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Task.WhenAll(_apps.Select(app => app.DisposeAsync().AsTask()));

    internal async Task<App> StartAsync(Engine engine = Engine.Sqlite, Action<LiveQueryOptions> configure = null, Action<IServiceCollection, App> register = null) =>
        await StartAsync(new App(await servers.CreateAsync(engine), configure, register));

    internal Task<App> StartAsync(App app)
    {
        _apps.Add(app);
        return app.StartAsync();
    }
}
