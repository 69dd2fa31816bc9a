using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Controls.Demos;

internal sealed class ToastDemo : Component
{
    protected override DomContent Render() =>
        Div(
            Button("Succeed").Id("succeed").Class("ar-button").OnClick(() => Tab.Toast("Your changes are saved.", ToastKind.Success)),
            Button("Fail").Id("fail").Class("ar-button").OnClick(() => Tab.Toast("The printer did not answer.", ToastKind.Error))).Class("toolbar");
}
