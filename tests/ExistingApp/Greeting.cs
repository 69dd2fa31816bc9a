using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ExistingApp;

public sealed class Greeting(Tenant tenant) : Component
{
    private readonly ReactiveVariable<string> _note = new("");

    protected override DomContent Render() => Div(
        P($"{Tab.User.Identity.Name ?? "A guest"} at {tenant.Name} notes \"{_note.Get()}\"").Id("greeting"),
        Input().Id("note").Value(_note.Get(), _note.Set),
        Button("Account").Id("account").OnClick(() => Tab.Navigate("/account")));
}
