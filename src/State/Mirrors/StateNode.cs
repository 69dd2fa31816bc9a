using ActorReactive.State.Clustering;
using ActorReactive.State.Model;
using ActorReactive.State.Owners;
using ActorReactive.State.Storage;
using ActorReactive.Storage;
using Akka.Actor;
using Akka.Cluster;
using Akka.Event;

namespace ActorReactive.State.Mirrors;

/// <summary>What the mirrors of one actor system share: the settings, and the way to the owners.</summary>
internal sealed class StateNode
{
    private readonly ClusterStanding? _standing;
    private readonly ShardedOwners? _sharded;

    public StateNode(ActorSystem system, StateDatabase database, StateSettings settings)
    {
        (System, Settings) = (system, settings);
        (Codec, Log) = (ValueCodec.Of(ReactiveRuntime.Get(system).Services), Logging.GetLogger(system, "ActorReactive.State"));
        Clock = () => system.Scheduler.MonotonicClock;
        Func<string, Props> ownerProps = name => OwnerActor.For(name, database, settings);
        if (ClusterStanding.IsClustered(system))
        {
            (_standing, _sharded) = (new(Cluster.Get(system)), new(system, database, ownerProps, Log));
        }

        Owners = _sharded?.Region ?? Task.FromResult(system.ActorOf(Props.Create<LocalOwners>(ownerProps).WithDeploy(Deploy.Local), ShardedOwners.Name));
    }

    public ActorSystem System { get; }

    public StateSettings Settings { get; }

    public ValueCodec Codec { get; }

    public ILoggingAdapter Log { get; }

    public Func<TimeSpan> Clock { get; }

    /// <summary>Routes an <see cref="IOwnerRequest"/> to its owner, starting it if need be. In a cluster, it waits for this node to be admitted.</summary>
    public Task<IActorRef> Owners { get; }

    /// <summary>Set when the application stops. From then on, no mirror talks to an owner.</summary>
    public bool IsClosed
    {
        get => Volatile.Read(ref field);
        set => Volatile.Write(ref field, value);
    }

    public string ClosingReason => _sharded?.Refusal ?? "the application is stopping";

    public string? Refusal => _sharded?.Refusal ?? _standing?.Refusal;

    /// <summary>Why this node cannot reach any owner yet, or null.</summary>
    public string? Obstacle => _sharded?.Obstacle;
}
