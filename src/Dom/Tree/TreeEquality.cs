namespace ActorReactive.Dom.Tree;

/// <summary>Structural equality and the hash that agrees with it.</summary>
internal static class TreeEquality
{
    public static bool Equal(DomContainer left, DomContainer right, int depth)
    {
        if (ReferenceEquals(left, right))
        {
            return true;
        }

        var leftChildren = left.ChildSpan;
        var rightChildren = right.ChildSpan;
        if (leftChildren.Length != rightChildren.Length || !EqualWithoutChildren(left, right))
        {
            return false;
        }

        depth = TreeDepth.Descend(depth);
        for (var i = 0; i < leftChildren.Length; i++)
        {
            var equal = leftChildren[i] is DomElement a && rightChildren[i] is DomElement b
                ? Equal(a, b, depth)
                : leftChildren[i].Equals(rightChildren[i]);
            if (!equal)
            {
                return false;
            }
        }

        return true;
    }

    public static int Hash(DomContainer container, int depth)
    {
        depth = TreeDepth.Descend(depth);
        var hash = new HashCode();
        if (container is DomElement element)
        {
            hash.Add(HashCode.Combine(element.TagName, element.ElementId, element.ElementKey));
            foreach (var nameOrValue in element.AttributeSpan)
            {
                hash.Add(nameOrValue);
            }

            foreach (var listener in element.ListenerSpan)
            {
                hash.Add(listener);
            }
        }

        foreach (var child in container.ChildSpan)
        {
            hash.Add(child is DomElement nested ? Hash(nested, depth) : child.GetHashCode());
        }

        return hash.ToHashCode();
    }

    private static bool EqualWithoutChildren(DomContainer left, DomContainer right) => (left, right) switch
    {
        (DomElement a, DomElement b) =>
            a.TagName == b.TagName && a.ElementId == b.ElementId && a.ElementKey == b.ElementKey
            && a.AttributeSpan.SequenceEqual(b.AttributeSpan) && a.ListenerSpan.SequenceEqual(b.ListenerSpan),
        _ => left is DomFragment && right is DomFragment,
    };
}
