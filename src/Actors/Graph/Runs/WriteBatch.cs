using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace ActorReactive.Graph;

/// <summary>One thread's uncommitted writes. Reused after each commit.</summary>
internal sealed class WriteBatch
{
    private const int LinearSearchLimit = 8;
    private const int OptimisticAttempts = 4;

    private List<PendingWrite> _writes = [];
    private Dictionary<VariableNode, PendingWrite>? _index;
    private Dictionary<DerivedNode, Reading>? _derived;
    private List<Action>? _afterCommit;

    public bool HasWrites => _writes.Count > 0;

    public Snapshot? Pinned { get; private set; }

    /// <summary>Derived values as they stand with the writes so far.</summary>
    public Dictionary<DerivedNode, Reading> Derived => _derived ??= [];

    /// <summary>Runs <paramref name="action"/> once the thread's batch has committed, or now if there is none.</summary>
    public static void AfterCommit(Action action)
    {
        if (RunContext.Active?.Batch is { } batch)
        {
            (batch._afterCommit ??= []).Add(action);
        }
        else
        {
            action();
        }
    }

    public Snapshot Pin() => Pinned ??= Timeline.Pin();

    public void ForgetDerived() => _derived = null;

    public PendingWrite? Find(VariableNode variable)
    {
        if (_index is not null)
        {
            return _index.GetValueOrDefault(variable);
        }

        foreach (var write in _writes)
        {
            if (write.Variable == variable)
            {
                return write;
            }
        }

        return null;
    }

    public void Add(PendingWrite write)
    {
        WriteObserver.Current?.Writing(write.Variable);
        _writes.Add(write);
        _index?.Add(write.Variable, write);
        if (_index is null && _writes.Count > LinearSearchLimit)
        {
            _index = _writes.ToDictionary(each => each.Variable);
        }
    }

    /// <summary>Commits and closes the batch, and returns whether a variable changed. The caller's frame restores the context.</summary>
    /// <param name="context">The thread's context.</param>
    /// <param name="cause">See <see cref="Revision.Cause"/>; null for a write from outside any loop.</param>
    public bool Commit(RunContext context, long? cause = null)
    {
        (context.Scope, context.WriteBan) = (null, PendingWrite.WriteBan);
        if (HasWrites && !TryCommitOptimistically(cause))
        {
            CommitWithReservations(cause);
        }

        (context.Batch, context.Snapshot, context.WriteBan) = (null, null, null);
        Pinned?.Unpin();
        var changed = false;
        Exception? failure = null;
        foreach (var write in _writes)
        {
            failure ??= write.Failure;
            if (write.Next is { } next)
            {
                changed = true;
                write.Variable.OnCommitted(write.Expected!, next);
            }
        }

        var afterCommit = _afterCommit;
        Reset();
        context.Recycle(this);
        afterCommit?.ForEach(static action => action());
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        return changed;
    }

    private bool TryCommitOptimistically(long? cause)
    {
        for (var attempt = 0; attempt < OptimisticAttempts; attempt++)
        {
            if (PrepareAndCommit(cause, reserved: false))
            {
                return true;
            }
        }

        return false;
    }

    // A slow update function could lose to a fast writer for ever. Reserving makes the writers of these
    // variables, and nobody else, queue for one turn. Taking the locks in id order rules out deadlock.
    private void CommitWithReservations(long? cause)
    {
        var variables = _writes.Select(write => write.Variable).OrderBy(variable => variable.Id).ToList();
        variables.ForEach(variable => variable.Reservation.Enter());
        try
        {
            MarkReserved(variables, true);
            PrepareAndCommit(cause, reserved: true);
        }
        finally
        {
            MarkReserved(variables, false);
            variables.ForEach(variable => variable.Reservation.Exit());
        }
    }

    private static void MarkReserved(List<VariableNode> variables, bool reserved)
    {
        lock (Timeline.Gate)
        {
            variables.ForEach(variable => variable.IsReserved = reserved);
        }
    }

    private bool PrepareAndCommit(long? cause, bool reserved)
    {
        foreach (var write in _writes)
        {
            write.Prepare();
        }

        return Timeline.TryCommit(CollectionsMarshal.AsSpan(_writes), cause, reserved);
    }

    private void Reset()
    {
        _writes = _index is null ? _writes : [];
        _writes.Clear();
        (Pinned, _index, _derived, _afterCommit) = (null, null, null, null);
    }
}
