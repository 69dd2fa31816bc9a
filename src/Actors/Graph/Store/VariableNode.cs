using System.Runtime.CompilerServices;

namespace ActorReactive.Graph.Store;

/// <summary>A variable's revisions, newest first: the latest, and at most one for each pinned snapshot.</summary>
internal abstract class VariableNode(Revision initial, SourceName name) : Source(name)
{
    /// <summary>Written under the timeline's lock. It may belong to a commit that is not published yet.</summary>
    public volatile Revision Head = initial;

    private Reservation.Turn? _turn;

    public Reservation.Turn Turn => LazyInitializer.EnsureInitialized(ref _turn, static () => new());

    public bool IsReserved => _turn?.Holds > 0;

    /// <summary>Whether a write only says that state outside the graph has changed. That stays true when the write's batch is dropped.</summary>
    public bool IsAnnouncement { get; init; }

    /// <summary>Whether a lost update of it has been logged, which happens once.</summary>
    public bool HasLostUpdate { get; set; }

    public Revision Latest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var head = Head;
            return head.Commit <= Timeline.Now ? head : LatestDuringCommit(head);
        }
    }

    public Revision At(Snapshot? snapshot)
    {
        if (snapshot is null)
        {
            return Latest;
        }

        var revision = Head;
        while (revision.Commit > snapshot.Commit)
        {
            revision = revision.Previous!;
        }

        return revision;
    }

    public override bool Stands(long version, long commit) => Head.Version == version;

    /// <summary>Calls an update function on one of this variable's values.</summary>
    public abstract object Apply(Delegate update, object value);

    /// <summary>Whether going from one value to the other is no change.</summary>
    public abstract bool AreEqual(object left, object right);

    /// <summary>Appends the parts of a collection that may differ between two of its values. Runs no user code.</summary>
    public virtual void FindChangedParts(object before, object after, List<Source> parts)
    {
    }

    /// <summary>Says whether <see cref="Head"/> is published. Called under the timeline's lock, before and after the commit is.</summary>
    public abstract void SetHeadPublished(bool isPublished);

    /// <summary>Keeps the revision before <paramref name="successor"/> if <paramref name="candidate"/> reads it. Called under the timeline's lock.</summary>
    public void KeepOrDrop(Revision successor, Snapshot? candidate)
    {
        var replaced = successor.Previous!;
        if (candidate is not null && candidate.Commit >= replaced.Commit)
        {
            candidate.AddHolder(this);
        }
        else
        {
            // The dropped revision keeps its own link, for a reader that is passing through it.
            successor.Previous = replaced.Previous;
        }
    }

    public override void Release(Snapshot snapshot)
    {
        var successor = Head;
        while (successor.Previous!.Commit > snapshot.Commit)
        {
            successor = successor.Previous;
        }

        KeepOrDrop(successor, snapshot.Older);
    }

    /// <summary>Called under the timeline's lock, before any reader can see the commit.</summary>
    public virtual void OnCommitting(Revision replaced, Revision next) => Tripwire.TripAll(this, next.Commit);

    /// <summary>Called after a commit, outside the lock, on the writer's thread.</summary>
    public virtual void OnCommitted(Revision replaced, Revision next) => Notify(next.Commit);

    private static Revision LatestDuringCommit(Revision head)
    {
        // The link is cut only after the commit is published, so read it first.
        var previous = head.Previous;
        return head.Commit <= Timeline.Now ? head : previous!;
    }
}
