using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Benchmarks;

/// <summary>
/// Counts each click for its tab and for everyone, has rows of its own, and shows the flood and three live queries.
/// While it is hushed it shows nothing that is shared, so that it can fall idle.
/// </summary>
[Resumable]
internal sealed class SoakPage(Flood flood, LiveDatabase<BenchDesk> desk) : Page
{
    public const int RowCount = 100;

    /// <summary>Every page lists this many tickets, and their total.</summary>
    public const int ListedTickets = 10;

    private static readonly ReactiveVariable<long> Everyone = new(0);

    private readonly ReactiveVariable<long> _count = new(0);
    private readonly ReactiveVariable<bool> _isHushed = new(false);

    [NotResumable]
    private readonly ReactiveList<Item> _rows = new(Enumerable.Range(0, RowCount).Select(id => new Item(id, 0)));

    protected override DomElement Document()
    {
        var own = Tab.Route<int>("ticket");
        return Div(
            Button("+").Id("inc").OnClick(Increment),
            Button("Hush").Id("hush").OnClick(() => _isHushed.Update(isHushed => !isHushed)),
            Span(Live.Region(() => $"{_count.Get()}")).Id("count"),
            Span(Shared(() => $"{Everyone.Get()}")).Id("everyone"),
            Span(Shared(() => $"{flood.Left.Get()}")).Id("left"),
            Span(Shared(() => $"{flood.Right.Get()}")).Id("right"),
            Ul(Shared(() => Live.Repeat(desk.List(Listed), ticket => Li($"{ticket.Revision}"), key: ticket => ticket.Id))).Id("tickets"),
            Span(Shared(() => $"{desk.Value(db => db.Tickets.Where(ticket => ticket.Id <= ListedTickets).Sum(ticket => ticket.Revision))}")).Id("total"),
            Span(Shared(() => $"{desk.List(db => db.One(own))[0].Revision}")).Id("own"),
            Ul(Live.Repeat(_rows, Row, key: item => item.Id)).Id("rows"));
    }

    private static IQueryable<TicketRow> Listed(BenchDesk db) =>
        db.Tickets.Where(ticket => ticket.Id <= ListedTickets).OrderBy(ticket => ticket.Id).Select(ticket => new TicketRow(ticket.Id, ticket.Title, ticket.Revision));

    private DomRegion Shared(Func<DomContent> content) => Live.Visible(() => !_isHushed.Get(), content);

    private DomElement Row(Item item) =>
        Li(
            A($"{item.Id}:{item.Clicks}").Id($"count-{item.Id}").OnClick(() => _rows.UpdateWhere(each => each.Id == item.Id, each => each with { Clicks = each.Clicks + 1 })),
            A().Id($"raise-{item.Id}").OnClick(() => _rows.Move(_rows.TakeWhile(each => each.Id != item.Id).Count(), 0)));

    private void Increment()
    {
        _count.Update(n => n + 1);
        Everyone.Update(n => n + 1);
    }

    private sealed record Item(int Id, int Clicks);
}
