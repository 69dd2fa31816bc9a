using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>
/// Runs a variable's update functions again, on a newer value. Each sees every other source as its first call did: the
/// batch's snapshot, and the writes that came before it.
/// </summary>
internal sealed class Replay(WriteBatch batch, VariableNode variable, object start) : Drafts
{
    private object _value = start;
    private int _number;
    private Snapshot? _ownPin;

    public override WriteBatch Batch => batch;

    public override Snapshot Snapshot => _ownPin ?? batch.Pinned ?? (_ownPin = Timeline.Pin());

    /// <summary>The value that the batch gives the variable, if its committed value is <paramref name="basis"/>.</summary>
    public static object ValueOver(Revision basis, PendingWrite newest, WriteBatch batch, RunContext context) =>
        newest.Update is null || newest.Basis == basis ? newest.Value! : new Replay(batch, newest.Variable, basis.Value).Run(newest, context);

    public override object? Find(VariableNode other) => other == variable ? _value : batch.Writes.Find(other)?.Before(_number)?.Value;

    public override Evaluation? FindUntouched(DerivedNode node) => null;

    public override void Update(RunContext context, VariableNode variable, Delegate update, bool mayRead) => context.RequireWritable(variable.Name);

    private object Run(PendingWrite newest, RunContext context)
    {
        Stack<PendingWrite> updates = [];
        for (var write = newest; write is { IsCommitted: false }; write = write.Earlier)
        {
            updates.Push(write);
        }

        try
        {
            using var frame = context.Updating(this);
            foreach (var write in updates)
            {
                _number = write.Number;
                _value = variable.Apply(write.Update!, _value);
                ForgetDerived();
            }

            return _value;
        }
        finally
        {
            _ownPin?.Unpin();
        }
    }
}
