namespace ActorReactive.Graph.Store;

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
            // The timeline itself pins the latest commit's snapshot until the next commit, so later readers need no lock.
            if (_newest?.Commit != Now)
            {
                var snapshot = new Snapshot(Now) { Older = _newest };
                if (_newest is null)
                {
                    Volatile.Write(ref _oldestPinned, snapshot.Commit);
                }

                _newest?.Newer = snapshot;
                _newest = snapshot;
            }

            _newest.TryPinAgain();
            return _newest;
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

    /// <summary>Publishes prepared changes as one commit, unless something has moved on or a variable is reserved by another writer.</summary>
    /// <param name="changes">The changes.</param>
    /// <param name="origin">See <see cref="Revision.Origin"/>; null for a write from outside any loop.</param>
    /// <param name="reservation">The caller's, if it has one.</param>
    /// <param name="reads">What a transaction read, which must not have changed.</param>
    /// <param name="readAt">The commit at which it was read.</param>
    public static bool TryCommit(ReadOnlySpan<Change> changes, long? origin, Reservation? reservation, ReadOnlySpan<Dependency> reads = default, long readAt = 0)
    {
        lock (Gate)
        {
            foreach (var (source, version) in readAt == Now ? default : reads)
            {
                if (!source.Stands(version, readAt))
                {
                    return false;
                }
            }

            var changesAny = false;
            foreach (var (variable, expected, next) in changes)
            {
                if (variable.Head != expected || Reservation.Bars(variable, reservation))
                {
                    return false;
                }

                changesAny |= next is not null;
            }

            if (changesAny)
            {
                WriteObserver.Current?.Committing(changes, Now + 1);
                Install(changes, Now + 1, origin);
            }

            return true;
        }
    }

    private static void Install(ReadOnlySpan<Change> changes, long commit, long? origin)
    {
        if (_newest?.Commit == commit - 1)
        {
            _newest.Unpin();
        }

        foreach (var (variable, expected, next) in changes)
        {
            if (next is not null)
            {
                (next.Commit, next.Origin, next.Previous) = (commit, origin ?? commit, expected);
                variable.SetHeadPublished(false);
                variable.Head = next;
                variable.OnCommitting(expected, next);
            }
        }

        // Readers ignore revisions of a later commit than this, so the writes appear together.
        Volatile.Write(ref Clock.Now, commit);
        foreach (var (variable, _, next) in changes)
        {
            if (next is not null)
            {
                variable.SetHeadPublished(true);
                variable.KeepOrDrop(next, _newest);
            }
        }
    }

    // A class without a static constructor, so that a read needs no initialisation check.
    private static class Clock
    {
        public static long Now;
    }
}
