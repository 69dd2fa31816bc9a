using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Orders;

/// <summary>An HTTP redirect when it is loaded, and a navigation when a link leads here over the socket.</summary>
internal sealed class LatestOrderPage : Page
{
    protected override void WillMount() => Tab.Navigate($"/orders/{OrderPage.LastId}", replace: true);

    protected override DomElement Document() => Exhibits.Routing.Around();
}
