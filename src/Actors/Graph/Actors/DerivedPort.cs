using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Actors;

/// <summary>
/// The logic of a derived value's actor. With few readers it passes invalidations on and lets them pull, so a value
/// that they are about to drop is never computed. With many it computes first, and an equal result wakes none of them.
/// </summary>
internal sealed class DerivedPort(GraphRuntime graph, DerivedNode node) : SourcePort(graph, node)
{
    private Dependency[] _inputs = [];

    public override string Kind => Node.Whole is null ? "derived" : "item";

    private DerivedNode Node { get; } = node;

    protected override long ChangedAt(long reported)
    {
        var eager = Node.Whole is not null || ReaderCount >= Graph.Settings.EagerReaders;
        if (eager)
        {
            using var frame = RunContext.Apart();
            frame.Context.Resolve(Node);
        }

        if (Node.CurrentOnceTold() is not { } current)
        {
            return Math.Max(Node.StrayAt, reported);
        }

        // A collection tells its parts itself, and only those that a commit touched.
        if (Node.Whole is null)
        {
            Follow(current.Inputs, current.CheckedAt);
        }

        return Math.Max(Node.StrayAt, eager ? current.Revision.Commit : Math.Max(reported, current.ValidFrom));
    }

    protected override void OnClosed() => Follow([], 0);

    private void Follow(Dependency[] inputs, long asOf)
    {
        var previous = _inputs;
        _inputs = inputs;
        if (previous == inputs || Dependency.HaveSameSources(previous, inputs))
        {
            return;
        }

        var dropped = previous.Length == 0 ? null : previous.Select(input => input.Source).ToHashSet();
        foreach (var input in inputs)
        {
            if (dropped?.Remove(input.Source) != true)
            {
                Read(Graph, input, Signal, asOf);
            }
        }

        foreach (var source in dropped ?? Enumerable.Empty<Source>())
        {
            Forget(Graph, source, Signal);
        }
    }
}
