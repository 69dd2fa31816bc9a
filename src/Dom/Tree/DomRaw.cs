namespace ActorReactive.Dom;

/// <summary>
/// The storage of nodes, without copies or checks. The setters take over the caller's array, ignore freezing and skip
/// the rules on names and script, so the caller answers for all three. Not thread-safe; not reactive.
/// </summary>
public static class DomRaw
{
    /// <summary>The children, valid until the container next changes.</summary>
    public static ReadOnlySpan<DomContent> Children(DomContainer container) => container.ChildSpan;

    /// <summary>The attributes without the id, as name, value, name, value and so on.</summary>
    public static ReadOnlySpan<string> Attributes(DomElement element) => element.AttributeSpan;

    /// <summary>The listeners, in the order they run.</summary>
    public static ReadOnlySpan<DomListener> Listeners(DomElement element) => element.ListenerSpan;

    /// <summary>Uses the first <paramref name="count"/> entries as the children: no nulls, fragments or adjacent texts.</summary>
    public static void SetChildren(DomContainer container, DomContent[]? buffer, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, buffer?.Length ?? 0);
        container.SetChildren(buffer ?? [], count);
    }

    /// <summary>Uses the array as the attributes: pairs of a valid name, other than <c>id</c>, and its value.</summary>
    public static void SetAttributesUnsafe(DomElement element, string[]? attributes)
    {
        if (attributes?.Length % 2 == 1)
        {
            throw new ArgumentException("Attributes come in pairs of a name and a value.", nameof(attributes));
        }

        element.SetAttributes(attributes ?? []);
    }

    /// <summary>Uses the array, which must hold no null, as the listeners.</summary>
    public static void SetListeners(DomElement element, DomListener[]? listeners) => element.SetListeners(listeners ?? []);

    /// <summary>Marks one container as frozen without visiting its children, which must be frozen already.</summary>
    public static void MarkFrozen(DomContainer container) => container.MarkFrozen();
}
