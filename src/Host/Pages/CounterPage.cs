using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Pages;

[Resumable]
internal sealed class CounterPage : Page
{
    private readonly ReactiveVariable<int> _count = new(0);

    // The region is optional. With it, a click renders the number and not the page.
    protected override DomElement Document() =>
        Exhibits.Counter.Around(
            Div(
                Span(Live.Region(() => $"{_count.Get()}")).Id("count"),
                Button("+").Id("inc").OnClick(() => _count.Update(n => n + 1))).Class("card tally"));
}
