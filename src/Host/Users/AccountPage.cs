using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Users;

internal sealed class AccountPage : Page
{
    protected override DomElement Document() =>
        Exhibits.Account.Around(
            Form(
                H2($"Hello, {Tab.User.Identity?.Name}").Id("greeting"),
                P("You are signed in to the demo. Open this page in a second tab and sign out in either: both leave at once.").Class("hint"),
                Div(Button("Sign out").Id("sign-out"))).Method("post").Action("/sign-out").Class("card narrow"));
}
