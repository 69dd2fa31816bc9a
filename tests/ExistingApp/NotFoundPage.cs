using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ExistingApp;

internal sealed class NotFoundPage : Page
{
    protected override DomElement Document() => H1("Nothing is here");
}
