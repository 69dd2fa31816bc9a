using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

public sealed class HomePage : Page
{
    // Static, so every tab shows the same number. An instance field would belong to one tab.
    private static readonly ReactiveVariable<int> Clicks = new(0);

    protected override DomElement Document() =>
        Site.Around(
            "My-App",
            P("Open this page in two tabs, and click in either."),
            P("Clicks: ", Strong($"{Clicks.Get()}").Id("count")),
            Button("Click").Id("inc").OnClick(() => Clicks.Update(n => n + 1)));
}
