using Akka.Actor;

namespace ActorReactive.Graph.Actors;

/// <summary>Every node of one runtime that should have an actor, kept outside the supervisor so that a new one can take over.</summary>
internal sealed class NodeRegistry(ActorSystem system, Action<IActorRef> announce) : INoSerializationVerificationNeeded
{
    private const int SmallCapacity = 1024;

    private readonly Lock _gate = new();
    private readonly HashSet<GraphNode> _nodes = [];
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private IActorRef? _supervisor;
    private StartQueue? _unstarted;
    private int _supervisors;

    /// <summary>Completes when the actor system can run the graph no more.</summary>
    public Task Closed => _closed.Task;

    public GraphNode[] ToArray()
    {
        lock (_gate)
        {
            return [.. _nodes];
        }
    }

    /// <summary>Has an actor started for the node, or abandons it if the runtime has stopped.</summary>
    /// <param name="node">The node.</param>
    /// <param name="asker">Whose turn it waits for.</param>
    public void Add(GraphNode node, object asker)
    {
        lock (_gate)
        {
            if (!Closed.IsCompleted)
            {
                _nodes.Add(node);
                Enqueue(node, asker);
                return;
            }
        }

        node.Abandon();
    }

    public void Remove(GraphNode node)
    {
        lock (_gate)
        {
            _nodes.Remove(node);
            if (_nodes.Capacity > SmallCapacity && _nodes.Count < _nodes.Capacity / 8)
            {
                _nodes.TrimExcess();
            }
        }
    }

    /// <summary>Has another actor started for a node whose actor was stopped from outside.</summary>
    public void StartAgain(GraphNode node)
    {
        lock (_gate)
        {
            if (_nodes.Contains(node))
            {
                Enqueue(node, this);
            }
        }
    }

    /// <summary>The next node that waits for an actor. After null, the supervisor is told when there is another.</summary>
    public GraphNode? TakeUnstarted()
    {
        lock (_gate)
        {
            _unstarted = _unstarted is { IsEmpty: false } ? _unstarted : null;
            return _unstarted?.Take();
        }
    }

    /// <summary>Has <paramref name="supervisor"/> start an actor for each node so far, and for later ones.</summary>
    public void Adopt(IActorRef supervisor)
    {
        lock (_gate)
        {
            (_supervisor, _unstarted) = (supervisor, null);
            foreach (var node in _nodes)
            {
                Enqueue(node, this);
            }
        }
    }

    public void ReplaceSupervisor()
    {
        try
        {
            // The name of a stopping actor is still taken.
            var number = Interlocked.Increment(ref _supervisors);
            var supervisor = system.ActorOf(Props.Create(() => new GraphSupervisor(this)), number == 1 ? "reactive-graph" : $"reactive-graph-{number}");
            announce(supervisor);
        }
        catch (InvalidOperationException)
        {
            // The actor system is terminating.
            Close();
        }
    }

    public void Close()
    {
        GraphNode[] abandoned;
        lock (_gate)
        {
            _closed.TrySetResult();
            abandoned = [.. _nodes];
            _nodes.Clear();
            _unstarted = null;
        }

        Array.ForEach(abandoned, node => node.Abandon());
    }

    // While there is a queue, the supervisor has a message or is about to get one.
    private void Enqueue(GraphNode node, object asker)
    {
        if (_unstarted is null)
        {
            _unstarted = new();
            _supervisor?.Tell(GraphSupervisor.StartSome.Instance, ActorRefs.NoSender);
        }

        _unstarted.Add(node, asker);
    }
}
