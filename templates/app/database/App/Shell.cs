using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

/// <summary>The frame around every page. It stays while the page inside changes.</summary>
public sealed class Shell : PageShell
{
    /// <summary>A page's content, with its heading and the tab's title.</summary>
    public static DomElement Titled(string title, params DomContent?[] content) =>
        Root(Head(Title($"{title} · My-App")), Body(H1(title), Fragment(content)));

    protected override DomElement Document(DomContent page) =>
        Root(
            Head(
                Meta().Charset("utf-8"),
                Meta().Name("viewport").Content("width=device-width, initial-scale=1"),
                Title("My-App"),
                Link().Rel("icon").Href("/icon.svg"),
                Link().Rel("stylesheet").Href("/site.css")),
            Body(
                new ControlHost(),
                Header(
                    Strong("My-App"),
#if (identity)
                    Nav(Tab.Link("/", "Products")),
                    A(Tab.User.Identity?.Name).Href("/Identity/Account/Manage").Id("user"),
                    Form(Button("Sign out").Id("sign-out").Class("ar-button")).Method("post").Action("/Identity/Account/Logout?returnUrl=/")),
#else
                    Nav(Tab.Link("/", "Products"))),
#endif
                Main(P(Tab.Flash).Id("flash").Role("status"), page))).Lang("en");
}
