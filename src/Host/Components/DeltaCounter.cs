using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Components;

/// <summary>Two counters, of which the first sets the step of the second.</summary>
internal sealed class DeltaCounter : Component
{
    private readonly ReactiveVariable<int> _delta = new(1);

    protected override DomContent Render() =>
        Fragment(
            new Counter { Props = new("delta", Count: _delta) },
            new Counter { Props = new("count", Delta: _delta) });
}
