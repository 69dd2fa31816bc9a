using ActorReactive.Dom;
using ActorReactive.Web.Inspection.Recording;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Web.Inspection.Views;

/// <summary>The table of open pages. Its props are the number of the chosen one.</summary>
internal sealed class PageList(Inspector inspector) : Component<int>
{
    public const int MaxRows = 50;

    private static readonly (string Name, Func<PageRecorder, long> Rank)[] Orders =
    [
        ("Newest", page => page.Number),
        ("Slowest render", page => page.Totals.SlowestRender.Ticks),
        ("Most bytes", page => page.Totals.Bytes),
        ("Deepest mailbox", page => page.Mailbox),
    ];

    private readonly ReactiveVariable<string> _filter = new("");
    private readonly ReactiveVariable<string> _order = new(Orders[0].Name);
    private readonly ReactiveVariable<PageSummary[]> _rows = new([]);
    private readonly ReactiveVariable<int> _total = new(0);
    private IDisposable? _polling;

    protected override void WillMount()
    {
        Look();
        _polling = Polling.Start(Tab, Look);
    }

    protected override void WillUnmount() => _polling?.Dispose();

    protected override DomContent Render()
    {
        var (rows, total) = (_rows.Get(), _total.Get());
        return Section(
            Div(
                H2("Open pages ", Small(rows.Length < total ? $"{rows.Length} of {Figures.Count(total)}" : Figures.Count(total)).Id("total")),
                Input().Id("filter").Type("search").Placeholder("Page, path or user").AriaLabel("Filter").Value(_filter.Get(), text => Change(_filter, text)),
                Select(Orders.Select(order => Option(order.Name).Value(order.Name))).Id("order").AriaLabel("Order").Value(_order.Get(), name => Change(_order, name))).Class("bar"),
            rows.Length == 0 ? P(total == 0 ? "No page is open. Open one in another tab." : "No page matches.").Class("hint") : Div(Table(
                Thead(Tr(Th("Page"), Th("Path"), Th("User"), Th("Link"), Number("Frames"), Number("Last render"), Number("Slowest"), Number("Sent"), Number("Mailbox"))),
                Tbody(rows.Select(Row))).Id("pages")).Class("scroll short")).Class("card");
    }

    private static DomElement Number(string heading) => Th(heading).Class("number");

    private static bool Matches(PageSummary page, string filter) => $"{page.Name}\n{page.Path}\n{page.User}".Contains(filter, StringComparison.OrdinalIgnoreCase);

    private DomElement Row(PageSummary page) =>
        Tr(
            Td(A(Span($"{page.Number}").Class("ordinal"), page.Name).Href($"?page={page.Number}").AriaCurrent(page.Number == Props ? "true" : null)),
            Td(Code(page.Path)),
            Td(page.User ?? "anonymous").Class("muted", when: page.User is null),
            Td(!page.IsConnected ? Span("away").Class("state") : page.DelayMilliseconds > 0 ? Span("slowed").Class("state slowed") : Span("live").Class("state live")),
            Td(Figures.Count(page.Totals.Frames)).Class("number frames"),
            Td(Figures.Duration(page.Totals.LastRender)).Class("number render"),
            Td(Figures.Duration(page.Totals.SlowestRender)).Class("number"),
            Td(Figures.Bytes(page.Totals.Bytes)).Class("number bytes"),
            Td(Figures.Count(page.Mailbox)).Class("number mailbox").Class("behind", when: page.Mailbox > 0)).Key(page.Number).Class("chosen", when: page.Number == Props);

    private void Change(ReactiveVariable<string> setting, string value)
    {
        setting.Set(value);
        Look();
    }

    private void Look()
    {
        var (filter, order) = (_filter.Get().Trim(), _order.Get());
        var pages = inspector.Pages.ToList();
        PageSummary[] rows =
        [
            .. pages.Where(page => filter == "" || Matches(page.Summarise(), filter))
                .OrderByDescending(Array.Find(Orders, each => each.Name == order).Rank).ThenByDescending(page => page.Number)
                .Take(MaxRows).Select(page => page.Summarise()),
        ];
        _total.Set(pages.Count);
        if (!rows.SequenceEqual(_rows.Get()))
        {
            _rows.Set(rows);
        }
    }
}
