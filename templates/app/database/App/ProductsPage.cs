using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

/// <summary>The total and the grid are live queries: every tab follows every save, with no code to subscribe or refresh.</summary>
public sealed class ProductsPage(LiveDatabase<AppDb> live) : Page
{
    private static readonly GridColumn<Product>[] Columns =
    [
        new(product => product.Name) { IsSearched = true, Cell = product => A(product.Name).Href($"/product/{product.Id}") },
        new(product => product.Category) { IsFiltered = true },
        new(product => product.Stock),
    ];

    protected override DomElement Document() =>
        Shell.Titled(
            "Products",
            P($"{live.Value(db => db.Products.Sum(product => product.Stock))} items in stock").Id("total"),
            new DataGrid<Product, int>
            {
                Label = "Products",
                Rows = RowSource.From(live, db => db.Products),
                RowKey = product => product.Id,
                Columns = Columns,
                Sort = "name",
                PageSize = 20,
                InAddress = true,
                Toolbar = A("New product").Href("/product").Id("new").Class("ar-button ar-primary"),
            });
}
