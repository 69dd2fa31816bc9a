using System.Collections.Concurrent;
using System.Data.Common;
using Akka.Actor;
using Akka.Event;
using Akka.Hosting;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Npgsql;

namespace ActorReactive.State.Tests;

/// <summary>A host in this process. Every message that may cross nodes is serialised, even between local actors.</summary>
internal sealed class TestNode : IAsyncDisposable
{
    private const string Defaults = $$"""
        {{SerializationCheck.Hocon}}
        akka.coordinated-shutdown.phases.cluster-exiting.timeout = 2s
        actor-reactive.cluster.heartbeat-pause = 60s
        actor-reactive.state { retry-interval = 200ms, write-timeout = 60s }
        """;

    private readonly IHost _host;
    private readonly string? _postgres;
    private readonly ConcurrentQueue<string> _errors = [];
    private bool _stopped;

    public TestNode(string folder, string hocon, string? database, int port, string? seeds, Action<AkkaConfigurationBuilder>? more)
    {
        _postgres = database;
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddReactiveRuntime().AddSharedState();
        builder.Services.AddAkka("app", (akka, services) =>
        {
            akka.AddHocon($"{Defaults}\n{hocon}", HoconAddMode.Prepend)
                .ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory())
                .WithReactiveRuntime()
                .WithSharedState(folder, database)
                .WithReactiveCluster(services, port, seeds);
            more?.Invoke(akka);
        });
        _host = builder.Build();
    }

    public SharedState State => _host.Services.GetRequiredService<SharedState>();

    public ActorSystem System => _host.Services.GetRequiredService<ActorSystem>();

    public ReactiveRuntime Runtime => ReactiveRuntime.Get(System);

    public SqliteDatabase Sqlite => (SqliteDatabase)System.Settings.Setup.Get<StateSetup>().Value.Database;

    public async Task<TestNode> StartAsync()
    {
        var recorder = Props.Create(() => new ErrorRecorder(_errors));
        System.EventStream.Subscribe(System.ActorOf(recorder), typeof(Error));
        await _host.StartAsync();
        return this;
    }

    public async Task<bool> IsReadyAsync() => (await _host.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync()).Status == HealthStatus.Healthy;

    public Task ReadyAsync() => Rig.EventuallyAsync(IsReadyAsync, () => "the node to be ready");

    /// <summary>The outcome of each unblocked run of a loop, once it has had its first.</summary>
    public async Task<List<T>> ObserveAsync<T>(Func<T> read)
    {
        var (seen, first) = (new List<T>(), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        var loop = Runtime.Autorun(() =>
        {
            var value = read();
            if (!ReactiveScope.Current.IsBlocked)
            {
                seen.Add(value);
                first.TrySetResult();
            }
        });
        await await Task.WhenAny(first.Task, loop.Completion).WaitAsync(Rig.Patience);
        return seen;
    }

    public async Task<object?> SqlAsync(string sql)
    {
        await using DbConnection connection = _postgres is null ? new SqliteConnection(Sqlite.ConnectionString + ";Pooling=False") : new NpgsqlConnection(_postgres);
        await connection.OpenAsync();
        await using var command = connection.CreateCommand();
        command.CommandText = sql;
        return await command.ExecuteScalarAsync();
    }

    public async Task<long> CountAsync(string table) => (long)await SqlAsync($"SELECT count(*) FROM {table}");

    public async ValueTask DisposeAsync()
    {
        if (!_stopped)
        {
            _stopped = true;
            await _host.StopAsync();
            _host.Dispose();
            Assert.All(_errors, error => Assert.False(error.Contains(SerializationCheck.Failure, StringComparison.Ordinal), error));
        }
    }

    private sealed class ErrorRecorder(ConcurrentQueue<string> errors) : UntypedActor
    {
        protected override void OnReceive(object message) => errors.Enqueue($"{((Error)message).Cause?.Message}");
    }
}
