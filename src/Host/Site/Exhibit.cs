using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Site;

/// <summary>A page of the showcase, and the layout around it. The fixed parts are frozen, so all tabs share one copy.</summary>
internal sealed class Exhibit(string path, string title, string summary, string? script = null)
{
    public string Path => path;

    public string Title => title;

    public string Summary => summary;

    // Built on first use, when every exhibit that it lists exists.
    private Layout Layout => field ??= new(
        Root(
            SiteParts.HeadFor($"{title} · ActorReactive", script),
            Body(SiteParts.SidebarFor(this), Main(Header(H1(title), P(summary)).Class("heading")).Id("main"))).Lang("en").Freeze());

    public DomElement Around(params DomContent?[] content) => Layout.Append("main", content);

    /// <summary>For a page whose title in the browser changes.</summary>
    public DomElement Titled(string text, params DomContent?[] content) => Layout.Fill("title", $"{text} · ActorReactive").Append("main", content);
}
