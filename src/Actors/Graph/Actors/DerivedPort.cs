namespace ActorReactive.Graph;

/// <summary>
/// The logic of a derived value's actor. With few readers it passes invalidations on and lets them pull, so a value
/// that they are about to drop is never computed. With many it computes first, and an equal result wakes none of them.
/// </summary>
internal sealed class DerivedPort : SourcePort
{
    private readonly Subscriptions _inputs;

    public DerivedPort(ReactiveRuntime runtime, DerivedNode node)
        : base(runtime, node) => _inputs = new(runtime, Signal);

    public override string Kind => "derived";

    protected override long ChangedAt(long reported, Epoch epoch)
    {
        var node = (DerivedNode)Source;
        var eager = ReaderCount >= Runtime.Settings.EagerReaders;
        if (eager)
        {
            node.Resolve(RunContext.Active!);
        }

        Evaluation? current;
        lock (node)
        {
            current = node.Current;
        }

        if (current is null)
        {
            return node.StrayAt;
        }

        _inputs.Replace(current.Inputs, current.CheckedAt, epoch);
        return Math.Max(node.StrayAt, eager ? current.Revision.Commit : Math.Max(reported, current.ValidFrom));
    }

    protected override void OnClosed(Epoch epoch) => _inputs.Replace([], 0, epoch);
}
