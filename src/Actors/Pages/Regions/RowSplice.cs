using ActorReactive.Dom.Diff;

namespace ActorReactive.Pages.Regions;

/// <summary>
/// A few changes among the many rows of a region, made in place. The region's children are also what it shows, so there
/// are no two outputs to compare, and this writes the patch itself.
/// </summary>
internal sealed class RowSplice(int countBefore)
{
    private readonly List<Stretch> _stretches = [];

    /// <summary>Notes that <paramref name="gone"/>, from this index among the rows before, gave way to <paramref name="come"/>. In ascending order.</summary>
    public void Add(int start, Region[] gone, Region[] come) => _stretches.Add(new(start, gone, come));

    /// <summary>Makes the changes in the region's children. Each row that stays is copied at most once, and a move copies only those that it passes.</summary>
    public void ApplyTo(Region region)
    {
        var shifts = new int[_stretches.Count];
        for (var (i, shift) = (0, 0); i < shifts.Length; i++)
        {
            shifts[i] = shift += _stretches[i].Growth;
        }

        // Those that go left from the front, and those that go right from the back, so that none lands on one that has yet to move.
        var rows = region.ResizeRows(countBefore + shifts[^1]);
        for (var i = 0; i < shifts.Length; i++)
        {
            ShiftRowsAfter(i, Math.Min(0, shifts[i]));
        }

        for (var i = shifts.Length - 1; i >= 0; i--)
        {
            ShiftRowsAfter(i, Math.Max(0, shifts[i]));
        }

        Array.Clear(rows, region.ChildCount, Math.Max(0, -shifts[^1]));
        foreach (var (i, stretch) in _stretches.Index())
        {
            var start = stretch.Start + shifts[i] - stretch.Growth;
            stretch.Come.CopyTo(rows, start);
            if (region.HasRestingRows && stretch.Growth != 0)
            {
                region.Tree.Rest!.Of(region).Shift(start, stretch.Growth);
            }
        }

        void ShiftRowsAfter(int index, int distance)
        {
            if (distance != 0)
            {
                var first = _stretches[index].Start + _stretches[index].Gone.Length;
                Array.Copy(rows, first, rows, first + distance, (index + 1 < shifts.Length ? _stretches[index + 1].Start : countBefore) - first);
            }
        }
    }

    /// <summary>The rows as the browser still has them.</summary>
    public object[] Undo(Region region)
    {
        var rows = new List<object>(region.Children);
        _stretches.ForEach(stretch =>
        {
            rows.RemoveRange(stretch.Start, stretch.Come.Length);
            rows.InsertRange(stretch.Start, stretch.Gone);
        });
        return [.. rows];
    }

    public void Write(IPatchWriter writer, Region region)
    {
        var oldIndexes = _stretches.SelectMany(stretch => stretch.Gone.Select((row, i) => (row, Index: stretch.Start + i))).ToDictionary();
        writer.EnterRegion(region.Id);
        writer.BeginChildren();
        var next = 0;
        foreach (var (start, gone, come) in _stretches)
        {
            Keep(next, start - next);
            next = start + gone.Length;

            // A row from another stretch has to pass the rows between, so only those of this one can stay.
            var sources = Array.ConvertAll(come, row => oldIndexes.GetValueOrDefault(row, ChildPairing.New));
            var staying = ChildPairing.Staying(Array.ConvertAll(sources, source => source >= start && source < next ? source : ChildPairing.New));
            for (var i = 0; i < come.Length; i++)
            {
                if (staying[i])
                {
                    Keep(sources[i], 1);
                }
                else if (sources[i] == ChildPairing.New)
                {
                    TreeDiff.Write(writer, come[i]);
                }
                else
                {
                    writer.Move(sources[i]);
                }
            }
        }

        Keep(next, countBefore - next);
        writer.EndChildren();

        void Keep(int first, int count)
        {
            if (count > 0)
            {
                writer.Keep(first, count);
            }
        }
    }

    private readonly record struct Stretch(int Start, Region[] Gone, Region[] Come)
    {
        public int Growth => Come.Length - Gone.Length;
    }
}
