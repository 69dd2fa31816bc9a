using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Graph.Readers;

namespace ActorReactive.Pages.Regions;

/// <summary>A mounted part of a page: its view, what it read, and its output. A page can have 100,000, so it is kept small.</summary>
internal sealed class Region : Reader, IPackedRegion
{
    private int _lastHandle;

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

    public Region[] Children { get; set; } = [];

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

    public int Size => (Pending ?? Shown)?.Length ?? 0;

    /// <summary>What a message calls the region: the nearest page or component.</summary>
    public string Name => View is ILifecycle view ? view.Owner.GetType().Name : Parent?.Name ?? "page";

    public object[] Show()
    {
        (Shown, Pending) = (Pending ?? Shown ?? [], null);
        return Shown;
    }

    public int NewHandle() => ++_lastHandle;

    public string UniqueId(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return $"{name}-r{Id}";
    }
}
