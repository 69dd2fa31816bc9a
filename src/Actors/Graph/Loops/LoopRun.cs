using ActorReactive.Graph.Actors;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Loops;

/// <summary>
/// One run of a loop, as the loops that it started see it. They hold back while it is stale, so that their parent
/// can stop them before they see a state that they were not made for.
/// </summary>
internal sealed class LoopRun(Signal loop, LoopRun? parent)
{
    private readonly Lock _gate = new();
    private List<Signal>? _waiting;

    // Null until the run finishes, and empty again once a newer run has.
    private volatile Dependency[]? _reads;
    private volatile Signal? _loop = loop;
    private volatile LoopRun? _parent = parent;

    public void Finished(Dependency[] reads) => _reads = reads;

    public void Superseded()
    {
        lock (_gate)
        {
            (_loop, _parent, _reads) = (null, null, []);
        }

        WakeWaiting();
    }

    public void WakeWaiting()
    {
        List<Signal>? waiting;
        lock (_gate)
        {
            (waiting, _waiting) = (_waiting, null);
        }

        waiting?.ForEach(child => child.Wake());
    }

    /// <summary>If this run or an ancestor is stale at the context's snapshot, has its loop wake <paramref name="child"/> after its next turn.</summary>
    public bool HoldsBack(Signal child, RunContext context)
    {
        if (_loop is null)
        {
            return false;
        }

        // Outermost first, since an ancestor's change may make it wrong to compute what a descendant read.
        var lineage = new Stack<LoopRun>();
        for (var run = this; run is not null; run = run._parent)
        {
            lineage.Push(run);
        }

        return lineage.Any(run => !(run._reads is { } reads && context.AreCurrent(reads)) && run.TryPark(child));
    }

    private bool TryPark(Signal child)
    {
        lock (_gate)
        {
            if (_loop is not { } owner)
            {
                return false;
            }

            (_waiting ??= []).Add(child);
            owner.Wake();
            return true;
        }
    }
}
