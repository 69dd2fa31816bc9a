using ActorReactive.Dom;

namespace ActorReactive;

/// <summary>Attaches <see cref="Measurements"/> to an element.</summary>
public static class MeasurementSetters
{
    /// <summary>Has the browser report this element to <paramref name="measurements"/>. Reactive: call it in a render.</summary>
    public static DomElement Measure(this DomElement element, Measurements measurements)
    {
        ArgumentNullException.ThrowIfNull(element);
        ArgumentNullException.ThrowIfNull(measurements);
        return measurements.Attach(element);
    }
}
