using ActorReactive.Dom;
using ActorReactive.Dom.Diff;

namespace ActorReactive.Pages.Regions;

/// <summary>Decides which mounted region each region of a new render continues, and so whose state is kept.</summary>
internal static class ChildMatching
{
    /// <summary>
    /// Gives the old region for each site, or null for a new one. Regions are the same if their kind, their key
    /// and the keys and ids around them are; equal ones pair in order.
    /// </summary>
    public static Region?[] Match(ArraySegment<Region> before, RegionSite[] sites, out IEnumerable<Region> gone, out object? duplicateKey)
    {
        var matches = new Region?[sites.Length];
        var common = 0;
        for (; common < before.Count && common < sites.Length && Identity.Of(before[common]) == Identity.Of(sites[common]); common++)
        {
            matches[common] = before[common];
        }

        gone = before[common..];
        duplicateKey = null;
        if (common == sites.Length)
        {
            return matches;
        }

        var waiting = new OrderedMatcher<Identity>(common, before.Count, index => Identity.Of(before[index]));
        var kept = new bool[before.Count];
        var anyNew = false;
        for (var i = common; i < sites.Length; i++)
        {
            if (waiting.Take(Identity.Of(sites[i])) is >= 0 and var index)
            {
                (matches[i], kept[index]) = (before[index], true);
            }
            else
            {
                anyNew = true;
            }
        }

        gone = gone.Where((_, index) => !kept[common + index]);
        duplicateKey = anyNew ? FindDuplicateKey(sites) : null;
        return matches;
    }

    private static object? FindDuplicateKey(RegionSite[] sites)
    {
        HashSet<Identity>? seen = null;
        foreach (var site in sites)
        {
            if (site.Region is IView { HasExplicitKey: true } view && !(seen ??= new(sites.Length)).Add(Identity.Of(site)))
            {
                return view.Key;
            }
        }

        return null;
    }

    private readonly record struct Identity(string Scope, object Kind, object? Key)
    {
        public static Identity Of(Region region) => new(region.Scope, region.IsOutdated ? region : region.View.Kind, region.View.Key);

        public static Identity Of(RegionSite site) => new(site.Scope, ((IView)site.Region).Kind, ((IView)site.Region).Key);
    }
}
