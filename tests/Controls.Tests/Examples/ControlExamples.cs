using ActorReactive.Dom;
using ActorReactive.Tests.Grid;
using ActorReactive.Tests.Rigs;
using Microsoft.EntityFrameworkCore;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Examples;

/// <summary>The examples of docs/controls.md and docs/data-grid.md that are not in the showcase.</summary>
public sealed class ControlExamples(Application app) : GridTest(app)
{
    public static readonly ControlTexts German = new()
    {
        Search = "Suchen",
        RowRange = (first, last, count) => $"{first:N0}–{last:N0} von {count:N0}",
        Form = new() { NotAWholeNumber = "Ganze Zahl eingeben, etwa {0}." },
    };

    [Fact]
    public async Task The_driver_sorts_and_edits_a_grid()
    {
        var page = await OpenAsync<OrdersPage>();

        await page.Grid().SortAsync("Item");
        await page.Grid().EditAsync(row: 0, "Amount", "12");
        await page.Grid().SaveAsync();

        Assert.Equal("12", page.Grid().Column("Amount")[0]);
    }

    [Fact]
    public async Task The_driver_answers_a_question()
    {
        var page = await OpenAsync<TrashPage>();
        await page.ChooseFromMenuAsync("#trash", "Empty");
        await page.AnswerAsync(agrees: true);
        Assert.Equal(["The trash is empty."], page.Toasts());
    }

    private sealed class TrashPage : Page
    {
        protected override DomElement Document() =>
            Main(new ControlHost(), new MenuButton { Id = "trash", Label = "Trash", Items = [new("Empty", EmptyAsync)] });

        private async Task EmptyAsync()
        {
            if (await Tab.ConfirmAsync("Empty the trash?", confirm: "Empty", isDangerous: true))
            {
                Tab.Toast("The trash is empty.", ToastKind.Success);
            }
        }
    }

    private sealed class OrdersPage(LiveDatabase<Shop> shop, IDbContextFactory<Shop> contexts) : Page
    {
        private GridColumn<Order>[] Columns => field ??=
        [
            new(order => order.Item) { IsSearched = true },
            new(order => order.Stage) { IsFiltered = true },
            new EditableColumn<Order, int>(order => order.Amount, SaveAmountAsync),
        ];

        protected override DomElement Document() =>
            Main(
                new ControlHost(),
                new DataGrid<Order, int>
                {
                    Label = "Orders",
                    Rows = RowSource.From(shop, db => db.Orders),
                    RowKey = order => order.Id,
                    Columns = Columns,
                    InAddress = true,
                    ExportName = "orders.csv",
                });

        private async Task SaveAmountAsync(Order row, int amount)
        {
            await using var db = await contexts.CreateDbContextAsync();
            await db.Orders.Where(order => order.Id == row.Id).ExecuteUpdateAsync(set => set.SetProperty(order => order.Amount, amount));
        }
    }
}
