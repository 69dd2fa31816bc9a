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
    private const int LargestBlock = 64;

    private readonly Block _block;
    private readonly Block? _earlier;

    // How many edits have led here.
    private readonly long _number;

    /// <summary>A history that reaches no other version, for a change that may have touched anything.</summary>
    public EditHistory() => _block = new(0, 0, null);

    private EditHistory(Block block, Block? earlier, long number) => (_block, _earlier, _number) = (block, earlier, number);

    /// <summary>Adds an edit. Beyond a quarter of <paramref name="size"/>, visiting every item costs little more than following edits.</summary>
    public EditHistory With(Edit edit, int size)
    {
        var isSameGeneration = _number - _block.GenerationStart < Math.Max(SmallestGeneration, size / 4);
        if (isSameGeneration && _block.TryAdd(_number, edit))
        {
            return new(_block, _earlier, _number + 1);
        }

        // Sized by what the last one was good for, so that a history which is short, or forks often, wastes little.
        var block = new Block(_number, (int)Math.Clamp(2 * (_number - _block.Start), 1, LargestBlock), isSameGeneration ? _block : null);
        block.TryAdd(_number, edit);
        return new(block, isSameGeneration ? _earlier : _block, _number + 1);
    }

    /// <summary>The usual case of <see cref="Since"/>, without its list.</summary>
    public bool IsOneEditAfter(EditHistory other, out Edit edit)
    {
        var isNext = _number == other._number + 1 && Before()?._block == other._block;
        edit = isNext ? _block.EditTo(_number) : default;
        return isNext;
    }

    /// <summary>
    /// The edits that lead from the other version to this one, in order, or null if the histories do not meet. The other may be
    /// newer, or made by a batch that was dropped: its own edits are then undone first.
    /// </summary>
    public List<Edit>? Since(EditHistory other)
    {
        List<Edit> edits = [];
        var (mine, theirs, undone) = (this, other, 0);
        while (mine._block != theirs._block || mine._number != theirs._number)
        {
            var isMine = mine._number >= theirs._number;
            ref var newer = ref isMine ? ref mine : ref theirs;
            if (newer.Before() is not { } before)
            {
                return null;
            }

            var edit = newer._block.EditTo(newer._number);
            edits.Insert(isMine ? edits.Count : undone++, isMine ? edit : edit.Undone);
            newer = before;
        }

        edits.Reverse(undone, edits.Count - undone);
        return edits;
    }

    private EditHistory? Before() =>
        _number > _block.Start + 1 ? new(_block, _earlier, _number - 1)
        : _block.Previous is { } previous ? new(previous, _earlier, _number - 1)
        : _earlier is not null ? new(_earlier, null, _number - 1)
        : null;

    /// <summary>Consecutive edits, which their versions share: an object for each would keep the collector busy. A place is written once, by whoever claims it.</summary>
    private sealed class Block(long start, int capacity, Block? previous)
    {
        private readonly Edit[] _edits = capacity == 0 ? [] : new Edit[capacity];
        private int _claimed;

        /// <summary>The number of the version before its first edit.</summary>
        public long Start { get; } = start;

        public long GenerationStart { get; } = previous?.GenerationStart ?? start;

        public Block? Previous { get; } = previous;

        public Edit EditTo(long number) => _edits[number - Start - 1];

        /// <summary>Fails if the block is full, or another edit of the same version came first.</summary>
        public bool TryAdd(long number, Edit edit)
        {
            var place = (int)(number - Start);
            if (place == _edits.Length || Interlocked.CompareExchange(ref _claimed, place + 1, place) != place)
            {
                return false;
            }

            _edits[place] = edit;
            return true;
        }
    }
}
