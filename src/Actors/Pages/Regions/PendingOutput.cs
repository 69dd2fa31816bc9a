using ActorReactive.Dom;
using ActorReactive.Dom.Diff;

namespace ActorReactive.Pages.Regions;

/// <summary>The regions that have rendered since the last frame, and those whose "did" callback is still owed.</summary>
internal sealed class PendingOutput
{
    private readonly List<Region> _changed = [];
    private HashSet<Region>? _unconfirmed;
    private Dictionary<Region, RowSplice>? _splices;
    private int _tidyAt = 64;

    public bool IsEmpty => _changed.Count == 0 && _unconfirmed?.Any(region => region.IsVisible) != true;

    public void Add(Region region)
    {
        // One that the browser lacks goes out with the parent that inserts it.
        if (region is { HasBeenShown: true, Pending: not null })
        {
            _changed.Add(region);
        }

        if (region.View is ILifecycle view && view.Wants(Stage.DidMount | Stage.DidUpdate) && (!region.HasBeenConfirmed || view.Wants(Stage.DidUpdate)))
        {
            (_unconfirmed ??= []).Add(region);
        }

        if (_changed.Count + (_unconfirmed?.Count ?? 0) > _tidyAt)
        {
            Tidy();
        }
    }

    /// <summary>Keeps the patch of rows that have been changed in place.</summary>
    public void Add(Region region, RowSplice splice) => (_splices ??= [])[region] = splice;

    /// <summary>Goes back to comparing two outputs, for a region that has rendered in full or gone before its splice was sent.</summary>
    public void DropSplice(Region region)
    {
        if (_splices?.Remove(region, out var splice) == true)
        {
            region.Shown = splice.Undo(region);
        }
    }

    /// <summary>Writes the patch. Gives what each region showed before, or null if the browser needs no change.</summary>
    public Dictionary<Region, object[]>? Patch(IPatchWriter writer)
    {
        Dictionary<Region, object[]>? replaced = null;
        var differs = false;

        // Parents first: a parent that inserts a region again writes its latest output, which leaves nothing to patch.
        _changed.Sort(static (a, b) => a.Level - b.Level);
        foreach (var region in _changed)
        {
            if (region is not { HasBeenShown: true, Pending: not null, IsVisible: true })
            {
                continue;
            }

            replaced ??= [];
            if (_splices?.GetValueOrDefault(region) is { } splice)
            {
                // Its output was changed in place, so there is no earlier one to keep.
                (region.Pending, differs) = (null, true);
                splice.Write(writer, region);
            }
            else
            {
                differs |= TreeDiff.Patch(writer, region, replaced[region] = region.Shown!, region.Show());
            }
        }

        _splices = null;
        _changed.Clear();
        _changed.Capacity = Math.Min(_changed.Capacity, 64);
        return differs ? replaced : null;
    }

    /// <summary>Gives the "did" callbacks that are due once the browser has applied the frame being made.</summary>
    public List<(Region Region, Stage Stage)>? TakeConfirmations()
    {
        List<(Region, Stage)>? due = null;
        foreach (var region in _unconfirmed?.Where(region => region.IsVisible).OrderByDescending(region => region.Level).ThenBy(region => region.Id).ToArray() ?? [])
        {
            (due ??= []).Add((region, region.HasBeenConfirmed ? Stage.DidUpdate : Stage.DidMount));
            region.HasBeenConfirmed = true;
            _unconfirmed!.Remove(region);
        }

        return due;
    }

    // While the page is a draft no frame empties these, and regions come and go.
    private void Tidy()
    {
        HashSet<Region> seen = [];
        _changed.RemoveAll(region => !region.IsMounted || !seen.Add(region));
        _unconfirmed?.RemoveWhere(region => !region.IsMounted);
        _tidyAt = 64 + (2 * (_changed.Count + (_unconfirmed?.Count ?? 0)));
    }
}
