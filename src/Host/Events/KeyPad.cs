using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Events;

/// <summary>Key filters, a cancelled default and a listener on the window.</summary>
internal sealed class KeyPad : Component
{
    private const int Columns = 9;
    private const int Rows = 5;

    private readonly ReactiveVariable<(int X, int Y)> _place = new((Columns / 2, Rows / 2));

    protected override DomContent Render()
    {
        var (x, y) = _place.Get();
        return Section(
            H2("Keyboard"),
            P("Press ", Kbd("Ctrl"), " ", Kbd("K"), " anywhere to focus the pad, then steer with the arrow keys. No other key is sent.").Class("hint"),
            Div(Svg.Root(Svg.Rect().X(x + 0.1).Y(y + 0.1).Width(0.8).Height(0.8).Rx(0.2)).ViewBox(0, 0, Columns, Rows).AriaHidden())
                .Id("keys").Class("pad").TabIndex(0).Role("application").AriaLabel("Arrow key pad")
                .OnKeyDown(Steer, new() { Keys = "ArrowLeft ArrowRight ArrowUp ArrowDown", PreventDefault = true })
                .OnKeyDown(() => Tab.Focus("keys"), new() { Keys = "Ctrl+k Meta+k", PreventDefault = true, OnWindow = true }),
            Output($"Column {x + 1}, row {y + 1}").Id("place")).Class("card");
    }

    private void Steer(DomEvent key) => _place.Update(place => key.Key switch
    {
        "ArrowLeft" => place with { X = Math.Max(place.X - 1, 0) },
        "ArrowRight" => place with { X = Math.Min(place.X + 1, Columns - 1) },
        "ArrowUp" => place with { Y = Math.Max(place.Y - 1, 0) },
        _ => place with { Y = Math.Min(place.Y + 1, Rows - 1) },
    });
}
