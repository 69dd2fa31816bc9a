using System.Runtime.InteropServices;
using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Graph.Readers;
using ActorReactive.Pages.Operations;

namespace ActorReactive.Pages.Regions;

/// <summary>
/// A page's regions, and the pass that brings them up to date. A pass runs the stale regions, parents first, on
/// one snapshot, and leaves their output pending; <see cref="PendingOutput"/> turns that into a frame.
/// </summary>
internal sealed class RegionTree(ReaderSet readers, PageSettings settings, PageLog log, IPassObserver[] observers)
{
    /// <summary>What a view returns to keep its last output and its children.</summary>
    public static readonly DomContent SameOutput = new DomFragment().Freeze();

    private const int MaxRounds = 100;

    private readonly Dictionary<int, Region> _regions = [];
    private List<Reader> _stale = [];
    private List<Reader> _round = [];
    private int _lastId;
    private long _size;

    public Region? Root { get; private set; }

    /// <summary>The region whose view is running now.</summary>
    public Region? Rendering { get; private set; }

    public PageLog Log => log;

    public Troubles Troubles { get; } = new();

    public PendingOutput Output { get; } = new();

    public TreeCompanion? Companion { get; set; }

    /// <summary>Null until the page shows a long list.</summary>
    public RowRest? Rest { get; private set; }

    public Region? Find(int id) => _regions.GetValueOrDefault(id) ?? (Rest?.WakeRow(id) == true ? _regions[id] : null);

    /// <summary>Lets the rows of a list rest while nothing uses them.</summary>
    public void LetRest(Region list)
    {
        if (list.ChildCount >= RowRest.MinRows)
        {
            (Rest ??= new(readers)).Watch(list);
        }
    }

    /// <summary>Makes a region known by its id.</summary>
    public void Enter(Region region) => _regions.Add(region.Id, region);

    /// <summary>Forgets the region of a row that rests.</summary>
    public void Withdraw(Region row) => _regions.Remove(row.Id);

    /// <summary>Gives back the room that rows took before they rested.</summary>
    public void Trim()
    {
        if (_regions.Count < _regions.Capacity / 4)
        {
            _regions.TrimExcess();
        }
    }

    /// <summary>Unmounts everything, and makes <paramref name="view"/>, if given, the root of the next pass.</summary>
    public void Replace(IView? view)
    {
        if (Root is not null)
        {
            Unmount(Root, inPass: false);
        }

        Root = view is null ? null : Add(null, "", view);
    }

    public void StopCompanion()
    {
        Companion?.Stop(readers);
        Companion = null;
    }

    public void MarkStale(Region region)
    {
        region.IsStale = true;
        _stale.Add(region);
    }

    /// <summary>Has a region mounted afresh in the next pass. Until then it takes no events.</summary>
    public void Outdate(Region region)
    {
        region.IsOutdated = true;
        MarkStale(region.Parent!);
    }

    /// <summary>Unmounts a region's children now, and has it run in the next pass.</summary>
    public void Empty(Region region)
    {
        foreach (var child in region.Children)
        {
            Unmount(child, inPass: false);
        }

        region.SetChildren([]);
        MarkStale(region);
    }

    public void MarkAllStale()
    {
        Rest?.WakeAll();
        foreach (var region in _regions.Values)
        {
            MarkStale(region);
        }
    }

    public void Refresh()
    {
        foreach (var observer in observers)
        {
            observer.PassStarting();
        }

        using var pass = readers.BeginPass();
        FindStale();
        for (var rounds = 0; RunRound(rounds > MaxRounds); rounds++)
        {
            Troubles.Settle(this);
            if (rounds > 2 * MaxRounds)
            {
                throw new InvalidOperationException("The page never settles, even on its error page.");
            }
        }

        Companion?.AfterPass(this, readers);
    }

    /// <summary>Gives a mounted region its parent's new inputs, and runs it if they differ.</summary>
    public void Update(Region region, IView next)
    {
        region.LastUsed = Rest?.Stamp() ?? 0;
        try
        {
            if (region.View.Update(next) is { } view)
            {
                region.View = view;
                region.IsStale = true;
            }
        }
        catch (Exception error)
        {
            Fail(region, error);
            return;
        }

        if (region.IsStale)
        {
            Run(region);
        }
    }

    /// <summary>Runs a callback as a batch; a failure is logged. Returns whether it may have changed a variable.</summary>
    public bool Notify(Region region, Stage stage)
    {
        try
        {
            return region.View is ILifecycle view && view.Wants(stage) && Invoke(view, stage);
        }
        catch (Exception error)
        {
            log.CallbackFailed(error, region.Name, stage.ToString());
            return true;
        }
    }

    private bool Invoke(ILifecycle view, Stage stage) => log.RunAsBatch((view, stage), static call => call.view.Notify(call.stage));

    // A callback's writes must show in the frame being made, so the pass moves to a newer snapshot.
    private void Resnapshot()
    {
        readers.Advance();
        FindStale();
    }

    private void FindStale()
    {
        var known = _stale.Count;
        readers.FindStale(_stale);
        foreach (var observer in observers)
        {
            observer.FoundStale(CollectionsMarshal.AsSpan(_stale)[known..], readers.Snapshot!);
        }

        for (var i = _stale.Count - 1; i >= known; i--)
        {
            if (_stale[i] is Region region)
            {
                region.IsStale = true;
            }
            else
            {
                ((TreeCompanion)_stale[i]).MarkStale();
                _stale.RemoveAt(i);
            }
        }
    }

