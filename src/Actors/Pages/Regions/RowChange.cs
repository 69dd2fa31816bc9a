using ActorReactive.Dom;
using ActorReactive.Dom.Diff;

namespace ActorReactive.Pages.Regions;

/// <summary>Says that <paramref name="Count"/> children of a region, from <paramref name="Start"/> on, give way to these views.</summary>
internal readonly record struct RowChange(int Start, int Count, IView[] Views)
{
    /// <summary>Changes some children of a region that shows nothing else, at a cost that does not grow with the rest.</summary>
    public static void Apply(Region region, List<RowChange> changes)
    {
        var rows = changes.TrueForAll(change => change.KeepsRowsOf(region)) ? null : Splice(region, changes);
        foreach (var (i, change) in changes.Index())
        {
            for (var row = 0; row < change.Views.Length; row++)
            {
                region.Tree.Update(rows?[i][row] ?? region.Rows(change.Start + row, 1)[0], change.Views[row]);
            }
        }
    }

    /// <summary>Whether each view continues the row that is in its place.</summary>
    public bool KeepsRowsOf(Region region)
    {
        var keeps = Count == Views.Length;
        for (var i = 0; keeps && i < Count; i++)
        {
            keeps = Equals(Views[i].Key, region.Rows(Start + i, 1)[0].View.Key);
        }

        return keeps;
    }

    // Gives the rows of each change. One that left a stretch continues wherever its key comes back.
    private static Region[][] Splice(Region region, List<RowChange> changes)
    {
        var tree = region.Tree;
        tree.RequireRoom(changes.Sum(change => change.Views.Length - change.Count));
        var before = changes.ConvertAll(change => region.Rows(change.Start, change.Count).ToArray());
        RegionSite[] sites = [.. changes.SelectMany(change => change.Views).Select(view => new RegionSite(0, (DomRegion)view, "", 0, false))];
        var matches = ChildMatching.Match(before.SelectMany(rows => rows).ToArray(), sites, out var gone, out _);
        foreach (var row in gone)
        {
            tree.Unmount(row, inPass: true);
        }

        var (splice, after, next) = (new RowSplice(region.ChildCount), new Region[changes.Count][], 0);
        foreach (var (i, change) in changes.Index())
        {
            after[i] = Array.ConvertAll(change.Views, view => matches[next++] ?? tree.Add(region, "", view));
            Array.ForEach(after[i], row => row.Depth = (short)(region.Depth + 1));
            splice.Add(change.Start, before[i], after[i]);
        }

        splice.ApplyTo(region);
        tree.Output.Add(region, splice);
        return after;
    }
}
