using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Site;

/// <summary>What every page has around its content.</summary>
internal static class SiteParts
{
    public static readonly DomElement Brand = A(Img().Src("/icon.svg").Alt("").Width(26).Height(26), "ActorReactive").Href("/").Class("brand").Freeze();

    public static DomElement HeadFor(string title, string? script = null) =>
        Head(
            Meta().Charset("utf-8"),
            Meta().Name("viewport").Content("width=device-width, initial-scale=1"),
            Title(title),
            Link().Rel("icon").Href("/icon.svg"),
            Link().Rel("stylesheet").Href("/site.css"),
            script is null ? null : Script().Src(script).Defer());

    public static DomElement SidebarFor(Exhibit current) =>
        Header(
            A("Skip to content").Href("#main").Class("skip"),
            Brand,
            Nav(Exhibits.Groups.Select(group => Div(
                P(group.Name),
                Ul(group.Pages.Select(page => Li(A(page.Title).Href(page.Path).AriaCurrent(page == current ? "page" : null))))))).AriaLabel("Pages"))
        .Class("sidebar").Freeze();
}
