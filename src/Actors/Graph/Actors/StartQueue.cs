namespace ActorReactive.Graph.Actors;

/// <summary>The nodes that wait for an actor. Those who asked take turns, so a reader of 100,000 sources holds up no other. Not thread-safe.</summary>
internal sealed class StartQueue
{
    private readonly Dictionary<object, Queue<GraphNode>> _byAsker = [];
    private readonly Queue<object> _turns = [];

    public bool IsEmpty => _turns.Count == 0;

    public void Add(GraphNode node, object asker)
    {
        if (!_byAsker.TryGetValue(asker, out var nodes))
        {
            _byAsker[asker] = nodes = new(1);
            _turns.Enqueue(asker);
        }

        nodes.Enqueue(node);
    }

    public GraphNode Take()
    {
        var asker = _turns.Dequeue();
        var nodes = _byAsker[asker];
        if (nodes.Count > 1)
        {
            _turns.Enqueue(asker);
        }
        else
        {
            _byAsker.Remove(asker);
        }

        return nodes.Dequeue();
    }
}
