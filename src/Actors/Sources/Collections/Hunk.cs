namespace ActorReactive.Sources.Collections;

/// <summary>A stretch of an older version of a sequence, and the stretch that stands in its place in a newer one.</summary>
internal readonly record struct Hunk(int OldStart, int OldCount, int NewStart, int NewCount)
{
    // Each costs a search of those before it.
    private const int MostShifts = 512;

    public int OldEnd => OldStart + OldCount;

    public int NewEnd => NewStart + NewCount;

    /// <summary>Where two versions may differ, in order. Null if that is not known, or costs about as much to work out as to visit everything.</summary>
    public static List<Hunk>? Between<T>(ISequence<T> older, ISequence<T> newer) => Between(older.History, newer.History);

    /// <inheritdoc cref="Between{T}"/>
    public static List<Hunk>? Between(EditHistory older, EditHistory newer)
    {
        if (newer.IsOneEditAfter(older, out var only))
        {
            return [Of(only)];
        }

        var edits = newer.Since(older);
        if (edits?.TrueForAll(edit => edit.Kind == EditKind.Set) == true)
        {
            return [.. edits.Select(edit => edit.Index).Distinct().Order().Select(index => new Hunk(index, 1, index, 1))];
        }

        if (edits is not { Count: <= MostShifts })
        {
            return null;
        }

        List<Hunk> hunks = [];
        edits.ForEach(edit => Apply(hunks, edit));
        return hunks;
    }

    public static Hunk Of(Edit edit) => new(edit.Index, edit.Kind == EditKind.Insert ? 0 : 1, edit.Index, edit.Kind == EditKind.Remove ? 0 : 1);

    private static void Apply(List<Hunk> hunks, Edit edit)
    {
        var (at, shift, taken) = (0, 0, edit.Kind == EditKind.Insert ? 0 : 1);
        for (; at < hunks.Count && hunks[at].NewEnd < edit.Index + taken; at++)
        {
            shift = hunks[at].NewEnd - hunks[at].OldEnd;
        }

        // An edit outside every hunk begins one, which covers the old item that it replaces or removes.
        if (at == hunks.Count || hunks[at].NewStart > edit.Index)
        {
            hunks.Insert(at, new(edit.Index - shift, taken, edit.Index, taken));
        }

        var growth = edit.Kind switch { EditKind.Insert => 1, EditKind.Remove => -1, _ => 0 };
        hunks[at] = hunks[at] with { NewCount = hunks[at].NewCount + growth };
        while (++at < hunks.Count)
        {
            hunks[at] = hunks[at] with { NewStart = hunks[at].NewStart + growth };
        }
    }
}
