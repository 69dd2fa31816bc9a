using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Events;

internal sealed class EventsPage : Page
{
    protected override DomElement Document() => Exhibits.Events.Around(Div(new KeyPad(), new PointerPad()).Class("columns"), new Board());
}
