using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Desk;

/// <summary>Live queries: counts, a filtered list and a search, with no line that subscribes or refreshes.</summary>
internal sealed class DeskPage(LiveDatabase<DeskContext> desk, HelpDesk help) : Page
{
    private const int MostRows = 50;

    private readonly ReactiveVariable<string> _search = new("");

    protected override DomElement Document() => Exhibits.Desk.Around(
        Live.Region(Counts),
        Div(
            Input().Type("search").Id("search").Placeholder("Search titles").AriaLabel("Search titles").MaxLength(120).Value(_search.Get(), _search.Set).Class("narrow"),
            Button("New ticket").Id("new-ticket").Class("primary").OnClick(async () => Tab.Navigate($"/desk/{await help.AddTicketAsync()}"))).Class("toolbar"),
        Live.Region(Queues),
        Table(
            Thead(Tr(Th("Ticket"), Th("Queue"), Th("Status"))),
            Tbody(Live.Repeat(Tickets, Row, ticket => ticket.Id))).Class("listing"));

    private static DomElement Row(TicketRow ticket) => Tr(Td(A(ticket.Title).Href($"/desk/{ticket.Id}")), Td(ticket.Queue), Td($"{ticket.Status}")).Class("ticket");

    private DomElement Counts()
    {
        var counts = desk.Value(db => db.Tickets.GroupBy(ticket => ticket.Status).Select(group => new { group.Key, Count = group.Count() }).ToDictionary(each => each.Key, each => each.Count));
        return Div(
            Fragment(Enum.GetValues<Status>().Select(status => Span(Strong($"{counts.GetValueOrDefault(status)}").Id($"{status}-count".ToLowerInvariant()), $" {status}".ToLowerInvariant()))),
            desk.IsStale ? Span("The database is away, so this may be out of date.").Class("problem").Role("status") : null).Class("toolbar");
    }

    private DomElement Queues()
    {
        var chosen = Tab.Query<int?>("queue");
        return Nav(
            A("All queues").Href("/desk").Class("button").AriaCurrent(chosen is null ? "page" : null),
            Fragment(desk.List(db => db.Queues.OrderBy(queue => queue.Name))
                .Select(queue => A(queue.Name).Href($"/desk?queue={queue.Id}").Class("button").AriaCurrent(chosen == queue.Id ? "page" : null)))).Class("toolbar").AriaLabel("Queues");
    }

    private IReadOnlyList<TicketRow> Tickets() => desk.List(db =>
    {
        var tickets = db.Tickets.AsQueryable();
        if (Tab.Query<int?>("queue") is { } queue)
        {
            tickets = tickets.Where(ticket => ticket.QueueId == queue);
        }

        if (_search.Get().Trim() is { Length: > 0 } search)
        {
#pragma warning disable CA1304, CA1311, CA1862 // The database runs this, and has no other overload.
            tickets = tickets.Where(ticket => ticket.Title.ToLower().Contains(search.ToLower()));
#pragma warning restore CA1304, CA1311, CA1862
        }

        return tickets.OrderByDescending(ticket => ticket.ChangedAt).Take(MostRows).Select(ticket => new TicketRow(ticket.Id, ticket.Title, ticket.Queue!.Name, ticket.Status));
    });

    private sealed record TicketRow(int Id, string Title, string Queue, Status Status);
}
