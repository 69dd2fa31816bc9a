using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Orders;

/// <summary>A typed route parameter, a title that follows it, and a real 404.</summary>
internal sealed class OrderPage : Page
{
    public const int LastId = OrdersPage.Pages * OrdersPage.PageSize;

    private Order? Order => Tab.Route<int>("id") is >= 1 and <= LastId and var id ? new(id) : null;

    protected override void WillMount() => Tab.StatusCode = Order is null ? StatusCodes.Status404NotFound : StatusCodes.Status200OK;

    protected override DomElement Document() =>
        Order is { } order
            ? Exhibits.Routing.Titled($"Order {order.Id}", Details(order))
            : Exhibits.Routing.Titled("No such order", Section(H2("No such order"), A("All orders").Href("/orders")).Class("card"));

    private static DomElement Details(Order order) =>
        Section(
            H2($"Order {order.Id}"),
            Dl(Dt("Product"), Dd(order.Product), Dt("Quantity"), Dd($"{order.Quantity}"), Dt("Total"), Dd($"{order.Total:N2}")).Class("facts"),
            Div(
                A("All orders").Href("/orders").Class("button"),
                order.Id > 1 ? A("Previous").Href($"/orders/{order.Id - 1}").Class("button") : null,
                order.Id < LastId ? A("Next").Href($"/orders/{order.Id + 1}").Class("button") : null).Class("toolbar")).Class("card");
}
