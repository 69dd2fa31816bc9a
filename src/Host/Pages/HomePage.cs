using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Pages;

internal sealed class HomePage(IHostEnvironment environment) : Page
{
    private const string Example = """
        sealed class CounterPage : Page
        {
            static readonly ReactiveVariable<int> Everyone = new(0);

            protected override DomElement Document() =>
                Div(
                    Button("+")
                        .OnClick(() => Everyone.Update(n => n + 1)),
                    Span($"{Everyone.Get()}"));
        }
        """;

    private static readonly Layout Home = new(
        Root(
            SiteParts.HeadFor("ActorReactive"),
            Body(
                Header(SiteParts.Brand),
                Main(
                    Div(
                        Div(
                            H1("Live pages from plain C# variables"),
                            P("Write a page as a function of variables. Change one from a click, a background job or another machine, and every page that read it updates. Akka.NET actors do the rest.")),
                        Pre(Code(Example)).TabIndex(0)).Class("hero"),
                    Fragment(Exhibits.Groups.Select(group => Section(H2(group.Name), Ul(group.Pages.Select(Card)).Class("cards")))))).Class("home"))
        .Lang("en").Freeze());

    protected override DomElement Document() => environment.IsDevelopment() ? Home.Append("main", Section(H2("Development"), Ul(Card(Exhibits.Inspector)).Class("cards"))) : Home;

    private static DomElement Card(Exhibit page) => Li(A(Strong(page.Title), Span(page.Summary)).Href(page.Path).Class("card"));
}
