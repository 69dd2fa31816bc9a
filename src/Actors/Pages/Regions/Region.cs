using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Graph.Readers;

namespace ActorReactive.Pages.Regions;

/// <summary>A mounted part of a page: its view, what it read, and its output. A page can have 100,000, so it is kept small.</summary>
internal sealed class Region : Reader, IPackedRegion
{
    private int _lastHandle;

    // Once rows have been changed in place, it has room to spare and is also the region's output.
    private Region[] _children = [];
    private int _childCount;

    public Region(RegionTree tree, Region? parent, int id, string scope, IView view)
    {
        Tree = tree;
        Parent = parent;
        Id = id;
        Scope = scope;
        View = view;
        Level = (short)(parent is null ? 0 : parent.Level + 1);
    }

    public RegionTree Tree { get; }

    public Region? Parent { get; }

    /// <summary>Never reused in a tab, so an event for a region that is gone finds nothing.</summary>
    public int Id { get; }

    /// <inheritdoc cref="RegionSite.Scope"/>
    public string Scope { get; }

    public IView View { get; set; }

    public ArraySegment<Region> Children => new(_children, 0, _childCount);

    /// <summary>What the browser shows once it has applied every frame sent; null until the region is first sent.</summary>
    public object[]? Shown { get; set; }

    /// <summary>Output that is newer than <see cref="Shown"/>.</summary>
    public object[]? Pending { get; set; }

    /// <summary>How many regions enclose this one.</summary>
    public short Level { get; }

    /// <summary>How many regions and elements enclose this one.</summary>
    public short Depth { get; set; }

    public bool IsMounted { get; set; } = true;

    public bool IsStale { get; set; }

    /// <summary>Whether a boundary shows something else in its place.</summary>
    public bool IsHidden { get; set; }

    /// <summary>Whether its parent's next render must mount another in its place.</summary>
    public bool IsOutdated { get; set; }

    public bool IsInDisabledFieldset { get; set; }

    /// <summary>Whether its last run blocked or failed.</summary>
    public bool HasTrouble { get; set; }

    /// <summary>Whether its will-mount callback has completed.</summary>
    public bool HasStarted { get; set; }

    public bool HasBeenConfirmed { get; set; }

    public bool IsVisible => IsMounted && !IsHidden && !IsOutdated && (Parent is null || Parent.IsVisible);

    public int Size => (Pending ?? Shown) is var cells && cells == _children ? _childCount : cells?.Length ?? 0;

    /// <summary>What a message calls the region: the nearest page or component.</summary>
    public string Name => View is ILifecycle view ? view.Owner.GetType().Name : Parent?.Name ?? "page";

    public object[] Show()
    {
        (Shown, Pending) = (Pending ?? Shown ?? [], null);
        return Shown;
    }

    public void SetChildren(Region[] children) => (_children, _childCount) = (children, children.Length);

    /// <summary>Rows can come and go in place only while the browser has, or is about to have, exactly the present ones.</summary>
    public bool CanChangeRows(List<RowChange> changes) => (Shown is not null && Pending is null) || changes.TrueForAll(change => change.KeepsRowsOf(this));

    /// <summary>For a region that shows nothing but its children.</summary>
    public void ReplaceChildren(int start, int count, Region[] rows)
    {
        var total = _childCount - count + rows.Length;
        if (total > _children.Length)
        {
            Array.Resize(ref _children, total + (total / 4));
        }

        if (count != rows.Length)
        {
            Array.Copy(_children, start + count, _children, start + rows.Length, _childCount - start - count);
            Array.Clear(_children, total, Math.Max(0, _childCount - total));
        }

        rows.CopyTo(_children, start);
        (_childCount, Shown, Pending) = (total, _children, _children);
    }

    public int NewHandle() => ++_lastHandle;

    public string UniqueId(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return $"{name}-r{Id}";
    }
}
