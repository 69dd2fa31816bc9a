using ActorReactive.Tests.Pages;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.LongLists;

public sealed class VirtualListTests : PageTest
{
    private readonly ReactiveVariable<int> _count = new(1_000_000);
    private readonly HashSet<int> _mounted = [];
    private int _renders;

    [Fact]
    public async Task Of_a_million_rows_the_page_holds_those_near_the_view_wherever_it_has_been()
    {
        var page = await OpenListAsync();
        for (var top = 0; top < 40_000_000; top += 999_960)
        {
            await ScrollAsync(page, top);
            Assert.Contains(top / 40, Rows(page));
            Assert.InRange(_mounted.Count, 11, 21);
        }

        await ScrollAsync(page, 40_000_000 - 400);
        Assert.Equal(999_999, Rows(page)[^1]);
        Assert.Equal("999999", page.Text("[aria-posinset='1000000'][aria-setsize='1000000']"));
        Assert.Equal(Rows(page), _mounted.Order());
    }

    [Fact]
    public async Task Scrolling_by_a_row_renders_that_row_alone()
    {
        var page = await OpenListAsync();
        await ScrollAsync(page, 4000);
        _renders = 0;
        await ScrollAsync(page, 4040);
        Assert.Equal(1, _renders);
    }

    [Fact]
    public async Task A_list_that_shrinks_under_the_view_shows_its_end_and_then_nothing()
    {
        var page = await OpenListAsync();
        await ScrollAsync(page, 2_000_000);
        _count.Set(3);
        await page.FlushAsync();
        Assert.Equal([0, 1, 2], Rows(page));
        _count.Set(0);
        await page.FlushAsync();
        Assert.Empty(Rows(page));
    }

    [Theory]
    [InlineData(1e300, 1e300)]
    [InlineData(-5d, -5d)]
    [InlineData(2e7, 1e9)]
    [InlineData("top", null)]
    public async Task An_absurd_report_renders_a_bounded_number_of_real_rows(object top, object? height)
    {
        var page = await OpenListAsync();
        await ScrollAsync(page, top, height);
        Assert.InRange(Rows(page).Length, 1, 1000);
        Assert.All(Rows(page), row => Assert.InRange(row, 0, 999_999));
        Assert.Null(page.Notice);
    }

    [Fact]
    public async Task A_keyed_row_keeps_its_state_when_an_item_is_inserted_above_it()
    {
        var items = new ReactiveList<int>([1, 2]);
        var page = await OpenAsync(() => Div(new VirtualList { Label = "Items", Count = items.Count, RowHeight = 40, RowKey = index => items[index], Row = index => Input().Id($"item-{items[index]}") }));
        await page.TypeAsync("#item-2", "draft");
        items.Insert(0, 3);
        await page.FlushAsync();
        Assert.Equal("draft", page.Value("[aria-posinset='3'] #item-2"));
        items.RemoveAt(0);
        await page.FlushAsync();
        Assert.Equal("draft", page.Value("[aria-posinset='2'] #item-2"));
        Assert.DoesNotContain(Logs.Lines, line => line.Exception is not null);
    }

    private static int[] Rows(PageDriver page) => [.. page.FindAll("[role=listitem]").Select(row => int.Parse(row.Text(), null))];

    private static Task ScrollAsync(PageDriver page, object top, object height = null) => page.FireAsync(".virtual-list", "measure", new { detail = new { virtualTop = top, clientHeight = height ?? 400 } });

    private Task<PageDriver> OpenListAsync() => OpenAsync(() => Div(new VirtualList { Label = "Numbers", Count = _count.Get(), RowHeight = 40, Row = RowAt }));

    private Row RowAt(int index)
    {
        _renders++;
        return new(index, _mounted);
    }

    private sealed class Row(int index, HashSet<int> mounted) : Component
    {
        protected override void WillMount() => mounted.Add(index);

        protected override void WillUnmount() => mounted.Remove(index);

        protected override Dom.DomContent Render() => $"{index}";
    }
}
