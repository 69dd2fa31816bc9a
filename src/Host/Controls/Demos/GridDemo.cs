using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Controls.Demos;

internal sealed class GridDemo : Component
{
    private readonly ReactiveList<Product> _products = new(Enumerable.Range(1, 56).Select(Product.Make));
    private readonly ReactiveSet<int> _selected = new();

    private GridColumn<Product>[] Columns => field ??=
    [
        new EditableColumn<Product, string>(p => p.Name, (p, name) => Save(p with { Name = name })) { IsSearched = true },
        new EditableColumn<Product, Aisle>(p => p.Aisle, (p, aisle) => Save(p with { Aisle = aisle })) { IsFiltered = true },
        new(p => p.BestBefore) { IsMinor = true },
        new EditableColumn<Product, decimal>(p => p.Price, (p, price) => Save(p with { Price = price })) { Format = "N2", IsFiltered = true },
    ];

    protected override DomContent Render() => new DataGrid<Product, int>
    {
        Id = "products",
        Label = "Products",
        Rows = RowSource.From(_products),
        RowKey = p => p.Id,
        Columns = Columns,
        PageSize = 6,
        InAddress = true,
        ExportName = "products.csv",
        Selection = _selected,
        SelectionActions = Button("Remove").Class("ar-button").OnClick(RemoveSelected),
    };

    private void Save(Product changed) => _products.UpdateWhere(p => p.Id == changed.Id, _ => changed);

    private void RemoveSelected()
    {
        _products.ReplaceAll([.. _products.Where(p => !_selected.Contains(p.Id))]);
        _selected.Clear();
    }
}
