using ActorReactive.Dom;
using ActorReactive.Web.Inspection.Recording;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Web.Inspection.Views;

/// <summary>The inspector: the open pages, and the one that the address chooses. It has no inline style or script.</summary>
[Unlisted]
internal sealed class InspectorPage(ReactiveRuntime runtime) : Page
{
    public const string StyleSheet = "inspector.css";

    // Without one the browser asks for /favicon.ico, which opens a page in an application with a catch-all route.
    public const string Icon = "inspector.svg";

    private readonly Inspector _inspector = Inspector.Of(runtime);

    protected override void WillMount() => _inspector.ViewerCame();

    protected override void WillUnmount() => _inspector.ViewerLeft();

    protected override DomElement Document()
    {
        var chosen = Tab.Query<int>("page");
        var folder = Tab.Href(Tab.Path).TrimEnd('/');
        return Root(
            Head(
                Meta().Charset("utf-8"),
                Meta().Name("viewport").Content("width=device-width, initial-scale=1"),
                Title("Inspector"),
                Link().Rel("icon").Href($"{folder}/{Icon}"),
                Link().Rel("stylesheet").Href($"{folder}/{StyleSheet}")),
            Body(
                Header(H1(Span("ActorReactive"), " Inspector"), P(_inspector.IsDevelopment ? "Development" : "Values are hidden outside Development").Class("badge")),
                Main(
                    new PageList(_inspector) { Props = chosen },
                    chosen == 0 ? P("Choose a page to see what it reads, and why it updated.").Class("hint") : new PageDetails(_inspector, chosen) { Key = chosen }))).Lang("en");
    }
}
