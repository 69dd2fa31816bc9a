using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Components;

/// <param name="Name">What it counts, for the buttons' labels.</param>
/// <param name="Count">A variable to count in, if not the counter's own.</param>
/// <param name="Delta">The size of a step, if not 1.</param>
internal sealed record CounterProps(string Name, ReactiveVariable<int>? Count = null, ReactiveVariable<int>? Delta = null);

internal sealed class Counter : Component<CounterProps>
{
    private readonly ReactiveVariable<int> _ownCount = new(0);

    private ReactiveVariable<int> Count => Props.Count ?? _ownCount;

    protected override DomContent Render() =>
        Div(
            Span(Props.Name),
            Button("−").AriaLabel($"Decrease {Props.Name}").OnClick(() => Step(-1)),
            Output($"{Count.Get()}").AriaLabel(Props.Name),
            Button("+").AriaLabel($"Increase {Props.Name}").OnClick(() => Step(+1))).Class("stepper");

    private void Step(int direction)
    {
        var step = direction * (Props.Delta?.Get() ?? 1);
        Count.Update(count => count + step);
    }
}
