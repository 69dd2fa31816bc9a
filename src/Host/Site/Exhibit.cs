using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase;

/// <summary>A page of the showcase, and the layout around it. The fixed parts are frozen, so all tabs share one copy.</summary>
internal sealed class Exhibit(string path, string title, string summary, string? script = null)
{
    private readonly DomElement _head = SiteParts.HeadFor($"{title} · ActorReactive", script).Freeze();
    private readonly DomElement _heading = Header(H1(title), P(summary)).Class("heading").Freeze();

    public string Path => path;

    public string Title => title;

    public string Summary => summary;

    // Built on first use, when every exhibit that it lists exists.
    private DomElement Sidebar => field ??= SiteParts.SidebarFor(this);

    public DomElement Around(params ReadOnlySpan<DomContent?> content) => Document(_head, content);

    /// <summary>For a page whose title in the browser changes.</summary>
    public DomElement Titled(string text, params ReadOnlySpan<DomContent?> content) => Document(SiteParts.HeadFor($"{text} · ActorReactive", script), content);

    private DomElement Document(DomElement head, ReadOnlySpan<DomContent?> content) =>
        Root(head, Body(Sidebar, Main(_heading).Add(content).Id("main"))).Lang("en");
}
