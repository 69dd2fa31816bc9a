using ActorReactive;
using ActorReactive.Dom;

namespace Showcase.Controls.Demos;

internal sealed class ScrollingGridDemo : Component
{
    private static readonly Product[] Stock = [.. Enumerable.Range(1, 20_000).Select(Product.Make)];
    private static readonly GridColumn<Product>[] Columns =
        [new(p => p.Name), new(p => p.Aisle) { IsMinor = true }, new(p => p.Price) { Format = "N2" }, new(p => p.Id) { Title = "Number" }];

    protected override DomContent Render() => new DataGrid<Product, int>
    {
        Id = "stock",
        Label = "Stock",
        Rows = RowSource.From(Stock),
        RowKey = p => p.Id,
        Columns = Columns,
        PageSize = null,
    };
}
