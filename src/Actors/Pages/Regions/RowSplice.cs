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

    /// <summary>Makes the changes in the region's children.</summary>
    public void ApplyTo(Region region)
    {
        for (var i = _stretches.Count - 1; i >= 0; i--)
        {
            region.ReplaceChildren(_stretches[i].Start, _stretches[i].Gone.Length, _stretches[i].Come);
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

    private readonly record struct Stretch(int Start, Region[] Gone, Region[] Come);
}
