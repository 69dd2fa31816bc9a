using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ExistingApp;

[Resumable]
sealed class AccountPage(Tenant tenant) : Page
{
    readonly ReactiveVariable<decimal> _credit = new(0);

    protected override DomElement Document() =>
        Main(
            H1($"{Tab.User.Identity.Name} at {tenant.Name}"),
            P($"From {Tab.Request.ClientAddress} to {Tab.Request.Scheme}://{Tab.Request.Host}").Id("request"),
            Button($"Credit: {_credit.Get():N2}").Id("add").OnClick(() => _credit.Update(credit => credit + 1.5m)),
            Form(Button("Sign out").Id("out")).Set("method", "post").Set("action", Tab.Href("/Identity/Account/Logout")));
}
