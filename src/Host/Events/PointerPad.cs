using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Events;

/// <summary>A throttled pointer listener, and a click that does not reach the element around it.</summary>
internal sealed class PointerPad : Component
{
    private const int MaxDots = 50;

    private readonly ReactiveVariable<(double X, double Y)?> _pointer = new(null);
    private readonly ReactiveList<(double X, double Y)> _dots = new();

    protected override DomContent Render() =>
        Section(
            H2("Pointer"),
            P("Moves are sent at most 30 times a second. Click to leave a dot, and click a dot to take it away.").Class("hint"),
            Div(Svg.Root(Fragment(_dots.Select(Dot))).AriaHidden()).Id("pointer").Class("pad")
                .On("pointermove", move => _pointer.Set((move.OffsetX, move.OffsetY)), new() { Throttle = TimeSpan.FromMilliseconds(33) })
                .On("pointerleave", () => _pointer.Set(null))
                .OnClick(click => _dots.ReplaceAll([.. _dots.TakeLast(MaxDots - 1), (click.OffsetX, click.OffsetY)])),
            P(Live.Region(() => _pointer.Get() is var (x, y) ? $"x {x:0}, y {y:0}" : "Outside the pad")).Id("position")).Class("card");

    private DomElement Dot((double X, double Y) dot) =>
        Svg.Circle().Cx(dot.X).Cy(dot.Y).R(10).OnClick(() => _dots.Remove(dot), new() { StopPropagation = true });
}
