using System.Runtime.CompilerServices;
using System.Text;
using ActorReactive.Dom.Tree;

namespace ActorReactive.Dom;

/// <summary>
/// An element or a fragment: a list of children that can only be appended to or cleared. It never holds null, a
/// fragment, empty text or two texts in a row. Not reactive, and thread-safe only while nobody changes it.
/// </summary>
public abstract class DomContainer : DomContent
{
    private DomContent[] _children = [];
    private int _count;
    private bool _frozen;

    private protected DomContainer()
    {
    }

    /// <inheritdoc/>
    public sealed override bool IsFrozen => _frozen;

    /// <summary>A live view of the children.</summary>
    public DomChildren Children => new(this);

    internal ReadOnlySpan<DomContent> ChildSpan => new(_children, 0, _count);

    /// <summary>Appends children. Nulls are ignored, fragments are inlined and neighbouring texts are merged.</summary>
    /// <exception cref="InvalidOperationException">This node is frozen, or is one of the children.</exception>
    public abstract DomContainer Add(params ReadOnlySpan<DomContent?> children);

    /// <summary>Appends a sequence of children, by the same rules as single ones.</summary>
    /// <exception cref="InvalidOperationException">This node is frozen, or is one of the children.</exception>
    [OverloadResolutionPriority(-1)]
    public abstract DomContainer Add(IEnumerable<DomContent?>? children);

    /// <inheritdoc/>
    public abstract override DomContainer Freeze();

    /// <inheritdoc/>
    public abstract override DomContainer Clone();

    /// <inheritdoc/>
    public sealed override string Text()
    {
        if (ChildSpan is [DomText only])
        {
            return only.Text();
        }

        var text = new StringBuilder();
        AppendText(text, 0);
        return text.ToString();
    }

    /// <summary>The children that are elements.</summary>
    public IEnumerable<DomElement> Elements() => Children.OfType<DomElement>();

    /// <summary>The children that have this tag name, in any case.</summary>
    public IEnumerable<DomElement> Elements(string tagName) => WithTag(Elements(), tagName);

    /// <summary>The first child that has this tag name, or null.</summary>
    public DomElement? Element(string tagName) => Elements(tagName).FirstOrDefault();

    /// <summary>All elements below this node, lazily, in document order.</summary>
    public IEnumerable<DomElement> Descendants()
    {
        var path = new Stack<(DomContainer Parent, int Next)>([(this, 0)]);
        while (path.TryPop(out var place))
        {
            if (place.Next >= place.Parent._count)
            {
                continue;
            }

            path.Push((place.Parent, place.Next + 1));
            if (place.Parent._children[place.Next] is DomElement element)
            {
                TreeDepth.Descend(path.Count);
                yield return element;
                path.Push((element, 0));
            }
        }
    }

    /// <summary>The elements below this node that have this tag name, in any case.</summary>
    public IEnumerable<DomElement> Descendants(string tagName) => WithTag(Descendants(), tagName);

    /// <summary>The first element below this node that has this id, or null.</summary>
    public DomElement? ElementById(string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        return Descendants().FirstOrDefault(element => element.ElementId == id);
    }

    /// <summary>The elements below this node whose <c>name</c> attribute has this value.</summary>
    public IEnumerable<DomElement> ElementsByName(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Descendants().Where(element => element.Find("name") == name);
    }

    /// <summary>Compares tags, ids, keys, attributes, listeners and children, in order. Being frozen does not count.</summary>
    public sealed override bool Equals(object? obj) => obj is DomContainer other && TreeEquality.Equal(this, other, 0);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => TreeEquality.Hash(this, 0);

    /// <summary>The HTML of this node or, where it has none, the reason.</summary>
    public sealed override string ToString()
    {
        try
        {
            return ToHtml();
        }
        catch (InvalidOperationException error)
        {
            return $"{GetType().Name}: {error.Message}";
        }
    }

