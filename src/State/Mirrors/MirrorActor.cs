using ActorReactive.State.Clustering;
using ActorReactive.State.Model;
using Akka.Actor;

namespace ActorReactive.State.Mirrors;

/// <summary>Keeps one <see cref="Mirror"/> current. It refers to it weakly, and stops once nothing else refers to it.</summary>
internal sealed class MirrorActor : UntypedActor, IReplicaHost, IWithTimers
{
    private readonly WeakReference<Mirror> _mirror;
    private readonly StateNode _node;
    private readonly Replica _replica;
    private readonly Fragments _fragments = new(Context.System, ClusterStanding.IsClustered(Context.System));
    private IActorRef? _owner;

    public MirrorActor(string name, WeakReference<Mirror> mirror, OperationQueue queue, StateNode node)
    {
        (_mirror, _node) = (mirror, node);
        _replica = new(name, Guid.NewGuid().ToString("N"), queue, this, node.Settings);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    TimeSpan IReplicaHost.Now => _node.Clock();

    string? IReplicaHost.Refusal => _node.Refusal;

    string? IReplicaHost.Obstacle => _node.Obstacle;

    void IReplicaHost.Send(IOwnerRequest request)
    {
        foreach (var part in _node.Owners.IsCompleted ? _fragments.Split(request, request.Name, request.Writer) : [])
        {
            _node.Owners.Result.Tell(part, Self);
        }
    }

    void IReplicaHost.Publish(long version, EntryTable table, Change[]? changes) => Target()?.View.Publish(version, table, changes);

    void IReplicaHost.PublishFailure(SharedStateException error) => Target()?.View.PublishFailure(error);

    protected override void PreStart()
    {
        Timers.StartPeriodicTimer(nameof(Renew), new Renew(), _node.Settings.SyncInterval);
        if (!_node.Owners.IsCompleted)
        {
            _node.Owners.PipeTo(Self, Self, _ => new Admitted());
        }

        Self.Tell(new Wake());
    }

    protected override void PostStop()
    {
        var farewell = _replica.Close(_node.ClosingReason);
        _owner?.Tell(farewell, Self);
    }

    // The next incarnation takes over the queue under a new writer id.
    protected override void PreRestart(Exception reason, object message) => _replica.FailAll($"its mirror crashed: {reason.Message}");

    protected override void OnReceive(object message)
    {
        // A mirror that nothing referred to at shutdown was not told, and must not keep a leaving node's shards busy.
        if (_node.IsClosed)
        {
            Context.Stop(Self);
            return;
        }

        switch (message)
        {
            case Wake:
                _replica.Proceed();
                break;
            case IWireMessage fromOwner:
                Follow(Sender);
                if (_fragments.Join(fromOwner) is { } whole)
                {
                    _replica.Receive(whole);
                }

                break;
            case Admitted:
                _replica.OwnerGone();
                break;
            case Terminated terminated when terminated.ActorRef.Equals(_owner):
                _owner = null;
                _replica.OwnerGone();
                break;
            case Retry:
                _replica.Retry();
                break;
            case Renew when Target() is null:
                Context.Stop(Self);
                break;
            case Renew:
                _replica.Sync();
                break;
        }

        if (_replica.IsBusy && !Timers.IsTimerActive(nameof(Retry)))
        {
            Timers.StartSingleTimer(nameof(Retry), new Retry(), _node.Settings.RetryInterval);
        }
    }

    private Mirror? Target() => _mirror.TryGetTarget(out var mirror) ? mirror : null;

    private void Follow(IActorRef owner)
    {
        if (!owner.Equals(_owner))
        {
            if (_owner is not null)
            {
                Context.Unwatch(_owner);
            }

            _owner = Context.Watch(owner);
        }
    }

    /// <summary>There is something in the operation queue.</summary>
    public sealed record Wake : INoSerializationVerificationNeeded;

    private sealed record Admitted : INoSerializationVerificationNeeded;

    private sealed record Retry : INoSerializationVerificationNeeded;

    private sealed record Renew : INoSerializationVerificationNeeded;
}
