using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Benchmarks;

/// <summary>Counts each click for its tab and for everyone, and shows the flood.</summary>
[Resumable]
internal sealed class SoakPage(Flood flood) : Page
{
    private static readonly ReactiveVariable<long> Everyone = new(0);

    private readonly ReactiveVariable<long> _count = new(0);

    protected override DomElement Document() =>
        Div(
            Button("+").Id("inc").OnClick(Increment),
            Span($"{_count.Get()}").Id("count"),
            Span($"{Everyone.Get()}").Id("everyone"),
            Span($"{flood.Left.Get()}").Id("left"),
            Span($"{flood.Right.Get()}").Id("right"));

    private void Increment()
    {
        _count.Update(n => n + 1);
        Everyone.Update(n => n + 1);
    }
}
