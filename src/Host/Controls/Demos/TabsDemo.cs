using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Controls.Demos;

internal sealed class TabsDemo : Component
{
    protected override DomContent Render() => new TabSet
    {
        Id = "order",
        Label = "Order",
        QueryName = "tab",
        Panels =
        [
            new("items", "Items", P("Two loaves and a litre of juice.")),
            new("delivery", "Delivery", P("Tomorrow, between 8 and 10.")),
            new("note", "Note", Input().Id("order-note").AriaLabel("Note").Placeholder("What you type here stays").Class("ar-input")),
        ],
    };
}
