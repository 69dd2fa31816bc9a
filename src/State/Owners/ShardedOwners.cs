using ActorReactive.State.Clustering;
using ActorReactive.State.Storage;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Akka.Configuration;
using Akka.Event;

namespace ActorReactive.State.Owners;

/// <summary>Starts this node's share of the owners, once it has joined the cluster and has shown that it has the cluster's database. Thread-safe.</summary>
internal sealed class ShardedOwners
{
    public const string Name = "shared-state";

    // Part of how nodes agree on an owner, so it cannot change in a running cluster. Ten shards a node is Akka's rule of thumb.
    private const int Shards = 200;

    private static readonly TimeSpan DatabaseRetry = TimeSpan.FromSeconds(1);

    private readonly TaskCompletionSource _admitted = new();
    private readonly Cluster _cluster;
    private readonly ClusterSharding _sharding;
    private readonly StateDatabase _database;
    private readonly ILoggingAdapter _log;
    private volatile string? _obstacle = "this node has not joined the cluster";
    private volatile string? _refusal;

    public ShardedOwners(ActorSystem system, StateDatabase database, Func<string, Props> ownerProps, ILoggingAdapter log)
    {
        (_cluster, _sharding, _database, _log) = (Cluster.Get(system), ClusterSharding.Get(system), database, log);
        Role = RoleIn(system.Settings.Config);
        system.ActorOf(Props.Create<DatabaseWitness>(database, _admitted.Task).WithDeploy(Deploy.Local), DatabaseWitness.Name);
        Region = Task.Run(() => StartAsync(ownerProps, ClusterStanding.Stopping(system)));
    }

    /// <summary>The shard region. Nobody, if this node was refused or has stopped.</summary>
    public Task<IActorRef> Region { get; }

    /// <summary>What this node is still waiting for, or null.</summary>
    public string? Obstacle => _obstacle;

    /// <summary>Why this node will never take part, or null.</summary>
    public string? Refusal => _refusal;

    private NodeRole Role { get; }

    public static NodeRole RoleIn(Config config) => new("actor-reactive-state", $"system/{config.GetString("akka.cluster.sharding.guardian-name", "sharding")}/{Name}");

    private async Task<IActorRef> StartAsync(Func<string, Props> ownerProps, CancellationToken stopping)
    {
        try
        {
            var settings = SettingsFor(await Role.IsInUseAsync(_cluster, stopping).ConfigureAwait(false));
            if (await FindStrangerAsync(settings, stopping).ConfigureAwait(false) is { } stranger)
            {
                return Refuse(null, $"this node keeps shared state in {_database}, which is not the database of {stranger}. Give every node of the cluster the same one");
            }

            _admitted.SetResult();
            var region = await _sharding.StartAsync(Name, ownerProps, settings, HashCodeMessageExtractor.Create(Shards, message => (message as IOwnerRequest)?.Name)).ConfigureAwait(false);
            _obstacle = null;
            return region;
        }
        catch (Exception error)
        {
            return CoordinatedShutdown.Get(_cluster.System).ShutdownReason is null && !stopping.IsCancellationRequested
                ? Refuse(error, $"this node could not start its share of shared state: {error.Message.TrimEnd('.')}")
                : ActorRefs.Nobody;
        }
    }

    // It leaves because it has the role: as the oldest, it would be expected to run the coordinator.
    private Nobody Refuse(Exception? cause, string reason)
    {
        _obstacle = _refusal = reason;
        _log.Error(cause, "Leaving the cluster, because {0}.", reason);
        _cluster.Leave(_cluster.SelfAddress);
        return ActorRefs.Nobody;
    }

    private async Task<Address?> FindStrangerAsync(ClusterShardingSettings settings, CancellationToken stopping)
    {
        for (var hasFailed = false; ;)
        {
            try
            {
                if (await DatabaseWitness.AskAsync(_cluster, Role.Name, _database).ConfigureAwait(false) is { } verdict)
                {
                    return verdict.Stranger;
                }

                _obstacle = "this node is waiting for the others to confirm that it has the cluster's database";
                await Task.Delay(NodeRole.PollInterval * (_cluster.SelfMember.Status == MemberStatus.Up ? 1 : 3), stopping).ConfigureAwait(false);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                _obstacle = $"the database failed: {error.Message.TrimEnd('.')}";
                if (!hasFailed)
                {
                    // The coordinator places no shard until every node of the role has stored that. Any region brings the store.
                    hasFailed = true;
                    await _sharding.StartAsync($"{Name}-standby", Props.Empty, settings, HashCodeMessageExtractor.Create(1, _ => null)).ConfigureAwait(false);
                }

                await Task.Delay(DatabaseRetry, stopping).ConfigureAwait(false);
            }
        }
    }

    // The application's settings for sharding are about its own entities. These need no journal, and stop by themselves.
    private ClusterShardingSettings SettingsFor(bool usesRole)
    {
        var root = _cluster.System.Settings.Config;
        var config = root.GetConfig("akka.cluster.sharding");
        if (config.GetTimeSpan("retry-interval") == ClusterSharding.DefaultConfig().GetTimeSpan("akka.cluster.sharding.retry-interval"))
        {
            config = ConfigurationFactory.ParseString("retry-interval = 500ms").WithFallback(config);
        }

        var settings = ClusterShardingSettings.Create(config, root.GetConfig(config.GetString("coordinator-singleton")))
            .WithStateStoreMode(StateStoreMode.DData).WithRememberEntities(false).WithPassivateIdleAfter(TimeSpan.Zero);
        return usesRole ? settings.WithRole(Role.Name) : settings;
    }
}
