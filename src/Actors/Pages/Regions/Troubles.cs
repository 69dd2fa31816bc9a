namespace ActorReactive.Pages.Regions;

/// <summary>The regions whose last run blocked or failed, and the boundaries that answer for them.</summary>
internal sealed class Troubles
{
    // A null exception stands for a blocked run.
    private Dictionary<Region, Exception?>? _regions;
    private Dictionary<Region, Exception?>? _tripped;
    private bool _changed;

    /// <summary>Whether something blocks with no placeholder, so that the browser must keep its last frame.</summary>
    public bool IsDraft { get; private set; }

    /// <summary>Whether something blocks, with or without a placeholder.</summary>
    public bool IsLoading { get; private set; }

    public bool IsTripped(Region boundary, out Exception? error)
    {
        error = null;
        return _tripped?.TryGetValue(boundary, out error) == true;
    }

    public void Add(Region region, Exception? error)
    {
        (_regions ??= [])[region] = error;
        _changed = region.HasTrouble = true;
    }

    public void Remove(Region region)
    {
        if (region.HasTrouble)
        {
            _regions!.Remove(region);
            region.HasTrouble = false;
            _changed = true;
        }
    }

    /// <summary>Works out which boundaries are tripped, and marks stale those that must show something else.</summary>
    public void Settle(RegionTree tree)
    {
        if (!_changed)
        {
            return;
        }

        var before = _tripped ?? [];
        var tripped = FindTripped();
        foreach (var boundary in before.Keys.Union(tripped.Keys))
        {
            if (before.TryGetValue(boundary, out var old) != tripped.TryGetValue(boundary, out var now) || old != now)
            {
                tree.MarkStale(boundary);
            }
        }

        _tripped = tripped.Count == 0 ? null : tripped;
        _regions = _regions!.Count == 0 ? null : _regions;
        _changed = false;
    }

    private Dictionary<Region, Exception?> FindTripped()
    {
        Dictionary<Region, Exception?> tripped = [];
        IsDraft = IsLoading = false;

        // Errors first: what blocks behind an error message holds nothing up.
        foreach (var (region, error) in _regions!.Where(trouble => trouble.Value is not null))
        {
            // Under a blocked parent the inputs are provisional, and so is the failure.
            if (Ancestors(region).All(step => !_regions!.TryGetValue(step.Parent!, out var above) || above is not null))
            {
                if (Ancestors(region).FirstOrDefault(step => Guard(step)?.CatchesErrors == true) is { } content)
                {
                    tripped.TryAdd(content.Parent!, error);
                }
                else
                {
                    IsDraft = true;
                }
            }
        }

        foreach (var (region, _) in _regions!.Where(trouble => trouble.Value is null))
        {
            var content = Ancestors(region).FirstOrDefault(step => Guard(step) is { } guard && (!guard.CatchesErrors || tripped.ContainsKey(step.Parent!)));
            IsDraft |= content is null;
            if (content is null || !Guard(content)!.CatchesErrors)
            {
                IsLoading = true;
                if (content is not null)
                {
                    tripped.TryAdd(content.Parent!, null);
                }
            }
        }

        return tripped;
    }

    /// <summary>The boundary whose content this region is. A boundary does not guard its own fallback.</summary>
    private static BoundaryView? Guard(Region region) => region.Parent!.View is BoundaryView view && region.Parent.Children[0] == region ? view : null;

    /// <summary>The region and those that enclose it, short of the root.</summary>
    private static IEnumerable<Region> Ancestors(Region region)
    {
        for (; region.Parent is not null; region = region.Parent)
        {
            yield return region;
        }
    }
}
