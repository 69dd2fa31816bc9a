using Microsoft.Playwright;

namespace ActorReactive.Tests;

public sealed class TableTests(RunningShowcase showcase) : ShowcaseTest(showcase)
{
    [Fact]
    public async Task A_swap_in_a_thousand_rows_moves_two_nodes_and_creates_none()
    {
        var tab = await CreateRowsAsync();
        await tab.EvaluateAsync("""
            () => {
              const known = new Set(tbody.children);
              window.changes = [];
              new MutationObserver(records => changes.push(...records.flatMap(record =>
                record.type === 'childList' ? [...record.addedNodes].map(node => known.has(node) ? 'moved' : 'created') : record.type)))
                .observe(tbody, { subtree: true, childList: true, attributes: true, characterData: true });
            }
            """);
        await tab.ClickAsync("#swaprows");
        await tab.Expect(Row(2) + " td:first-child").ToHaveTextAsync("999");
        await tab.Expect(Row(999) + " td:first-child").ToHaveTextAsync("2");
        Assert.Equal(["moved", "moved"], await tab.EvaluateAsync<string[]>("changes"));
    }

    [Fact]
    public async Task Rows_are_updated_selected_removed_replaced_and_cleared()
    {
        var tab = await CreateRowsAsync();
        var label = await tab.TextContentAsync(Row(1) + " .lbl");
        Assert.Equal(
            $"""<tr><td class="col-md-1">1</td><td class="col-md-4"><a class="lbl">{label}</a></td><td class="col-md-1"><a class="remove"><span class="glyphicon glyphicon-remove" aria-hidden="true"></span></a></td><td class="col-md-6"></td></tr>""",
            await tab.Locator(Row(1)).EvaluateAsync<string>("row => row.outerHTML"));

        await tab.ClickAsync("#update");
        await tab.Expect(Row(1) + " .lbl").ToHaveTextAsync($"{label} !!!");
        await tab.Expect(".lbl:has-text('!!!')").ToHaveCountAsync(100);

        await tab.ClickAsync(Row(3) + " .lbl");
        await tab.ClickAsync(Row(5) + " .lbl");
        await tab.Expect("tr.danger td:first-child").ToHaveTextAsync(["5"]);

        await tab.ClickAsync(Row(4) + " .remove");
        await tab.Expect("#tbody tr").ToHaveCountAsync(999);
        await tab.Expect(Row(4) + " td:first-child").ToHaveTextAsync("5");

        await tab.ClickAsync("#run");
        await tab.Expect(Row(1) + " td:first-child").ToHaveTextAsync("1001");
        await tab.ClickAsync("#clear");
        await tab.Expect("#tbody tr").ToHaveCountAsync(0);
    }

    private static string Row(int position) => $"#tbody tr:nth-child({position})";

    private async Task<IPage> CreateRowsAsync()
    {
        var tab = await VisitAsync("/table");
        await tab.ClickAsync("#run");
        await tab.Expect("#tbody tr").ToHaveCountAsync(1000);
        return tab;
    }
}
