using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Pages;

internal sealed class NotFoundPage : Page
{
    protected override void WillMount() => Tab.StatusCode = StatusCodes.Status404NotFound;

    protected override DomElement Document() =>
        Exhibits.NotFound.Around(P("There is no page at ", Code(Tab.Path), "."), Div(A("Go to the start").Href("/").Class("button primary")));
}
