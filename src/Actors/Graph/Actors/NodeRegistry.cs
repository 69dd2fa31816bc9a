using Akka.Actor;
using Akka.Hosting;

namespace ActorReactive.Graph;

/// <summary>Every node of one runtime that should have an actor, kept outside the supervisor so that a new one can take over.</summary>
internal sealed class NodeRegistry(ActorSystem system)
{
    private const int SmallCapacity = 1024;

    private readonly Lock _gate = new();
    private readonly HashSet<GraphNode> _nodes = [];
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private IActorRef _supervisor = ActorRefs.Nobody;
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
    public void Add(GraphNode node)
    {
        lock (_gate)
        {
            if (!Closed.IsCompleted)
            {
                _nodes.Add(node);
                _supervisor.Tell(new GraphSupervisor.Start(node), ActorRefs.NoSender);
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

    /// <summary>Sends later nodes to <paramref name="supervisor"/>, and returns those so far.</summary>
    public GraphNode[] Adopt(IActorRef supervisor)
    {
        lock (_gate)
        {
            _supervisor = supervisor;
            return [.. _nodes];
        }
    }

    public void ReplaceSupervisor()
    {
        try
        {
            // The name of a stopping actor is still taken.
            var number = Interlocked.Increment(ref _supervisors);
            var supervisor = system.ActorOf(Props.Create(() => new GraphSupervisor(this)), number == 1 ? "reactive-graph" : $"reactive-graph-{number}");
            ActorRegistry.For(system).Register<ReactiveRuntime>(supervisor, overwrite: true);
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
        }

        Array.ForEach(abandoned, node => node.Abandon());
    }
}
