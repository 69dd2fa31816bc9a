using Microsoft.Playwright;

namespace ActorReactive.Tests;

// The tests share one sheet, so each keeps to columns of its own.
public sealed class SheetTests(RunningShowcase showcase) : ShowcaseTest(showcase)
{
    [Fact]
    public async Task An_edit_reaches_the_formulas_that_read_it_in_every_tab()
    {
        var (tab, other) = (await VisitAsync("/sheet"), await VisitAsync("/sheet"));
        await EnterAsync(tab, ("A1", "2"), ("A2", "=A1*10"), ("A3", "<i>text</i>"), ("A4", "=SUM(A1:A3)"));
        await other.Expect("#A1, #A2, #A3, #A4").ToHaveTextAsync(["2", "20", "<i>text</i>", "22"]);
        await EnterAsync(other, ("A1", "0.5"));
        await tab.Expect("#A4").ToHaveTextAsync("5.5");
        await tab.ClickAsync("#A2");
        await tab.Expect("#formula").ToHaveValueAsync("=A1*10");
        await EnterAsync(tab, ("A2", ""));
        await other.Expect("#A2, #A4").ToHaveTextAsync(["", "0.5"]);
    }

    [Fact]
    public async Task Others_see_a_selection_until_its_tab_leaves()
    {
        var (tab, other) = (await VisitAsync("/sheet"), await VisitAsync("/sheet"));
        await tab.ClickAsync("#G7");
        await other.Expect("#G7[data-visitor]").ToBeEmptyAsync();
        await tab.Keyboard.PressAsync("ArrowDown");
        await other.Expect("#G8[data-visitor]").ToBeVisibleAsync();
        await tab.Expect("#G8.selected:not([data-visitor])").ToBeVisibleAsync();
        await tab.ClickAsync(".brand");
        await other.Expect("#G7[data-visitor], #G8[data-visitor]").ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Cycles_and_bad_formulas_are_cell_errors_that_heal()
    {
        var tab = await VisitAsync("/sheet");
        await EnterAsync(tab, ("B3", "=B1+1"), ("B1", "=B2"), ("B2", "=B1"));
        await tab.Expect("#B1, #B2, #B3").ToHaveTextAsync(["#CYCLE!", "#CYCLE!", "#CYCLE!"]);
        await EnterAsync(tab, ("B2", "=(1+"));
        await tab.Expect("#B3").ToHaveTextAsync("#ERROR!");
        await tab.Expect("#status").ToHaveTextAsync("Expected a number, a cell or a function, but the formula ends.");
        await EnterAsync(tab, ("B2", "7"));
        await tab.Expect("#B1, #B2, #B3").ToHaveTextAsync(["7", "7", "8"]);
    }

    [Fact]
    public async Task The_keyboard_alone_fills_cells_on_a_slow_link_without_waiting()
    {
        var tab = await VisitSlowlyAsync("/sheet");
        await tab.ClickAsync("#C1");
        await tab.PressAllAsync("1", "ArrowDown", "2", "0", "Enter", "ArrowRight", "x", "Escape", "ArrowUp", "=", "C", "2", "ArrowLeft", "ArrowLeft", "-", "Enter");
        await tab.Expect("#C1, #D1, #C2, #D2").ToHaveTextAsync(["1", "-20", "20", ""]);

        await tab.Keyboard.PressAsync("ArrowLeft");
        await tab.Expect("#formula").ToHaveValueAsync("1");
        await tab.PressAllAsync("5", "ArrowDown");
        await tab.Expect("#formula").ToHaveValueAsync("20");
        await tab.PressAllAsync("F2", "0", "PageDown", "PageDown");
        await tab.Expect("#C1, #D1").ToHaveTextAsync(["5", "-200"]);
        await tab.Expect("#C32.selected").ToBeInViewportAsync();
    }

    [Fact]
    public async Task An_entry_that_is_too_long_stays_in_the_field_with_the_limit_named()
    {
        var tab = await VisitAsync("/sheet");
        var text = new string('x', 1001);
        await EnterAsync(tab, ("E1", text));
        await tab.Expect("#status").ToHaveTextAsync("A cell holds at most 1000 characters.");
        await tab.Expect("#formula").ToHaveValueAsync(text);
        await tab.Expect("#E1").ToBeEmptyAsync();
    }

    [Fact]
    public async Task The_sheet_takes_keys_after_arriving_by_a_link()
    {
        var tab = await VisitAsync("/");
        await tab.ClickAsync("a[href='/sheet']");
        await tab.Expect("#formula").ToBeVisibleAsync();
        await tab.WaitForLoadStateAsync(LoadState.NetworkIdle);
        await tab.ClickAsync("#F1");
        await tab.Expect("#formula").ToBeFocusedAsync();
        await tab.PressAllAsync("9", "Enter");
        await tab.Expect("#F1").ToHaveTextAsync("9");
    }

    private static async Task EnterAsync(IPage tab, params (string Cell, string Text)[] entries)
    {
        foreach (var (cell, text) in entries)
        {
            await tab.ClickAsync($"#{cell}");
            await tab.Expect("#address").ToHaveTextAsync(cell);
            await tab.FillAsync("#formula", text);
            await tab.PressAsync("#formula", "Enter");
        }
    }
}
