using ActorReactive.Dom;
using Microsoft.AspNetCore.Builder;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests;

/// <summary>The code of docs/routing.md.</summary>
public sealed class RoutingExamples : BrowserTest
{
    [Fact]
    public async Task An_order_page_reads_its_route_and_query_and_navigates_under_a_path_base()
    {
        var site = await ServeAsync(app =>
        {
            app.UsePathBase("/shop");
            app.UseRouting();
            app.MapPage<OrderPage>("/orders/{id:int}");
        });
        var orders = $"{site.Url.TrimEnd('/')}/shop/orders";
        var tab = await OpenAsync($"{orders}/7");

        await tab.ClickAsync("text=More lines");
        await tab.Expect("h1").ToHaveTextAsync("Order 7, page 2");
        await tab.ClickAsync("button");
        await tab.Expect("h1").ToHaveTextAsync("Order 8, page 1");
        await tab.Expect("text=Invoice").ToHaveAttributeAsync("href", "/shop/invoices/8.pdf");
        Assert.Equal(404, (await tab.GotoAsync($"{orders}/0")).Status);
    }

    private sealed class OrderPage : Page
    {
        protected override DomElement Document()
        {
            var id = Tab.Route<int>("id");
            var page = Tab.Query("page", 1);
            if (id < 1)
            {
                Tab.StatusCode = 404;
                return H1("No such order");
            }

            return Root(
                Head(Meta().Charset("utf-8"), Title($"Order {id}")),
                Body(
                    H1($"Order {id}, page {page}"),
                    A("More lines").Href($"?page={page + 1}"),
                    A("Invoice").Href(Tab.Href($"/invoices/{id}.pdf")).FullLoad(),
                    Button("Next order").OnClick(() => Tab.Navigate($"/orders/{id + 1}"))));
        }
    }
}
