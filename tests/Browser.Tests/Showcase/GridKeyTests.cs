using System.Text;

namespace ActorReactive.Tests;

/// <summary>The grid pattern of the WAI-ARIA Authoring Practices, and scrolling, on /controls.</summary>
public sealed class GridKeyTests(RunningShowcase showcase) : ShowcaseTest(showcase)
{
    // The first row in view, how far it is scrolled out, and whether rows fill the view.
    private const string View = """
        box => {
          const view = box.getBoundingClientRect();
          const rows = [...box.querySelector('.ar-rows').children].filter(row => row.getBoundingClientRect().bottom > view.top + 1 && row.getBoundingClientRect().top < view.bottom - 1);
          const isFull = rows.length > 0 && rows[0].getBoundingClientRect().top <= view.top + 1 && rows.at(-1).getBoundingClientRect().bottom >= view.bottom - 2;
          return isFull ? [rows[0].ariaPosInSet, view.top + 1 - rows[0].getBoundingClientRect().top, rows.at(-1).ariaPosInSet].map(Number) : null;
        }
        """;

    [Fact]
    public async Task The_grid_is_one_tab_stop_in_which_keys_move_sort_select_and_edit()
    {
        var tab = await ControlKeyTests.ReadyAsync(VisitAsync("/controls"));
        await tab.FocusAsync("#products-export");
        await tab.PressAllAsync("Tab");
        await tab.Expect("#products thead .ar-tick input").ToBeFocusedAsync();
        await tab.PressAllAsync("End", "Enter");
        await tab.Expect("#products th[aria-sort=ascending] > button:focus").ToHaveTextAsync("Price");
        await tab.PressAllAsync("Control+End");
        await tab.Expect(Cell(6, 5)).ToBeFocusedAsync();
        await tab.PressAllAsync("PageUp", "ArrowDown", "ArrowDown", "ArrowLeft", "Space");
        await tab.Expect("#products tr[aria-selected=true]:nth-child(2) > :nth-child(4)").ToBeFocusedAsync();
        await tab.Expect("#products thead input:indeterminate").ToHaveCountAsync(1);
        await tab.PressAllAsync("Tab");
        await tab.Expect("#products .ar-previous").ToBeFocusedAsync();
        await tab.PressAllAsync("Shift+Tab", "Home", "ArrowRight", "F2");
        await tab.Expect("#products .ar-editor input").ToBeFocusedAsync();
        await tab.Keyboard.TypeAsync("=Sour dogh");
        await tab.PressAllAsync("ArrowLeft", "ArrowLeft", "u");
        await tab.AssertAccessibleAsync();
        await tab.PressAllAsync("Enter");
        await tab.Expect($"{Cell(2, 2)}:focus").ToHaveTextAsync("=Sour dough");
        await tab.PressAllAsync("ArrowRight", "Enter");
        await tab.Expect("#products .ar-editor select").ToBeFocusedAsync();
        await tab.PressAllAsync("Escape");
        await tab.Expect(Cell(2, 3)).ToBeFocusedAsync();
        await tab.PressAllAsync("Control+a");
        await tab.Expect("#products .ar-selection [role=status]").ToHaveTextAsync("6 selected");

        await tab.FillAsync("#products-search", "dough");
        var download = await tab.RunAndWaitForDownloadAsync(() => tab.ClickAsync("#products-export"));
        Assert.Matches("^\uFEFF\"Name\",\"Aisle\",\"Best before\",\"Price\"\r\n\"'=Sour dough\",\"\\w+\",2030-..-..,1.\\d+\r\n$", Encoding.UTF8.GetString(await File.ReadAllBytesAsync(await download.PathAsync())));
        await tab.GoBackAsync();
        await tab.Expect("#products-search").ToHaveValueAsync("");
        await tab.Expect("#products th[aria-sort]").ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Keys_reach_both_ends_of_a_grid_that_scrolls()
    {
        var tab = await ControlKeyTests.ReadyAsync(VisitAsync("/controls"));
        await tab.ClickAsync("#stock tr[aria-rowindex='2'] > :first-child");
        await tab.PressAllAsync("Control+End");
        await tab.Expect("#stock td:focus").ToHaveTextAsync("20000");
        await tab.Expect("#stock td:focus").ToBeInViewportAsync();
        await tab.PressAllAsync("Control+Home", "ArrowDown");
        await tab.Expect("#stock tr[aria-rowindex='2']").ToBeInViewportAsync();
    }

    [Fact]
    public async Task A_list_of_uneven_rows_moves_pixel_for_pixel_and_reaches_both_ends()
    {
        var tab = await ControlKeyTests.ReadyAsync(VisitAsync("/controls"));
        var box = await tab.WaitForSelectorAsync("#reviews .ar-scroller");
        await box.EvaluateAsync("box => box.scrollTop = box.scrollHeight / 2");
        var start = await ViewAsync();
        Assert.InRange(start[0], 490_000, 510_000);
        foreach (var step in Enumerable.Repeat(250, 8).Concat(Enumerable.Repeat(-250, 8)))
        {
            await box.EvaluateAsync("(box, step) => box.scrollTop += step", step);
            await ViewAsync();
        }

        var end = await ViewAsync();
        Assert.Equal(start[0], end[0]);
        Assert.InRange(end[1] - start[1], -4, 4);
        await box.EvaluateAsync("box => box.scrollTop = box.scrollHeight");
        Assert.Equal(1_000_000, (await ViewAsync())[2]);
        await box.EvaluateAsync("box => box.scrollTop = 0");
        Assert.True(await ViewAsync() is [1, 0, _]);
        Assert.InRange(await tab.Locator("#reviews [role=listitem]").CountAsync(), 10, 60);

        // Once the rows that the script asked for are the ones on the page.
        async Task<double[]> ViewAsync()
        {
            await box.EvaluateAsync("() => new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(resolve)))");
            var view = await tab.WaitForFunctionAsync($$"""
                box => {
                  const [top, inView] = box.querySelector('.ar-state').value.split(' ');
                  return JSON.parse(box.dataset.hookData).skip === Math.max(top - inView, 0) && ({{View}})(box);
                }
                """, box);
            return await view.JsonValueAsync<double[]>();
        }
    }

    private static string Cell(int row, int column) => $"#products .ar-rows > :nth-child({row}) > :nth-child({column})";
}
