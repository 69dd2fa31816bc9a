using System.Diagnostics.Metrics;
using ActorReactive.Data.Changes;
using ActorReactive.Data.Cluster;
using ActorReactive.Data.Diagnostics;
using ActorReactive.Data.Queries;
using ActorReactive.Data.Rounds;
using ActorReactive.Data.Writes;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Data.Hosting;

/// <summary>Puts a host's live queries together. Writing works before the runtime has started, and with none, as under <c>dotnet ef</c>. Thread-safe.</summary>
internal sealed class LiveQueryHost : IHostedLifecycleService, IDisposable
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource _stopping = new();
    private readonly IServiceProvider _root;
    private readonly Registration[] _registrations;
    private readonly IInterceptor[] _interceptors;
    private readonly Lazy<(Peers Peers, Dictionary<Type, Readers> Readers)> _reading;

    public LiveQueryHost(IServiceProvider root, IEnumerable<Registration> registrations)
    {
        (_root, _registrations, _reading) = (root, [.. registrations], new(StartReading));
        Feeds = new(tellsDatabasesApart: Array.TrueForAll(_registrations, registration => registration.Options.SessionKey is null));
        var writes = new WriteTracker(Feeds, write => ShowToWriter(write.Feed));
        _interceptors = [new CommandInterceptor(writes), new TransactionWatcher(writes)];
    }

    public ChangeFeeds Feeds { get; }

    public IEnumerable<Readers> Started => _reading.IsValueCreated ? _reading.Value.Readers.Values : [];

    public Readers ReadersOf(Type contextType) => _reading.Value.Readers[contextType];

    /// <summary>Tells of changes that were made behind EF Core's back.</summary>
    public void Publish(ChangeFeed feed, ChangeSet changes)
    {
        feed.Publish(changes);
        _ = ShowToWriter(feed);
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // A node that only writes must still answer the nodes that read.
    public Task StartedAsync(CancellationToken cancellationToken) => Task.FromResult(_reading.Value);

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // Only now have the pages drained.
    public async Task StoppedAsync(CancellationToken cancellationToken)
    {
        await _stopping.CancelAsync().ConfigureAwait(false);
        await Task.WhenAll(Started.Select(readers => readers.Lanes.WhenEnded())).WaitAsync(StopTimeout, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    // The token source stays usable, since the container disposes this once for each of its registrations.
    public void Dispose()
    {
        _stopping.Cancel();
        if (_reading.IsValueCreated)
        {
            _reading.Value.Peers.Dispose();
            Started.ToList().ForEach(readers => readers.Dispose());
        }
    }

    private Task ShowToWriter(ChangeFeed feed) => feed.IsRead && Tab.Current is { } tab
        ? OwnWrites.Hold(tab, Task.WhenAll(
            from readers in Started
            from lane in readers.Lanes.All
            where lane.Feed == feed && readers.IsShownIn(lane, tab)
            select lane.Progress.WhenIncludesAsync(feed.Latest)))
        : Task.CompletedTask;

    private (Peers, Dictionary<Type, Readers>) StartReading()
    {
        var runtime = _root.GetService<ReactiveRuntime>()
            ?? throw new LiveQueryException("Live queries need the reactive runtime. Call services.AddReactiveRuntime() and services.AddAkka(\"app\", akka => akka.WithReactiveRuntime()).");
        var (peers, count) = (new Peers(runtime, Feeds), new QueryCount());
        var telemetry = new DataTelemetry(_root.GetService<IMeterFactory>(), () => count.Count);
        var (time, log) = (_root.GetService<TimeProvider>() ?? TimeProvider.System, _root.GetRequiredService<ILoggerFactory>().CreateLogger(DataLog.Category));
        return (peers, _registrations.ToDictionary(
            registration => registration.ContextType,
            registration => new Readers(registration, new(new LaneServices(registration.ContextType.Name, registration.Options, runtime, time, Feeds, peers, count, telemetry, log, _stopping.Token)), _root)));
    }

    /// <summary>Joins the options of a context type, however and whenever that is registered.</summary>
    internal sealed class ContextSetup<TContext>(LiveQueryHost host) : IDbContextOptionsConfiguration<TContext>
        where TContext : DbContext
    {
        public void Configure(IServiceProvider serviceProvider, DbContextOptionsBuilder optionsBuilder) =>
            optionsBuilder.AddInterceptors(host._interceptors).ReplaceService<IDatabase, InterceptedDatabase>();
    }
}
