using System.Text;
using ActorReactive.Tests.Rigs;

namespace ActorReactive.Tests.Grid;

public sealed class QueryTests(Application app) : GridTest(app)
{
    public static TheoryData<Kind> Kinds => [.. Enum.GetValues<Kind>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Pages_of_a_sort_with_ties_show_every_row_once_and_the_address_follows(Kind kind)
    {
        var page = await OpenGridAsync(kind);
        await page.Grid().NextPageAsync();
        await page.Grid().SortAsync("Amount");
        Assert.Equal(("1 5 9 2 6", "/?sort=amount"), (Ids(page), page.Url));
        await page.Grid().NextPageAsync();
        Assert.Equal(("10 3 7 11 4", "/?sort=amount&page=2"), (Ids(page), page.Url));
        await page.Grid().NextPageAsync();
        await page.Grid().NextPageAsync();
        Assert.Equal(("8 12", "11–12 of 12"), (Ids(page), page.Text(".ar-pager p")));
        await page.Grid().SortAsync("Amount");
        Assert.Equal(["30", "30", "30", "20", "20"], page.Grid().Column("Amount"));
        Assert.Equal("Amount", page.Text("th[aria-sort=descending]"));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Search_and_filters_mean_the_same_for_every_source(Kind kind)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
        (string Query, string Ids)[] cases =
        [
            ("q=GRAPE", "7"), ("q=éclair", "3"), ("q=ЧАЙ", "12"), ("q=%25", "5"), ("q=_", ""), ("q=' OR 1=1 --", ""), ("q=acme+e", "2 5 8 11"), ("q=zenith+jam", "10"), ("q=%2311", "11"), ("q=fi%00gs", "6"),
            ("item=es", "1 4 7"), ("stage=intransit", "2 5 8 11"), ("stage=Lost", "1 2 3 4 5"), ("amount.min=10.5&amount.max=20", "3 7 11"), ("amount.min=1e20", ""), ("amount.max=x", "1 2 3 4 5"),
            ("placedat.max=2030-06-01", "1 2"), ("placedat.min=2030-06-02&stage=New", "4 7 10"), ("placedat.max=9999-12-31&placedat.min=0001-01-01", "1 2 3 4 5"),
            ("sort=customer.name", "3 6 9 12 2"), ("sort=-nothing", "1 2 3 4 5"), ("page=2147483647", "11 12"), ("page=-3", "1 2 3 4 5"),
        ];
        foreach (var (query, ids) in cases)
        {
            Assert.Equal((query, ids), (query, Ids(await OpenGridAsync(kind, options: new() { Url = $"/?{query}", TimeZone = zone }))));
        }
    }

    [Theory]
    [InlineData(Kind.Query)]
    [InlineData(Kind.Live)]
    public async Task The_database_sorts_filters_and_pages_and_gets_the_users_text_as_a_parameter(Kind kind)
    {
        var page = await OpenGridAsync(kind, options: new() { Url = "/?sort=-item" });
        App.Sql.Clear();
        await page.Grid().SearchAsync("honey");
        Assert.Equal("8", Ids(page));
        var sql = Assert.Single(App.Sql, sql => sql.Contains("LIMIT"));
        Assert.Matches("""(?s)WHERE .*ORDER BY "o"."Item" DESC, "o"."Id" DESC\s+LIMIT @\w+ OFFSET @""", sql);
        Assert.DoesNotContain("honey", sql);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task The_export_has_every_row_that_passes_in_the_order_and_the_time_zone_on_show(Kind kind)
    {
        var page = await OpenGridAsync(
            kind, grid => grid with { ExportName = "orders.csv", PageSize = 1 }, new() { Url = "/?stage=InTransit&amount.min=20&sort=-id", TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo") });
        await page.ClickAsync(".ar-toolbar .ar-actions button");
        var file = await page.DownloadAsync();
        Assert.Equal("orders.csv", file.Name);
        Assert.Equal(
            """
            "Id","Item","Stage","Amount","Placed at","Customer"
            11,"Kale","In transit",20,2030-06-02 15:00:00,"Acme"
            8,"Honey","In transit",30,2030-06-02 12:00:00,"Acme"

            """.ReplaceLineEndings("\r\n"),
            Encoding.UTF8.GetString(file.Content.Span[3..]));
    }

    [Fact]
    public async Task An_async_source_that_gives_fewer_rows_than_it_is_asked_for_is_exported_whole()
    {
        var rows = RowSource.From<Order>((wanted, _) => Task.FromResult(new RowPage<Order>([.. Order.Dozen().Skip(wanted.Skip).Take(5)], 12)));
        var page = await OpenAsync(_ => GridOf(rows) with { ExportName = "orders.csv", Columns = [new(order => order.Id)] });
        await page.WaitForRowsAsync();
        await page.ClickAsync(".ar-toolbar .ar-actions button");
        Assert.EndsWith("\"Id\" 1 2 3 4 5 6 7 8 9 10 11 12 ", Encoding.UTF8.GetString((await page.DownloadAsync()).Content.Span).ReplaceLineEndings(" "));
    }

    [Fact]
    public async Task A_filter_goes_back_to_the_first_page_and_clearing_shows_every_row()
    {
        var page = await OpenGridAsync(Kind.List, grid => grid with { QueryPrefix = "o." }, new() { Url = "/?keep=1&o.page=2" });
        await page.Grid().FilterAsync("stage", "Delivered");
        Assert.Equal(("3 6 9 12", "/?keep=1&o.stage=Delivered"), (Ids(page), page.Url));
        await page.ClickAsync(".ar-quiet");
        Assert.Equal(("1 2 3 4 5", "/?keep=1"), (Ids(page), page.Url));
    }

    [Fact]
    public async Task A_grid_that_is_not_in_the_address_leaves_it_alone()
    {
        var page = await OpenGridAsync(Kind.List, grid => grid with { InAddress = false, Sort = "-id" }, new() { Url = "/?page=3" });
        await page.Grid().NextPageAsync();
        Assert.Equal(("7 6 5 4 3", "/?page=3"), (Ids(page), page.Url));
    }

    [Fact]
    public async Task A_query_keeps_its_own_order_follows_a_variable_in_it_and_leaves_nothing_in_its_context()
    {
        await using var db = App.Open();
        var least = new ReactiveVariable<int>(0);
        var rows = RowSource.From(db.Orders.Where(order => order.Amount >= least.Get()).OrderByDescending(order => order.Stage));
        var page = await OpenAsync(_ => GridOf(rows));
        await page.WaitForRowsAsync();
        Assert.Equal("3 6 9 12 2", Ids(page));
        least.Set(30);
        await page.WaitUntilAsync(() => Ids(page) == "12 8 4");
        Assert.Empty(db.ChangeTracker.Entries());
    }

    [Fact]
    public async Task A_slow_source_leaves_the_old_rows_up_as_busy_and_a_newer_request_cancels_it()
    {
        var asked = new TaskCompletionSource<(RowRequest Request, CancellationToken Token)>();
        var rows = RowSource.From<Order>(async (request, cancellation) =>
        {
            if (request is { Sort: "item", IsDescending: false })
            {
                asked.SetResult((request, cancellation));
                await Task.Delay(Timeout.Infinite, cancellation);
            }

            return new([Order.Dozen()[request.IsDescending ? 1 : 0]], 1);
        });
        var page = await OpenAsync(_ => GridOf(rows), new() { Url = "/?q=tea&stage=new&amount.min=x" });
        await page.WaitForRowsAsync();
        await page.ClickAsync("th button[value=item]");
        await page.WaitUntilAsync(() => page.FindAll("table[aria-busy=true]").Count == 1);
        var (request, token) = await asked.Task;
        Assert.Equal(("1", "tea", "stage=New"), (Ids(page), request.Search, string.Join('&', request.Filters.Select(filter => $"{filter.Key}={filter.Value}"))));
        await page.Grid().SortAsync("Item");
        Assert.Equal("2", Ids(page));
        await Assert.ThrowsAsync<TaskCanceledException>(() => Task.Delay(TimeSpan.FromSeconds(30), token));
    }

    [Fact]
    public async Task A_source_that_fails_is_logged_keeps_its_cause_from_the_user_and_can_be_tried_again()
    {
        var isDown = true;
        var rows = RowSource.From<Order>((_, _) => isDown ? throw new IOException("The secret host is down.") : Task.FromResult(new RowPage<Order>([Order.Dozen()[0]], 1)));
        var page = await OpenAsync(_ => GridOf(rows));
        await page.WaitUntilAsync(() => page.FindAll("[role=alert]").Count == 1);
        await ExpectLogAsync("The secret host is down.");
        Assert.DoesNotContain("secret", page.Text("body"));
        isDown = false;
        await page.ClickAsync("[role=alert] button");
        await page.WaitUntilAsync(() => page.FindAll(".ar-rows > tr").Count == 1);
    }

    [Fact]
    public async Task A_grid_that_scrolls_renders_the_rows_near_the_view_and_starts_again_at_the_top_when_sorted()
    {
        var rows = RowSource.From(Enumerable.Range(1, 100_000).Select(id => new Order { Id = id, Amount = -id }).ToList());
        var page = await OpenAsync(_ => GridOf(rows) with { PageSize = null });
        await page.ScrollToRowAsync(".ar-grid", 50_000);
        Assert.Equal("50001", page.Text("table[aria-rowcount='100001'] tr[aria-rowindex='50002'] > :nth-child(2)"));
        await page.ScrollToRowAsync(".ar-grid", int.MaxValue);
        Assert.Equal("100000", page.Grid().Column("Id")[^1]);
        Assert.InRange(Rendered.Count, 60, 200);
        await page.Grid().SortAsync("Amount");
        Assert.Equal("100000", page.Text("tr[aria-rowindex='2'] > :nth-child(2)"));
    }

    [Theory]
    [InlineData(0, "have the key 0")]
    [InlineData(1, "no sortable column has that name")]
    [InlineData(2, "Give that column another Name")]
    [InlineData(3, "cannot be searched")]
    [InlineData(4, "a Title")]
    public async Task A_grid_that_is_described_wrongly_says_how(int mistake, string message)
    {
        await OpenGridAsync(Kind.List, grid => mistake switch
        {
            0 => grid with { RowKey = order => order.Amount },
            1 => grid with { Sort = "price" },
            2 => grid with { Columns = [new(order => order.Amount) { Name = "item" }, new(order => order.Item)] },
            3 => grid with { Columns = [new(order => order.PlacedAt) { IsSearched = true }] },
            _ => grid with { Columns = [new(order => order.Amount * 2)] },
        });
        await ExpectLogAsync(message);
    }
}
