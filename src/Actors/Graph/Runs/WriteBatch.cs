using System.Runtime.InteropServices;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>One thread's uncommitted writes, and their way into a commit. Reused after it ends.</summary>
internal sealed class WriteBatch : Drafts
{
    /// <summary>How often a commit may lose a race before its writer asks for a turn.</summary>
    public const int OptimisticAttempts = 4;

    private const int KeptCapacity = 64;

    private readonly ReadSet _untrackedReads = new();
    private readonly List<Change> _changes = [];
    private List<Action>? _afterEnd;

    public override WriteBatch Batch => this;

    /// <summary>Pinned at the first read.</summary>
    public override Snapshot Snapshot => Pinned ??= Timeline.Pin();

    public Snapshot? Pinned { get; private set; }

    public PendingWrites Writes { get; } = new();

    /// <summary>The reads of a transaction's attempt.</summary>
    public ReadSet AttemptReads { get; } = new();

    /// <summary>Set if the batch is one that its author did not ask for.</summary>
    public ImplicitBatch? Implicit { get; private set; }

    /// <summary>Whether a commit of it has changed a variable.</summary>
    public bool HasChanged { get; private set; }

    /// <summary>Runs <paramref name="body"/> in the thread's batch, or else in one that commits when it ends, even if it throws.</summary>
    /// <returns>Whether it changed a variable. A nested batch commits nothing, so it returns false.</returns>
    public static bool Run<TState>(TState state, Action<TState> body, ImplicitBatch? implicitly = null)
    {
        using var frame = RunContext.Enter();
        var context = frame.Context;
        if (context.Mode != RunMode.Free)
        {
            using var whole = ImplicitBatch.KeepWhole(context);
            body(state);
            return false;
        }

        var batch = Open(context, implicitly);
        bool changed;
        try
        {
            using var batching = context.Batching(batch);
            body(state);
        }
        finally
        {
            changed = batch.End(context);
        }

        return changed;
    }

    /// <summary>Begins a batch on the context's snapshot, if it has one. The caller ends it.</summary>
    public static WriteBatch Open(RunContext context, ImplicitBatch? implicitly)
    {
        var batch = context.SpareBatch ?? new();
        (context.SpareBatch, batch.Implicit, batch.HasChanged) = (null, implicitly, false);
        batch.Pinned = context.Snapshot?.TryPinAgain() == true ? context.Snapshot : null;
        batch.Reads = implicitly?.ChecksForLostUpdates == true ? batch._untrackedReads : null;
        return batch;
    }

    /// <summary>Runs <paramref name="action"/> once the thread's batch has ended, or now if there is none.</summary>
    public static void AfterCommit(Action action)
    {
        if (RunContext.Active?.Drafts?.Batch is { } batch)
        {
            (batch._afterEnd ??= []).Add(action);
        }
        else
        {
            action();
        }
    }

    public override void Update(RunContext context, VariableNode variable, Delegate update, bool mayRead)
    {
        var earlier = Writes.Find(variable);
        var basis = earlier is null ? variable.At(Pinned) : earlier.IsCommitted ? null : earlier.Basis;
        var before = earlier?.Value ?? basis!.Value;
        object value;
        using (context.Updating(this))
        {
            value = variable.Apply(update, before);
        }

        DropDerived(variable, value);
        if (earlier is { Update: null, IsCommitted: false })
        {
            Writes.Set(variable, value);
        }
        else
        {
            Writes.Update(variable, value, update, mayRead, basis);
        }
    }

    /// <summary>Commits the writes so far. If an update function throws when it runs again, none of them is committed.</summary>
    public void Commit(RunContext context)
    {
        for (var attempt = 1; HasWrites; attempt++)
        {
            // A slow update function could otherwise lose to a fast writer for ever.
            using var reservation = attempt > OptimisticAttempts ? new Reservation(Writes.Newest.ToArray().Select(write => write.Variable)) : null;
            if (TryCommit(context, reservation))
            {
                return;
            }
        }
    }

    /// <summary>Runs the user code that a commit needs, update functions and <c>Equals</c>, outside any lock, and commits if that was not in vain.</summary>
    /// <inheritdoc cref="Timeline.TryCommit"/>
    public bool TryCommit(RunContext context, Reservation? reservation, ReadOnlySpan<Dependency> reads = default, long readAt = 0)
    {
        try
        {
            Prepare(context);
            var changes = CollectionsMarshal.AsSpan(_changes);

            // In the batch's frame, where a write observer looks for the writer.
            using (context.Batching(this))
            {
                if (!Timeline.TryCommit(changes, Implicit?.Origin, reservation, reads, readAt))
                {
                    return false;
                }
            }

            foreach (var (variable, expected, next) in changes)
            {
                if (next is not null)
                {
                    HasChanged = true;
                    variable.OnCommitted(expected, next);
                }
            }

            Implicit?.Committed(this, changes);
            return true;
        }
        finally
        {
            _changes.Clear();
            if (_changes.Capacity > KeptCapacity)
            {
                _changes.Capacity = KeptCapacity;
            }
        }
    }

    /// <summary>Drops the writes, after an update function failed on a newer value.</summary>
    public void Drop()
    {
        Writes.RollBack(0);
        ForgetDerived();
    }

    /// <summary>Starts afresh after a commit. Later reads see that commit.</summary>
    public void Reset()
    {
        Pinned?.Unpin();
        Pinned = null;
        Writes.Clear();
        _untrackedReads.Clear();
        ForgetDerived();
    }

    /// <summary>Commits, and returns whether the batch has changed a variable.</summary>
    public bool End(RunContext context)
    {
        try
        {
            if (HasWrites || Implicit?.HasStartedWork == true)
            {
                using var whole = ImplicitBatch.KeepWhole(this);
                CommitOrDrop(context);
            }

            return HasChanged;
        }
        finally
        {
            var afterEnd = _afterEnd;
            Reset();
            (_afterEnd, Implicit, context.SpareBatch) = (null, null, this);
            afterEnd?.ForEach(static action => action());
        }
    }

    private void CommitOrDrop(RunContext context)
    {
        try
        {
            Implicit?.ThrowIfDropped();
            Commit(context);
        }
        catch
        {
            // Announcements remain.
            Drop();
            Commit(context);
            throw;
        }
        finally
        {
            Implicit?.End();
        }
    }

    private void Prepare(RunContext context)
    {
        using var frame = context.Comparing();
        foreach (var write in Writes.Newest)
        {
            if (!write.IsCommitted)
            {
                var (variable, latest) = (write.Variable, write.Variable.Latest);
                var value = Replay.ValueOver(latest, write, this, context);
                _changes.Add(new(variable, latest, variable.AreEqual(value, latest.Value) ? null : new(value) { Version = latest.Version + 1 }));
            }
        }
    }
}
