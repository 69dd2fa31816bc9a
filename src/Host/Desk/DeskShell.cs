using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Desk;

/// <summary>Stays while the pages change. Its counts are live queries, with no line that subscribes or refreshes.</summary>
internal sealed class DeskShell(LiveDatabase<DeskContext> desk) : PageShell
{
    protected override DomElement Document(DomContent page) =>
        Root(
            SiteParts.HeadFor("Help desk").Add(Link().Rel("stylesheet").Href("/controls.css"), Link().Rel("stylesheet").Href("/desk.css")),
            Body(
                new ControlHost(),
                Header(A("Skip to content").Href("#main").Class("skip"), Div(Span("H").AriaHidden(), "Help desk").Class("product"), Live.Region(Views), SiteParts.Brand).Class("sidebar"),
                Main(Live.Region(Warning), page).Id("main")).Class("desk")).Lang("en");

    private DomElement Views()
    {
        var counts = desk.Value(db => db.Tickets.GroupBy(ticket => ticket.Status).Select(group => new { group.Key, Count = group.Count() }).ToDictionary(each => each.Key, each => each.Count));
        var queues = desk.List(db => db.Queues.OrderBy(queue => queue.Name).Select(queue => new { queue.Name, Count = db.Tickets.Count(ticket => ticket.QueueId == queue.Id) }));
        return Nav(
            Div(P("Tickets"), Ul(View("All", null, null, counts.Values.Sum())).Add(
                Enum.GetValues<Status>().Select(status => View($"{status}", $"{status}", null, counts.GetValueOrDefault(status), $"{status}-count".ToLowerInvariant())))),
            Div(P("Queues"), Ul(queues.Select(queue => View(queue.Name, null, queue.Name, queue.Count))))).AriaLabel("Views");
    }

    // The names in the query are those of the grid's filters.
    private DomElement View(string title, string? status, string? queue, int count, string? countId = null) =>
        Li(A(title, " ", Span($"{count}").Id(countId))
            .Href(status is not null ? $"/desk?status={status}" : queue is not null ? $"/desk?queue={Uri.EscapeDataString(queue)}" : "/desk")
            .AriaCurrent(Tab.Path == "/desk" && Tab.Query<string>("status") == status && Tab.Query<string>("queue") == queue ? "page" : null));

    private DomElement? Warning() => desk.IsStale ? P("The database is away, so this may be out of date.").Class("stale").Role("status") : null;
}
