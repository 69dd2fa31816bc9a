namespace ActorReactive.Sources.Collections;

internal enum EditKind : byte
{
    Set,
    Insert,
    Remove,
}

/// <summary>One edit of a sequence. It names no item, so a history keeps none alive.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Index">Where.</param>
/// <param name="Hash">In a dictionary or a set, the hash code of the key.</param>
internal readonly record struct Edit(EditKind Kind, int Index, int Hash = 0)
{
    public Edit Undone => this with { Kind = Kind switch { EditKind.Insert => EditKind.Remove, EditKind.Remove => EditKind.Insert, _ => Kind } };
}

/// <summary>The latest edits that led to a version of a sequence. Immutable, and bounded by keeping two generations that do not link to each other.</summary>
internal readonly struct EditHistory
{
    private const int SmallestGeneration = 64;

    private readonly Link _newest;
    private readonly Link? _earlier;
    private readonly int _length;

    /// <summary>A history that reaches no other version, for a change that may have touched anything.</summary>
    public EditHistory() => _newest = new(default, 0, null);

    private EditHistory(Link newest, Link? earlier, int length) => (_newest, _earlier, _length) = (newest, earlier, length);

    /// <summary>Adds an edit. Beyond a quarter of <paramref name="size"/>, visiting every item costs little more than following edits.</summary>
    public EditHistory With(Edit edit, int size) =>
        _length < Math.Max(SmallestGeneration, size / 4)
            ? new(new(edit, _newest.Number + 1, _newest), _earlier, _length + 1)
            : new(new(edit, _newest.Number + 1, null), _newest, 1);

    /// <summary>
    /// The edits that lead from the other version to this one, in order, or null if the histories do not meet. The other may be
    /// newer, or made by a batch that was dropped: its own edits are then undone first.
    /// </summary>
    public List<Edit>? Since(EditHistory other)
    {
        List<Edit> edits = [];
        var (mine, theirs, undone) = (this, other, 0);
        while (mine._newest != theirs._newest)
        {
            var isMine = mine._newest.Number >= theirs._newest.Number;
            ref var newer = ref isMine ? ref mine : ref theirs;
            if ((newer._newest.Previous ?? newer._earlier) is not { } previous)
            {
                return null;
            }

            edits.Insert(isMine ? edits.Count : undone++, isMine ? newer._newest.Edit : newer._newest.Edit.Undone);
            newer = new(previous, newer._newest.Previous is null ? null : newer._earlier, 0);
        }

        edits.Reverse(undone, edits.Count - undone);
        return edits;
    }

    private sealed class Link(Edit edit, long number, Link? previous)
    {
        public Edit Edit => edit;

        public long Number => number;

        public Link? Previous => previous;
    }
}
