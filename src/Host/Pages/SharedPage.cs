using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Pages;

internal sealed class SharedPage : Page
{
    private static readonly ReactiveVariable<int> Everyone = new(0);

    protected override DomElement Document() =>
        Exhibits.Shared.Around(
            Div(
                Span(Live.Region(() => $"{Everyone.Get()}")).Id("count"),
                Button("+").Id("inc").OnClick(() => Everyone.Update(n => n + 1))).Class("card tally"));
}
