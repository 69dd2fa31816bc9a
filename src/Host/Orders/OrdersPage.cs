using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Orders;

/// <summary>A typed query parameter.</summary>
internal sealed class OrdersPage : Page
{
    public const int PageSize = 30;
    public const int Pages = 4;

    protected override DomElement Document()
    {
        var page = Math.Clamp(Tab.Query("page", 1), 1, Pages);
        return Exhibits.Routing.Titled(
            $"Orders, page {page}",
            Div(
                Nav(Enumerable.Range(1, Pages).Select(number => A($"{number}").Href($"/orders?page={number}").Class("button").AriaCurrent(number == page ? "page" : null)))
                    .Class("toolbar").AriaLabel("Pages of orders"),
                A("Latest order (a redirect)").Href("/orders/latest").Class("button")).Class("toolbar"),
            Table(
                Thead(Tr(Th("Order"), Th("Product"), Th("Total").Class("number"))),
                Tbody(Enumerable.Range(((page - 1) * PageSize) + 1, PageSize).Select(id => Row(new(id))))).Class("listing"));
    }

    private static DomElement Row(Order order) =>
        Tr(Td(A($"Order {order.Id}").Href($"/orders/{order.Id}")), Td(order.Product), Td($"{order.Total:N2}").Class("number")).Key(order.Id);
}
