using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase;

internal sealed class SharedPage : Page
{
    private static readonly ReactiveVariable<int> Everyone = new(0);

    protected override DomElement Document() =>
        Div(
            Button("+").Id("inc").OnClick(() => Everyone.Update(n => n + 1)),
            Span($"{Everyone.Get()}").Id("count"));
}
