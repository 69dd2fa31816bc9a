using ActorReactive.Dom.Tree;

namespace ActorReactive.Dom;

/// <summary>Changes a tree by building a new one. Thread-safe while nobody changes the original; not reactive.</summary>
public static class TreeRebuilding
{
    /// <summary>
    /// Copies the tree, passing each element below its root to <paramref name="change"/>, children before their parent.
    /// The function gets a copy that it may change, and returns what takes its place: the same element, another node,
    /// a fragment, or null for nothing.
    /// </summary>
    public static DomElement Rebuild(this DomElement root, Func<DomElement, DomContent?> change) => Rebuild(root, change, 0);

    /// <inheritdoc cref="Rebuild(DomElement, Func{DomElement, DomContent})"/>
    public static DomFragment Rebuild(this DomFragment root, Func<DomElement, DomContent?> change) =>
        new DomFragment().Add(RebuildChildren(root, change, 0));

    private static DomElement Rebuild(DomElement element, Func<DomElement, DomContent?> change, int depth)
    {
        var copy = DomElement.Restore(element.TagName, element.ElementId, [.. element.AttributeSpan], []);
        copy.SetListeners([.. element.ListenerSpan]);
        return copy.Key(element.ElementKey).Add(RebuildChildren(element, change, depth));
    }

    private static DomContent?[] RebuildChildren(DomContainer parent, Func<DomElement, DomContent?> change, int depth)
    {
        ArgumentNullException.ThrowIfNull(change);
        depth = TreeDepth.Descend(depth);
        DomContent?[] children = [.. parent.ChildSpan];
        for (var i = 0; i < children.Length; i++)
        {
            if (children[i] is DomElement child)
            {
                children[i] = change(Rebuild(child, change, depth));
            }
        }

        return children;
    }
}
