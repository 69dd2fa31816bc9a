using System.Text.Json;

namespace ActorReactive.Dom;

/// <summary>Attributes that tell the browser client how to treat an element.</summary>
public static class ClientSetters
{
    /// <summary>
    /// Hands the element to the script registered with <c>ActorReactive.hook(name, …)</c>, which is told when the
    /// element is mounted, updated and removed.
    /// </summary>
    /// <param name="element">The element.</param>
    /// <param name="name">The hook's name.</param>
    /// <param name="data">What the hook gets as its second argument, sent as JSON with the web defaults.</param>
    public static DomElement Hook(this DomElement element, string name, object? data = null)
    {
        ArgumentNullException.ThrowIfNull(element);
        ArgumentException.ThrowIfNullOrEmpty(name);
        return element.Set("data-hook", name).Set("data-hook-data", data is null ? null : JsonSerializer.Serialize(data, JsonSerializerOptions.Web));
    }

    /// <summary>Leaves the element's content to a script. Its children are shown at first and never patched; its attributes still are.</summary>
    public static DomElement Unmanaged(this DomElement element)
    {
        ArgumentNullException.ThrowIfNull(element);
        return element.Set("data-unmanaged");
    }

    /// <summary>Makes a link load its page over HTTP instead of the open socket.</summary>
    public static DomElement FullLoad(this DomElement element)
    {
        ArgumentNullException.ThrowIfNull(element);
        return element.Set("data-full-load");
    }
}
