using ActorReactive.Graph.Runs;
using ActorReactive.State.Model;
using Akka.Actor;

namespace ActorReactive.State.Mirrors;

/// <summary>
/// A node's one copy of a document. It stays current for as long as a handle, a reader or a write refers to it,
/// so a read is never a request.
/// </summary>
internal sealed class Mirror
{
    private readonly OperationQueue _queue;
    private readonly IActorRef _actor;
    private readonly string _writing;

    public Mirror(string name, StateNode node)
    {
        (Name, _writing) = (name, $"write {name}");
        View = new(name, this);
        Format = new(name, node.Codec, node.Log);
        _queue = new(name, node.Settings, node.Clock);
        if (node.IsClosed)
        {
            _actor = ActorRefs.Nobody;
            _queue.MoveTo([], node.ClosingReason);
        }
        else
        {
            _actor = node.System.ActorOf(Props.Create<MirrorActor>(name, new WeakReference<Mirror>(this), _queue, node).WithDeploy(Deploy.Local));
        }
    }

    public string Name { get; }

    public MirrorView View { get; }

    public ValueFormat Format { get; }

    public bool IsIdle => _queue.IsIdle;

    public Task LoadAsync(CancellationToken cancellation) => View.IsLoaded ? Task.CompletedTask : Submit<bool>(null).WaitAsync(cancellation);

    public Task<T> WriteAsync<T>(Func<Draft, T> edit)
    {
        RunContext.RefuseInTransaction(_writing);
        return Submit(edit);
    }

    /// <summary>Stops following the owner. The last value stays readable.</summary>
    public void Close() => _actor.Tell(PoisonPill.Instance, ActorRefs.NoSender);

    private Task<T> Submit<T>(Func<Draft, T>? edit)
    {
        var operation = new Operation<T>(edit) { Mirror = this };
        if (_queue.Add(operation))
        {
            _actor.Tell(new MirrorActor.Wake(), ActorRefs.NoSender);
        }

        return operation.Task;
    }
}
