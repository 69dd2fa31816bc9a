namespace ActorReactive.Graph;

/// <summary>
/// The order of commits, and the snapshots pinned on it. It is process-wide because a variable belongs to no
/// runtime. No user code runs under its lock.
/// </summary>
internal static class Timeline
{
    public static readonly Lock Gate = new();

    private static volatile Snapshot? _newest;
    private static long _oldestPinned = long.MaxValue;

    /// <summary>The latest commit.</summary>
    public static long Now => Volatile.Read(ref Clock.Now);

    /// <summary>The newest pinned snapshot, which links to the older ones. Walk them under <see cref="Gate"/>.</summary>
    public static Snapshot? Newest => _newest;

    public static bool HasPinBefore(long commit) => Volatile.Read(ref _oldestPinned) < commit;

    public static Snapshot Pin()
    {
        if (_newest is { } shared && shared.Commit == Now && shared.TryPinAgain())
        {
            return shared;
        }

        lock (Gate)
        {
            var snapshot = new Snapshot(Now, ChangeLog.Position) { Older = _newest };
            if (_newest is null)
            {
                Volatile.Write(ref _oldestPinned, snapshot.Commit);
            }

            _newest?.Newer = snapshot;
            return _newest = snapshot;
        }
    }

    public static void Remove(Snapshot snapshot)
    {
        lock (Gate)
        {
            snapshot.Older?.Newer = snapshot.Newer;
            snapshot.Newer?.Older = snapshot.Older;
            if (snapshot.Newer is null)
            {
                _newest = snapshot.Older;
            }

            if (snapshot.Older is null)
            {
                Volatile.Write(ref _oldestPinned, snapshot.Newer?.Commit ?? long.MaxValue);
            }

            snapshot.ReleaseHolders();
            snapshot.Older = snapshot.Newer = null;
        }
    }

    /// <summary>Publishes prepared writes as one commit, unless a variable has moved on or is reserved by another writer.</summary>
    /// <param name="writes">The writes.</param>
    /// <param name="cause">See <see cref="Revision.Cause"/>; null for a write from outside any loop.</param>
    /// <param name="reserved">Whether the caller holds the reservations.</param>
    public static bool TryCommit(ReadOnlySpan<PendingWrite> writes, long? cause, bool reserved)
    {
        lock (Gate)
        {
            var changes = false;
            foreach (var write in writes)
            {
                if (write.Variable.Head != write.Expected || (write.Variable.IsReserved && !reserved))
                {
                    return false;
                }

                changes |= write.Next is not null;
            }

            if (changes)
            {
                WriteObserver.Current?.Committing(writes, Now + 1);
                Install(writes, Now + 1, cause);
            }

            return true;
        }
    }

    private static void Install(ReadOnlySpan<PendingWrite> writes, long commit, long? cause)
    {
        foreach (var write in writes)
        {
            if (write.Next is { } next)
            {
                (next.Commit, next.Cause, next.Previous) = (commit, cause ?? commit, write.Expected);
                write.Variable.SetHeadPublished(false);
                write.Variable.Head = next;
                ChangeLog.Append(write.Variable.Id);
            }
        }

        // Readers ignore revisions of a later commit than this, so the writes appear together.
        Volatile.Write(ref Clock.Now, commit);
        foreach (var write in writes)
        {
            if (write.Next is { } next)
            {
                write.Variable.SetHeadPublished(true);
                write.Variable.KeepOrDrop(next, _newest);
            }
        }
    }

    // A class without a static constructor, so that a read needs no initialisation check.
    private static class Clock
    {
        public static long Now;
    }
}
