using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Controls.Demos;

internal sealed class DisclosureDemo : Component
{
    protected override DomContent Render() =>
        Div(
            new Disclosure { Id = "returns", Group = "questions", Title = "Can I return an item?", Content = P("Yes, within thirty days.") },
            new Disclosure { Id = "abroad", Group = "questions", Title = "Do you deliver abroad?", Content = P("To most of Europe.") });
}
