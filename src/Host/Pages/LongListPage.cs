using ActorReactive;
using ActorReactive.Dom;
using Showcase.Orders;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Pages;

[Resumable]
internal sealed class LongListPage : Page
{
    private readonly Measurements _box = new();
    private readonly ReactiveVariable<bool> _isMeasuring = new(true);

    protected override DomElement Document() =>
        Exhibits.LongList.Around(
            Div(
                Div(new VirtualList { Id = "orders", Label = "Orders", Count = 1_000_000, RowHeight = 44, Height = null, Row = Row }).Id("box").Measure(_box),
                Live.Region(Readout)).Class("with-aside"));

    private static DomElement Row(int index)
    {
        var order = new Order(index + 1);
        return Div(Span($"Order {order.Id:N0}"), Span(order.Product), Span($"{order.Total:N2}").Class("number")).Class("order");
    }

    private DomElement Readout() =>
        Section(
            H2("Measurements"),
            P("The list's size and hover state are reactive values. The browser reports them only while something reads them.").Class("hint"),
            Label(Input().Type("checkbox").Id("measure").Checked(_isMeasuring.Get(), _isMeasuring.Set), " Read them"),
            _isMeasuring.Get()
                ? Dl(Dt("Size"), Dd($"{_box.Width} × {_box.Height} px").Id("size"), Dt("Pointer"), Dd(_box.IsHovered ? "Over the list" : "Elsewhere").Id("hover")).Class("facts")
                : null).Class("card");
}
