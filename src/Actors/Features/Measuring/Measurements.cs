using ActorReactive.Dom;
using ActorReactive.Features.Measuring;
using ActorReactive.Pages.Sessions;

namespace ActorReactive;

/// <summary>
/// The size, offset, scroll position and hover state of one element, in CSS pixels. Keep it in a field, and attach it with
/// <see cref="MeasurementSetters.Measure"/>. The browser reports a value only while a render, a derived value or a loop reads
/// it; until the first report it is zero. Thread-safe and reactive. The values are user input.
/// </summary>
public sealed class Measurements
{
    // The element's own properties in the browser, but for "hover".
    private static readonly string[] Names =
        ["offsetWidth", "offsetHeight", "clientWidth", "clientHeight", "scrollWidth", "scrollHeight", "offsetLeft", "offsetTop", "scrollLeft", "scrollTop", "hover"];

    private readonly ReactiveVariable<double>?[] _values = new ReactiveVariable<double>?[Names.Length];
    private readonly ReactiveVariable<int> _observed = new(0);

    /// <summary>The width with padding and border.</summary>
    public double Width => Read("offsetWidth");

    /// <summary>The height with padding and border.</summary>
    public double Height => Read("offsetHeight");

    /// <summary>The width inside the border and scroll bar.</summary>
    public double ClientWidth => Read("clientWidth");

    /// <summary>The height inside the border and scroll bar.</summary>
    public double ClientHeight => Read("clientHeight");

    /// <summary>The width of the content, with what is scrolled out of view.</summary>
    public double ScrollWidth => Read("scrollWidth");

    /// <summary>The height of the content, with what is scrolled out of view.</summary>
    public double ScrollHeight => Read("scrollHeight");

    /// <summary>The distance from the left edge of the nearest positioned ancestor.</summary>
    public double OffsetLeft => Read("offsetLeft");

    /// <summary>The distance from the top edge of the nearest positioned ancestor.</summary>
    public double OffsetTop => Read("offsetTop");

    /// <summary>How far the content is scrolled sideways.</summary>
    public double ScrollLeft => Read("scrollLeft");

    /// <summary>How far the content is scrolled down.</summary>
    public double ScrollTop => Read("scrollTop");

    /// <summary>Whether the pointer is over the element.</summary>
    public bool IsHovered => Read("hover") != 0;

    /// <summary>The shortest time between two reports; 100 ms by default. The last change is always reported.</summary>
    public TimeSpan Throttle { get => Options.Throttle; init => Options = new() { Throttle = value }; }

    private EventOptions Options { get; init; } = MeasureEvent.Throttled(TimeSpan.FromMilliseconds(100));

    internal DomElement Attach(DomElement element)
    {
        var observed = _observed.Get();
        return observed == 0 ? element : MeasureEvent.Listen(element, string.Join(' ', Names.Where((_, index) => (observed & (1 << index)) != 0)), Take, Options);
    }

    private double Read(string name)
    {
        var index = Array.IndexOf(Names, name);
        if (Volatile.Read(ref _values[index]) is null)
        {
            Interlocked.CompareExchange(ref _values[index], NewValue(1 << index), null);
        }

        return _values[index]!.Get();
    }

    private ReactiveVariable<double> NewValue(int bit) =>
        new ReactiveVariable<double>(0).OnObserved(isObserved => _observed.Update(bits => isObserved ? bits | bit : bits & ~bit));

    private void Take(DomEvent report)
    {
        for (var i = 0; i < Names.Length; i++)
        {
            if (_values[i] is { } variable && MeasureEvent.Number(report, Names[i]) is { } value)
            {
                variable.Set(value);
            }
        }
    }
}
