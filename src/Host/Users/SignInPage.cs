using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Users;

internal sealed class SignInPage : Page
{
    protected override DomElement Document() =>
        Exhibits.Account.Around(
            Form(
                H2("Demo sign-in"),
                P("This is a demo. It takes any name and asks for no password, so it protects nothing.").Class("hint"),
                Div(Label("Your name").For("name"), Input().Id("name").Name("name").Required().MaxLength(DemoSignIn.MaxNameLength).AutoComplete("nickname")).Class("field"),
                Tab.Query<bool>("refused") ? P($"Type a name of 1 to {DemoSignIn.MaxNameLength} characters.").Class("problem").Role("alert") : null,
                Div(Button("Sign in").Id("sign-in").Class("primary"))).Method("post").Action("/sign-in").Class("card narrow"));
}