    internal void SetChildren(DomContent[] children, int count) => (_children, _count) = (children, count);

    internal void MarkFrozen() => _frozen = true;

    internal void ThrowIfFrozen()
    {
        if (_frozen)
        {
            throw new InvalidOperationException("This node is frozen. Change a Clone() of it instead.");
        }
    }

    // Children first: a node that says it is frozen must have nothing changeable below it, even after an error.
    private protected void FreezeTree(int depth)
    {
        if (_frozen)
        {
            return;
        }

        depth = TreeDepth.Descend(depth);
        foreach (var child in ChildSpan)
        {
            (child as DomElement)?.FreezeTree(depth);
        }

        _frozen = true;
    }

    private protected void CopyChildrenFrom(DomContainer source, bool withListeners, int depth)
    {
        depth = TreeDepth.Descend(depth);
        var copies = source.ChildSpan.ToArray();
        for (var i = 0; i < copies.Length; i++)
        {
            if (copies[i] is DomElement element)
            {
                copies[i] = element.Copy(withListeners, depth);
            }
        }

        SetChildren(copies, copies.Length);
    }

    // The sequence is read to its end first, so it may be a view of this node, and an error in it changes nothing.
    private protected void Append(IEnumerable<DomContent?>? items) =>
        Append(new ReadOnlySpan<DomContent?>(items?.ToArray()));

    private protected void Append(ReadOnlySpan<DomContent?> items)
    {
        ThrowIfFrozen();
        var afterText = ChildSpan is [.., DomText];
        var needed = _count + CountSlots(items, ref afterText);
        if (needed > _children.Length)
        {
            // Exact for a builder's one call, doubling for a loop of calls.
            Array.Resize(ref _children, Math.Max(needed, _count * 2));
        }

        StringBuilder? mergedText = null;
        Store(items, ref mergedText);
        FinishText(ref mergedText);
    }

    private static IEnumerable<DomElement> WithTag(IEnumerable<DomElement> elements, string tagName)
    {
        ArgumentNullException.ThrowIfNull(tagName);
        return elements.Where(element => element.TagName.Equals(tagName, StringComparison.OrdinalIgnoreCase));
    }

    private int CountSlots(ReadOnlySpan<DomContent?> items, ref bool afterText)
    {
        var slots = 0;
        foreach (var item in items)
        {
            if (ReferenceEquals(item, this))
            {
                throw new InvalidOperationException("A node cannot be added to itself. Add a Clone() of it instead.");
            }

            switch (item)
            {
                case DomFragment fragment:
                    slots += CountSlots(fragment.ChildSpan, ref afterText);
                    break;
                case DomText text when afterText || text.Text().Length == 0:
                    break;
                case not null:
                    afterText = item is DomText;
                    slots++;
                    break;
            }
        }

        return slots;
    }

    private void Store(ReadOnlySpan<DomContent?> items, ref StringBuilder? mergedText)
    {
        foreach (var item in items)
        {
            switch (item)
            {
                case DomFragment fragment:
                    Store(fragment.ChildSpan, ref mergedText);
                    break;
                case DomText text when text.Text().Length == 0:
                    break;
                case DomText text when ChildSpan is [.., DomText last]:
                    (mergedText ??= new StringBuilder(last.Text())).Append(text.Text());
                    break;
                case not null:
                    FinishText(ref mergedText);
                    _children[_count++] = item;
                    break;
            }
        }
    }

    private void FinishText(ref StringBuilder? mergedText)
    {
        if (mergedText is not null)
        {
            _children[_count - 1] = new DomText(mergedText.ToString());
            mergedText = null;
        }
    }

    private void AppendText(StringBuilder text, int depth)
    {
        depth = TreeDepth.Descend(depth);
        foreach (var child in ChildSpan)
        {
            if (child is DomElement element)
            {
                element.AppendText(text, depth);
            }
            else
            {
                text.Append(child.Text());
            }
        }
    }
}
