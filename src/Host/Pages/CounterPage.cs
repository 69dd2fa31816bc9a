using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase;

[Resumable]
internal sealed class CounterPage : Page
{
    private readonly ReactiveVariable<int> _count = new(0);

    protected override DomElement Document() =>
        Div(
            Button("+").Id("inc").OnClick(() => _count.Update(n => n + 1)),
            Span($"{_count.Get()}").Id("count"));
}
