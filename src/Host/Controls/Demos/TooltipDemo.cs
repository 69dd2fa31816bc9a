using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Controls.Demos;

internal sealed class TooltipDemo : Component
{
    protected override DomContent Render() =>
        Div(new Tooltip { Id = "archive-tip", Text = "Hides the order, and keeps its invoice", For = Button("Archive").Id("archive").Class("ar-button") });
}
