using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

public sealed class Star : Component
{
    private readonly ReactiveVariable<bool> _isOn = new(false);

    protected override DomContent Render() =>
        Button(_isOn.Get() ? "★" : "☆").Class("star").OnClick(() => _isOn.Update(was => !was));
}
