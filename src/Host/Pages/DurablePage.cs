using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Pages;

internal sealed class DurablePage(SharedState state) : Page
{
    private readonly SharedVariable<long> _count = state.Variable("counter", 0L);

    protected override DomElement Document() =>
        Exhibits.Durable.Around(
            Div(
                Span(Live.Region(() => $"{_count.Get()}")).Id("count"),
                Button("+").Id("inc").OnClick(() => _count.UpdateAsync(n => n + 1))).Class("card tally"));
}
