using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>Uncommitted writes on top of a snapshot, as a batch, a transaction or a replayed update sees them.</summary>
internal abstract class Drafts
{
    private const int SearchBudget = 256;

    private DraftValues? _derived;

    public abstract WriteBatch Batch { get; }

    public abstract Snapshot Snapshot { get; }

    public bool HasWrites => Batch.Writes.Count > 0;

    /// <summary>Derived values as they stand with these writes.</summary>
    public DraftValues Derived => _derived ??= new();

    /// <summary>What has been read, where somebody needs to know.</summary>
    public ReadSet? Reads { get; protected set; }

    /// <summary>The variable's uncommitted value, or null.</summary>
    public virtual object? Find(VariableNode variable) => Batch.Writes.Find(variable)?.Value;

    public void NoteRead(Dependency dependency) => Reads?.Add(dependency);

    /// <summary>Whether a write replaces whatever has been committed since the snapshot.</summary>
    protected virtual bool Overwrites => true;

    public void Set(VariableNode variable, object value)
    {
        DropDerived(variable, value);
        Batch.Writes.Set(variable, value, Overwrites);
    }

    /// <summary>Applies an update function now. <paramref name="mayRead"/> is false if it is known to read no other source.</summary>
    public abstract void Update(RunContext context, VariableNode variable, Delegate update, bool mayRead);

    /// <summary>The node's cached evaluation, if a short search shows that none of the writes can affect it.</summary>
    public virtual Evaluation? FindUntouched(DerivedNode node)
    {
        var snapshot = Snapshot;
        if (Batch.Writes.Count > SearchBudget || node.Current is not { ValidUntil: Evaluation.FurtherNotice } current)
        {
            return null;
        }

        lock (Timeline.Gate)
        {
            List<Source> written = [];
            foreach (var write in Batch.Writes.Newest)
            {
                written.Add(write.Variable);
                write.Variable.FindChangedParts(write.Variable.At(snapshot).Value, write.Value!, written);
            }

            return node.Current == current && node.Stands(current.Revision.Version, snapshot.Commit) && !Tripwire.MayLead(written, node, SearchBudget) ? current : null;
        }
    }

    public void ForgetDerived() => _derived = null;

    protected void DropDerived(VariableNode variable, object value) => _derived?.Drop(variable, Find(variable) ?? variable.At(Snapshot).Value, value);
}
