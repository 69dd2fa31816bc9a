using System.Runtime.CompilerServices;

namespace ActorReactive.Dom.Diff;

/// <summary>Where a render put a region. The caller replaces the cell with the mounted region.</summary>
/// <param name="Offset">The index of the cell.</param>
/// <param name="Region">What the render put there.</param>
/// <param name="Scope">The keys and ids of the enclosing elements, which are part of the region's identity.</param>
/// <param name="Depth">How deep the region is in the page.</param>
/// <param name="Disabled">Whether a disabled <c>fieldset</c> encloses it.</param>
internal readonly record struct RegionSite(int Offset, DomRegion Region, string Scope, int Depth, bool Disabled);

/// <summary>A packed tree, with what the page must still do about it.</summary>
internal readonly record struct PackResult(object[] Cells, RegionSite[] Regions, string? DuplicateKey);

/// <summary>Copies a tree into the layout of <see cref="PackedNode"/>. The tree is not kept, so it need not be frozen.</summary>
internal sealed class TreePacker
{
    private const int LargestKeptBuffer = 16 * 1024;

    // Empty for a frozen element that has listeners or regions: those belong to one page.
    private static readonly ConditionalWeakTable<DomElement, object[]> Shared = [];

    [ThreadStatic]
    private static TreePacker? _idle;

    private readonly List<object> _cells = [];
    private readonly List<RegionSite> _regions = [];
    private readonly List<string> _scope = [];
    private string? _joinedScope;
    private string? _duplicateKey;
    private bool _hasListeners;
    private bool _shares;
    private int _maxDepth;

    /// <exception cref="InvalidOperationException">The tree goes deeper than <paramref name="maxDepth"/>.</exception>
    public static PackResult Pack(DomContent? content, int depth, int maxDepth)
    {
        var packer = _idle ?? new TreePacker();
        _idle = null;
        packer._maxDepth = maxDepth;
        packer._shares = true;
        packer.AddAll(content switch { null => [], DomFragment fragment => fragment.ChildSpan, _ => new(in content) }, depth, disabled: false);
        var result = new PackResult([.. packer._cells], [.. packer._regions], packer._duplicateKey);
        if (packer._cells.Capacity <= LargestKeptBuffer)
        {
            packer._cells.Clear();
            packer._regions.Clear();
            packer._duplicateKey = null;
            _idle = packer;
        }

        return result;
    }

    private void AddAll(ReadOnlySpan<DomContent> nodes, int depth, bool disabled)
    {
        if (depth > _maxDepth)
        {
            throw new InvalidOperationException($"The page is nested more than {_maxDepth} deep (actor-reactive.pages.max-tree-depth). Does a component render itself?");
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        HashSet<string>? keys = null;
        foreach (var node in nodes)
        {
            if (node is DomElement element)
            {
                if (nodes.Length > 1 && element.ElementKey is { } key && !(keys ??= []).Add(key))
                {
                    _duplicateKey = key;
                }

                Add(element, depth, disabled);
            }
            else if (node is DomRegion region)
            {
                _regions.Add(new(_cells.Count, region, _joinedScope ??= string.Join('\0', _scope), depth + 1, disabled));
                _cells.Add(region);
            }
            else if (node.Text() is { Length: > 0 } text)
            {
                _cells.Add(text);
            }
        }
    }

    private void Add(DomElement element, int depth, bool disabled)
    {
        if (_shares && element.IsFrozen && Share(element, depth) is { Length: > 0 } shared)
        {
            _cells.Add(shared);
            return;
        }

        var start = _cells.Count;
        AddStartTag(element);
        var identity = element.ElementKey ?? element.ElementId;
        if (identity is not null)
        {
            _scope.Add(identity);
            _joinedScope = null;
        }

        AddAll(element.ChildSpan, depth + 1, disabled || (element.TagName == "fieldset" && ((ElementShape)_cells[start]).AttributeNames.Contains("disabled")));
        if (identity is not null)
        {
            _scope.RemoveAt(_scope.Count - 1);
            _joinedScope = null;
        }

        _cells[start + 1] = PackedNode.Box(_cells.Count - start);
    }

    private void AddStartTag(DomElement element)
    {
        _cells.Add(ElementShape.Of(element));
        _cells.Add(PackedNode.Box(0));
        if (element.ElementKey is { } key)
        {
            _cells.Add(key);
        }

        if (element.ElementId is { } id)
        {
            _cells.Add(id);
        }

        for (var i = 1; i < element.AttributeSpan.Length; i += 2)
        {
            _cells.Add(element.AttributeSpan[i]);
        }

        if (!element.ListenerSpan.IsEmpty)
        {
            _hasListeners = true;
            _cells.Add(PackedNode.Box(0));
            foreach (var listener in element.ListenerSpan)
            {
                _cells.Add(listener.Handler);
            }
        }
    }

    private object[] Share(DomElement element, int depth)
    {
        if (!Shared.TryGetValue(element, out var cells))
        {
            var packer = new TreePacker { _maxDepth = _maxDepth };
            packer.Add(element, depth, disabled: false);
            _duplicateKey ??= packer._duplicateKey;
            cells = Shared.GetOrAdd(element, packer._hasListeners || packer._regions.Count > 0 ? Array.Empty<object>() : [.. packer._cells]);
        }

        return cells;
    }
}