    private bool RunRound(bool giveUp)
    {
        if (_stale.Count == 0)
        {
            return false;
        }

        (_round, _stale) = (_stale, _round);

        // Parents first: one that drops a child does so before the child can run on the value that hid it.
        _round.Sort(static (a, b) => ((Region)a).Level - ((Region)b).Level);
        foreach (var reader in _round)
        {
            if (reader is Region { IsStale: true, IsMounted: true } region)
            {
                if (giveUp && region.View is not BoundaryView && region.Parent?.View is not BoundaryView)
                {
                    Fail(region, new InvalidOperationException($"{region.Name} never settles: a lifecycle callback keeps changing what a render reads."));
                }
                else
                {
                    Run(region);
                }
            }
        }

        _round.Clear();
        _round.Capacity = Math.Min(_round.Capacity, 64);
        return true;
    }

    private void Run(Region region)
    {
        foreach (var observer in observers)
        {
            observer.Running(region);
        }

        try
        {
            Prepare(region);
            region.IsStale = false;
            Rendering = region;
            var run = readers.Run(region, region, static region => region.View.Render(region));
            Rendering = null;
            if (run.Blocking)
            {
                Troubles.Add(region, null);
            }
            else if (run.Exception is { } error)
            {
                Fail(region, error);
            }
            else
            {
                Accept(region, run.Result);
            }
        }
        catch (Exception error)
        {
            Fail(region, error);
        }
    }

    private void Prepare(Region region)
    {
        var wrote = false;
        if (region.HasStarted)
        {
            wrote = region.Size > 0 && Notify(region, Stage.WillUpdate);
        }
        else
        {
            region.View = region.View.Mount(region);
            if (region.View is ILifecycle view)
            {
                wrote = Invoke(view, Stage.WillMount) | Companion?.Mounted(region) == true;
            }

            region.HasStarted = true;
        }

        if (wrote)
        {
            Resnapshot();
        }
    }

    private void Accept(Region region, DomContent? output)
    {
        if (!ReferenceEquals(output, SameOutput))
        {
            var packed = TreePacker.Pack(output, region.Depth, settings.MaxTreeDepth);
            RequireRoom(packed.Cells.Length - region.Size);
            var matches = ChildMatching.Match(region.Children, packed.Regions, out var gone, out var duplicateKey);
            if ((packed.DuplicateKey ?? duplicateKey) is { } key)
            {
                log.DuplicateKey(region.Name, key);
            }

            foreach (var child in gone)
            {
                Unmount(child, inPass: true);
            }

            Adopt(region, packed, matches);
        }

        Troubles.Remove(region);
        var size = region.Size;
        region.View.Rendered(region);
        _size += region.Size - size;
        Output.Add(region);
    }

    public void RequireRoom(int cells)
    {
        if (_size + cells > settings.MaxTreeSize)
        {
            throw new InvalidOperationException($"The page is larger than {settings.MaxTreeSize} cells (actor-reactive.pages.max-tree-size). Show long lists with a VirtualList.");
        }
    }

    private void Adopt(Region region, PackResult packed, Region?[] children)
    {
        for (var i = 0; i < children.Length; i++)
        {
            var site = packed.Regions[i];
            var child = children[i] ??= Add(region, site.Scope, (IView)site.Region);
            child.Depth = (short)site.Depth;
            child.IsInDisabledFieldset = site.Disabled;
            packed.Cells[site.Offset] = child;
        }

        _size += packed.Cells.Length - region.Size;
        Output.DropSplice(region);
        region.Pending = packed.Cells;
        region.SetChildren(children.Length == 0 ? [] : (Region[])children!);
        for (var i = 0; i < children.Length; i++)
        {
            Update(children[i]!, (IView)packed.Regions[i].Region);
        }
    }

    public Region Add(Region? parent, string scope, IView view)
    {
        var region = new Region(this, parent, ++_lastId, scope, view) { IsStale = true };
        Enter(region);
        if (parent is null)
        {
            _stale.Add(region);
        }

        return region;
    }

    private void Fail(Region region, Exception error)
    {
        region.IsStale = false;
        log.RenderFailed(error, region.Name);
        Troubles.Add(region, error);
    }

    public void Unmount(Region region, bool inPass)
    {
        (region.View as ILifecycle)?.Leaving();
        if (region.HasStarted && Notify(region, Stage.WillUnmount) && inPass)
        {
            Resnapshot();
        }

        region.IsMounted = false;
        _size -= Rest?.Drop(region) ?? 0;
        foreach (var child in region.Slots)
        {
            if (child is not null)
            {
                Unmount(child, inPass);
            }
        }

        _size -= region.Size;
        _regions.Remove(region.Id);
        readers.Remove(region);
        Troubles.Remove(region);
        Output.DropSplice(region);
        region.SetChildren([]);
        (region.Shown, region.Pending) = (null, null);
        if (region.View is ILifecycle view && (region.HasStarted || view.IsAlwaysReleased))
        {
            Companion?.Unmounted(region);
            _ = ReleaseAsync(view);
        }
    }

    private async Task ReleaseAsync(ILifecycle view)
    {
        try
        {
            await view.ReleaseAsync().ConfigureAwait(false);
        }
        catch (Exception error)
        {
            log.CallbackFailed(error, view.Owner.GetType().Name, nameof(IDisposable.Dispose));
        }
    }
}
