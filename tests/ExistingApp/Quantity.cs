using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ExistingApp;

public sealed record Offer(string Name, decimal Price);

public sealed class Quantity : Component<Offer>
{
    readonly ReactiveVariable<int> _count = new(1);

    protected override DomContent Render() =>
        Button($"{_count.Get()} {Props.Name}: {_count.Get() * Props.Price:N2}").OnClick(() => _count.Update(n => n + 1));
}
