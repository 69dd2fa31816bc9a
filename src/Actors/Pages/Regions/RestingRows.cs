using System.Runtime.InteropServices;

namespace ActorReactive.Pages.Regions;

/// <summary>The blocks of one list, in order. A resting row has no region, and leaves its place among the list's children empty.</summary>
internal sealed class RestingRows(Region list)
{
    private const int AverageRows = 32;
    private const int MaxRows = 128;

    private readonly List<Placed> _blocks = [];

    public bool IsEmpty => _blocks.Count == 0;

    public int Size => _blocks.Sum(placed => placed.Block.Size);

    public IEnumerable<object?> Keys => _blocks.SelectMany(placed => placed.Block.Keys);

    /// <summary>The first sweep that may pack rows of this list.</summary>
    public int NotBefore { get; set; }

    /// <summary>Wakes the blocks that overlap a range, or that an insertion there would cut.</summary>
    public void Wake(int start, int count)
    {
        var first = FirstEndingAfter(start);
        var end = first;
        while (end < _blocks.Count && _blocks[end].Start < start + count)
        {
            Unpack(_blocks[end++], isTouched: true);
        }

        _blocks.RemoveRange(first, end - first);
    }

    /// <summary>Wakes the block that has this row, if any has.</summary>
    public bool WakeRow(int id)
    {
        foreach (var placed in _blocks)
        {
            if (placed.Block.Holds(id))
            {
                Wake(placed.Start, 1);
                return true;
            }
        }

        return false;
    }

    /// <summary>Notes that the rows from <paramref name="start"/> on have moved along the list.</summary>
    public void Shift(int start, int distance)
    {
        foreach (ref var placed in CollectionsMarshal.AsSpan(_blocks)[FirstEndingAfter(start)..])
        {
            placed.Start += distance;
        }
    }

    /// <summary>
    /// Packs a block that takes in the row at <paramref name="start"/>, and gives where it ends. Blocks end after rows that their
    /// text picks, and join up when their neighbours change, so pages that came to the same rows in different ways share them.
    /// </summary>
    public int PackFrom(int start, Func<Region, bool> canRest, RowBlock.Packer packer)
    {
        var rows = list.Slots;
        var index = FirstEndingAfter(start);
        if (index > 0 && _blocks[index - 1] is { IsOpen: true } open && open.End == start)
        {
            start = open.Start;
            Reopen(--index);
        }

        var (end, cells, isOpen) = (start, 0, true);
        while (isOpen && end < rows.Length)
        {
            if (rows[end] is null && end - start + _blocks[index].Block.Count <= MaxRows)
            {
                Reopen(index);
            }

            if (rows[end] is not { } row || !canRest(row))
            {
                break;
            }

            isOpen = ++end - start < MaxRows && (cells += row.Size) < RowBlock.MaxCells && !EndsBlock(row);
        }

        _blocks.Insert(index, new(start, packer.Pack(rows[start..end]), isOpen));
        foreach (var row in rows[start..end])
        {
            list.Tree.Withdraw(row);
        }

        rows[start..end].Clear();
        return end;
    }

    // FNV-1a, which unlike the hash of a string is the same in every run.
    private static bool EndsBlock(Region row)
    {
        var hash = 2166136261;
        foreach (var cell in row.Shown!)
        {
            foreach (var letter in cell as string ?? "")
            {
                hash = (hash ^ letter) * 16777619;
            }
        }

        return (hash >> 16) % AverageRows == 0;
    }

    private void Reopen(int index)
    {
        Unpack(_blocks[index], isTouched: false);
        _blocks.RemoveAt(index);
    }

    private void Unpack(Placed placed, bool isTouched)
    {
        var rows = list.Slots[placed.Start..placed.End];
        placed.Block.Unpack(list, rows);
        foreach (var row in rows)
        {
            list.Tree.Enter(row);
            row.LastUsed = list.Tree.Rest!.Stamp(isTouched);
        }
    }

    private int FirstEndingAfter(int position)
    {
        var (low, high) = (0, _blocks.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _blocks[middle].End > position ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <param name="Start">The index of its first row in the list.</param>
    /// <param name="Block">The rows.</param>
    /// <param name="IsOpen">Whether it ended only because no further row could rest.</param>
    private record struct Placed(int Start, RowBlock Block, bool IsOpen)
    {
        public readonly int End => Start + Block.Count;
    }
}
