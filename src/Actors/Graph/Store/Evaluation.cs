namespace ActorReactive.Graph.Store;

/// <summary>One run of a derived function: its result, what it read, and the range of commits for which it is known to hold.</summary>
internal sealed class Evaluation(Revision revision, Dependency[] inputs, long validFrom, long validUntil)
{
    /// <summary>The end of the range while every input has a wire set on it.</summary>
    public const long FurtherNotice = long.MaxValue;

    private long _validFrom = validFrom;
    private long _validUntil = validUntil;

    public Revision Revision { get; } = revision;

    public Dependency[] Inputs { get; } = inputs;

    public long ValidFrom => Volatile.Read(ref _validFrom);

    public long ValidUntil
    {
        get => Volatile.Read(ref _validUntil);
        set => Volatile.Write(ref _validUntil, value);
    }

    /// <summary>The latest commit so far at which it is known to hold.</summary>
    public long CheckedAt => Math.Min(Timeline.Now, ValidUntil);

    public bool Covers(long commit, out long from)
    {
        // Read in the opposite order to Extend's writes, so that a gap is never taken for part of the range.
        var until = ValidUntil;
        from = ValidFrom;
        return from <= commit && commit <= until;
    }

    /// <summary>Records that the inputs have the versions read from <paramref name="from"/> to <paramref name="commit"/>.</summary>
    public void Extend(long from, long commit)
    {
        if (from > _validUntil)
        {
            Volatile.Write(ref _validFrom, from);
        }

        ValidUntil = commit;
    }
}

/// <summary>An evaluation kept for a pinned snapshot that the derived value has moved past. An immutable list.</summary>
/// <param name="Snapshot">The snapshot.</param>
/// <param name="Evaluation">The evaluation.</param>
/// <param name="Holds">False if its inputs have yet to be checked at that snapshot.</param>
/// <param name="Next">The entries for other snapshots.</param>
internal sealed record PastEvaluation(Snapshot Snapshot, Evaluation Evaluation, bool Holds, PastEvaluation? Next)
{
    public PastEvaluation? Find(Snapshot snapshot) => Snapshot == snapshot ? this : Next?.Find(snapshot);

    public PastEvaluation? Without(Snapshot snapshot) => Snapshot == snapshot ? Next : this with { Next = Next?.Without(snapshot) };
}
