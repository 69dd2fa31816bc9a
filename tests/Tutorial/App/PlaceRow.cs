using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

public sealed class PlaceRow : Component<string>
{
    private readonly ReactiveVariable<bool> _isStarred = new(false);

    protected override DomContent Render() =>
        Li(Button(_isStarred.Get() ? "★" : "☆").OnClick(() => _isStarred.Update(was => !was)), " ", Span(Props));
}
