using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

public static class Site
{
    /// <summary>The document around each page's content.</summary>
    public static DomElement Around(string title, params DomContent?[] content) =>
        Root(
            Head(
                Meta().Charset("utf-8"),
                Meta().Name("viewport").Content("width=device-width, initial-scale=1"),
                Title(title),
                Link().Rel("icon").Href("/icon.svg"),
                Link().Rel("stylesheet").Href("/site.css")),
            Body(Main(H1(title), Fragment(content)))).Lang("en");
}
