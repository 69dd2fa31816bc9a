using ActorReactive.Tests.Rigs;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Tests.Grid;

public enum Kind
{
    List,
    Query,
    Live,
}

/// <summary>The same dozen orders in memory and in the database, and a grid over either.</summary>
public abstract class GridTest(Application app) : ControlTest(app)
{
    protected ReactiveList<Order> Orders { get; } = new(Order.Dozen());

    protected ReactiveSet<int> Selected { get; } = new();

    protected List<int> Rendered { get; } = [];

    private GridColumn<Order>[] Columns => field ??=
    [
        new(order => order.Id) { IsSearched = true, Cell = Count },
        new EditableColumn<Order, string>(order => order.Item, (order, item) => ChangeAsync(order.Id, saved => saved.Item = item)) { IsSearched = true, IsFiltered = true },
        new EditableColumn<Order, Stage>(order => order.Stage, (order, stage) => ChangeAsync(order.Id, saved => saved.Stage = stage)) { IsFiltered = true },
        new EditableColumn<Order, int>(order => order.Amount, (order, amount) => ChangeAsync(order.Id, saved => saved.Amount = amount)) { IsFiltered = true },
        new(order => order.PlacedAt) { IsFiltered = true, IsUtc = true, Format = "dd HH" },
        new(order => order.Customer.Name) { Title = "Customer", IsSearched = true },
    ];

    public override async Task InitializeAsync()
    {
        await using var db = App.Open();
        await db.Orders.ExecuteDeleteAsync();
        db.AddRange(Order.Dozen());
        await db.SaveChangesAsync();
    }

    protected static string Ids(PageDriver page) => string.Join(' ', page.Grid().Column("Id"));

    protected async Task<PageDriver> OpenGridAsync(Kind kind, Func<DataGrid<Order, int>, DataGrid<Order, int>> change = null, PageDriverOptions options = null)
    {
        var page = await OpenAsync(tab => (change ?? (grid => grid))(GridOf(SourceOf(kind, tab))), options);
        await page.WaitForRowsAsync();
        return page;
    }

    protected DataGrid<Order, int> GridOf(RowSource<Order> rows) =>
        new() { Label = "Orders", Rows = rows, RowKey = order => order.Id, Columns = Columns, PageSize = 5, InAddress = true, Selection = Selected };

    /// <summary>Changes an order in both places.</summary>
    protected async Task ChangeAsync(int id, Action<Order> change)
    {
        await using var db = App.Open();
        var order = await db.Orders.Include(order => order.Customer).SingleAsync(order => order.Id == id);
        change(order);
        await db.SaveChangesAsync();
        Orders.UpdateWhere(old => old.Id == id, _ => order);
    }

    private RowSource<Order> SourceOf(Kind kind, Tab tab) => kind switch
    {
        Kind.List => RowSource.From(Orders),
        Kind.Query => RowSource.From(App.Open, db => db.Orders.Include(order => order.Customer)),
        _ => RowSource.From(tab.Services.GetRequiredService<LiveDatabase<Shop>>(), db => db.Orders.Include(order => order.Customer)),
    };

    private Dom.DomContent Count(Order order)
    {
        Rendered.Add(order.Id);
        return $"{order.Id}";
    }
}
