using ActorReactive.State.Clustering;
using ActorReactive.State.Model;
using ActorReactive.State.Owners;
using ActorReactive.State.Storage;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;

namespace ActorReactive.State.Mirrors;

/// <summary>What the mirrors of one actor system share: the settings, and the way to the owners.</summary>
internal sealed class StateNode
{
    public const string OwnersName = "shared-state";

    // Part of how nodes agree on an owner, so it cannot change in a running cluster. Ten shards a node is Akka's rule of thumb.
    private const int Shards = 200;

    private readonly ClusterStanding? _standing;

    public StateNode(ActorSystem system, StateDatabase database, StateSettings settings)
    {
        (System, Settings) = (system, settings);
        Clock = () => system.Scheduler.MonotonicClock;
        Func<string, Props> ownerProps = name => OwnerActor.For(name, database, settings);
        if (ClusterStanding.IsClustered(system))
        {
            _standing = new(Cluster.Get(system));
            var sharding = ClusterSharding.Get(system);
            Owners = sharding.Start(
                OwnersName,
                ownerProps,
                ClusterShardingSettings.Create(system).WithStateStoreMode(StateStoreMode.DData).WithRememberEntities(false).WithPassivateIdleAfter(TimeSpan.Zero),
                HashCodeMessageExtractor.Create(Shards, message => (message as IOwnerRequest)?.Name));
        }
        else
        {
            Owners = system.ActorOf(Props.Create<LocalOwners>(ownerProps).WithDeploy(Deploy.Local), OwnersName);
        }
    }

    public ActorSystem System { get; }

    public StateSettings Settings { get; }

    public Func<TimeSpan> Clock { get; }

    /// <summary>Routes an <see cref="IOwnerRequest"/> to its owner, starting it if need be.</summary>
    public IActorRef Owners { get; }

    /// <summary>Set when the application stops. From then on, no mirror talks to an owner.</summary>
    public bool IsClosed
    {
        get => Volatile.Read(ref field);
        set => Volatile.Write(ref field, value);
    }

    public string? Refusal => _standing?.Refusal;
}
