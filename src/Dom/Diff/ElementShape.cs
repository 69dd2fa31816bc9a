using ActorReactive.Dom.Events;

namespace ActorReactive.Dom.Diff;

/// <summary>
/// The fixed part of an element: its tag, attribute names and kinds of listener. Packed trees share shapes and
/// hold only the values, and a frame spells each shape once. Immutable.
/// </summary>
internal sealed class ElementShape
{
    // Direct-mapped, so it is bounded and needs no lock: a collision or a race only makes an equal shape twice.
    private static readonly ElementShape?[] Cache = new ElementShape?[8192];

    private readonly uint _hash;

    private ElementShape(DomElement element, uint hash)
    {
        _hash = hash;
        TagName = element.TagName;
        HasKey = element.ElementKey is not null;
        HasId = element.ElementId is not null;
        List<string> names = HasId ? ["id"] : [];
        for (var i = 0; i < element.AttributeSpan.Length; i += 2)
        {
            names.Add(element.AttributeSpan[i]);
        }

        AttributeNames = [.. names];
        Listeners = [.. element.ListenerSpan.ToArray().Select(listener => listener.Kind)];
    }

    public string TagName { get; }

    public bool HasKey { get; }

    /// <summary>Whether the first attribute is <c>id</c>.</summary>
    public bool HasId { get; }

    public string[] AttributeNames { get; }

    public ListenerKind[] Listeners { get; }

    public static ElementShape Of(DomElement element)
    {
        var hash = Mix(element.ElementKey is null ? 0u : 1u, element.TagName);
        hash = Mix(hash, element.ElementId is null ? "" : "id");
        for (var i = 0; i < element.AttributeSpan.Length; i += 2)
        {
            hash = Mix(hash, element.AttributeSpan[i]);
        }

        foreach (var listener in element.ListenerSpan)
        {
            hash = Mix(hash + (uint)listener.Kind.Binding + (uint)(listener.Kind.Options?.GetHashCode() ?? 0), listener.EventName);
        }

        ref var slot = ref Cache[hash % Cache.Length];
        return slot is { } known && known.Fits(element) ? known : slot = new ElementShape(element, hash);
    }

    public override bool Equals(object? obj) =>
        obj is ElementShape other && (other == this || ((TagName, HasKey, HasId) == (other.TagName, other.HasKey, other.HasId)
            && AttributeNames.SequenceEqual(other.AttributeNames) && Listeners.SequenceEqual(other.Listeners)));

    public override int GetHashCode() => (int)_hash;

    // FNV-1a: names are a few letters long, where it beats the randomised string hash.
    private static uint Mix(uint hash, string name)
    {
        foreach (var letter in name)
        {
            hash = (hash ^ letter) * 16777619;
        }

        return (hash ^ (hash >> 15)) * 16777619;
    }

    private bool Fits(DomElement element)
    {
        var attributes = element.AttributeSpan;
        var listeners = element.ListenerSpan;
        var names = AttributeNames.AsSpan(HasId ? 1 : 0);
        if (TagName != element.TagName || HasKey != element.ElementKey is not null || HasId != element.ElementId is not null
            || names.Length * 2 != attributes.Length || Listeners.Length != listeners.Length)
        {
            return false;
        }

        for (var i = 0; i < names.Length; i++)
        {
            if (names[i] != attributes[i * 2])
            {
                return false;
            }
        }

        for (var i = 0; i < listeners.Length; i++)
        {
            if (Listeners[i] != listeners[i].Kind)
            {
                return false;
            }
        }

        return true;
    }
}
