using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Graph.Readers;

namespace ActorReactive.Pages.Regions;

/// <summary>A mounted part of a page: its view, what it read, and its output. A page can have 100,000, so it is kept small.</summary>
internal sealed class Region : Reader, IPackedRegion
{
    private object[]? _shown;

    // Once rows have been changed in place or have rested, it is also the region's output, and may have room to spare.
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

    /// <summary>Wakes every resting row, as <see cref="Shown"/> does.</summary>
    public ArraySegment<Region> Children => new(Awake()._children, 0, _childCount);

    public int ChildCount => _childCount;

    /// <summary>The children as they are, with null for each resting row.</summary>
    public Span<Region> Slots => _children.AsSpan(0, _childCount);

    /// <summary>The keys of the children, in no order. It wakes no row.</summary>
    public IEnumerable<object?> ChildKeys =>
        _children.Take(_childCount).Where(row => row is not null).Select(row => row.View.Key).Concat(HasRestingRows ? Tree.Rest!.Of(this).Keys : []);

    /// <summary>What the browser shows once it has applied every frame sent; null until the region is first sent.</summary>
    public object[]? Shown { get => Awake()._shown; set => _shown = value; }

    public bool HasBeenShown => _shown is not null;

    /// <summary>Output that is newer than <see cref="Shown"/>.</summary>
    public object[]? Pending { get; set; }

    /// <summary>How many regions enclose this one.</summary>
    public short Level { get; }

    /// <summary>How many regions and elements enclose this one.</summary>
    public short Depth { get; set; }

    public int LastHandle { get; set; }

    /// <summary>For a row: the <see cref="RowRest.Stamp"/> of when it was last offered inputs, or woke.</summary>
    public byte LastUsed { get; set; }

    public bool HasRestingRows { get; set; }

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

    public int Size => (Pending ?? _shown) is var cells && cells == _children ? _childCount : cells?.Length ?? 0;

    /// <summary>What a message calls the region: the nearest page or component.</summary>
    public string Name => View is ILifecycle view ? view.Owner.GetType().Name : Parent?.Name ?? "page";

    public object[] Show()
    {
        (_shown, Pending) = (Awake().Pending ?? _shown ?? [], null);
        return _shown;
    }

    public void SetChildren(Region[] children) => (_children, _childCount) = (children, children.Length);

    /// <summary>Rows can come and go in place only while the browser has, or is about to have, exactly the present ones.</summary>
    public bool CanChangeRows(List<RowChange> changes) => (HasBeenShown && Pending is null) || changes.TrueForAll(change => change.KeepsRowsOf(this));

    /// <summary>Gives some children, and wakes only the rows around them. For an empty range it makes way for an insertion.</summary>
    public ArraySegment<Region> Rows(int start, int count)
    {
        if (HasRestingRows)
        {
            Tree.Rest!.Wake(this, start, count);
        }

        return new(_children, start, count);
    }

    /// <summary>For a region that shows nothing but its children: gives their array, to be changed in place, and sets their number.</summary>
    public Region[] ResizeRows(int count)
    {
        if (count > _children.Length)
        {
            Array.Resize(ref _children, count + (count / 4));
        }

        (_childCount, _shown, Pending) = (count, _children, _children);
        return _children;
    }

    /// <summary>For a list with no pending output: its children become its output, so that nothing else holds a row.</summary>
    public void BeginResting()
    {
        (_shown, HasRestingRows) = (_children, true);
        View.Resting(this);
    }

    public int NewHandle() => ++LastHandle;

    public string UniqueId(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return $"{name}-r{Id}";
    }

    private Region Awake()
    {
        if (HasRestingRows)
        {
            Tree.Rest!.WakeAll(this);
        }

        return this;
    }
}
