using System.Globalization;
using Microsoft.Playwright;

namespace ActorReactive.Benchmarks;

/// <summary>The data grid beside QuickGrid, 25 rows to a page, over 100,000 rows in SQLite.</summary>
internal static class GridCost
{
    private const int Rows = 100_000;
    private const int Turns = 3;
    private const string Sort = "th:nth-child(2) button";
    private const string Next = ".ar-next, .go-next";
    private const string Previous = ".ar-previous, .go-previous";

    private static readonly string TimeGrid = new StreamReader(typeof(GridCost).Assembly.GetManifestResourceStream("timeGrid.js")!).ReadToEnd();
    private static readonly int[] ByName = [.. Enumerable.Range(1, Rows).OrderBy(id => id * 2654435761L % 4294967296)];
    private static readonly TimeSpan Afterwards = TimeSpan.FromMilliseconds(150);

    public static async Task MeasureAsync(Bench bench)
    {
        var starting = (FillAsync(Server.StartGridAsync(), Rows), FillAsync(Server.StartBlazorAsync(bench.Published), Rows));
        await using var ours = await starting.Item1;
        await using var blazor = await starting.Item2;
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await InChromium.LaunchAsync(playwright);
        var theirs = await Side.OpenAsync(browser, blazor.Site.Address, "quick");
        foreach (var (source, name) in new[] { ("live", "a live query"), ("query", "an IQueryable") })
        {
            var mine = await Side.OpenAsync(browser, ours.Site.Address, source);
            await Bench.InterleaveAsync(bench.Pick(40, 6), TimeMineAsync, theirs.TimeAsync);
            var times = await Bench.InterleaveAsync(bench.Pick(31, 7), TimeMineAsync, theirs.TimeAsync);
            bench.Add(Section.Blazor, $"Grid over {name}, click to DOM change: sort", Unit.Nanoseconds, times[0], 0.6);
            bench.Add(Section.Blazor, $"Grid over {name}, click to DOM change: turn a page", Unit.Nanoseconds, times[1], 0.6);

            // The rounds come back to the same pages, whose live answers would otherwise still be there.
            async Task<double[]> TimeMineAsync()
            {
                (await ours.Site.Http.PostAsync("/stock/outdate", null)).EnsureSuccessStatusCode().Dispose();
                return await mine.TimeAsync();
            }
        }

        var bytes = await Bench.InterleaveAsync(1, () => BytesAsync(browser, ours, "live"), () => BytesAsync(browser, blazor, "quick"));
        bench.Add(Section.Blazor, "Grid, bytes to the browser: sort", Unit.Bytes, bytes[0], 0.5);
        bench.Add(Section.Blazor, "Grid, bytes to the browser: turn a page", Unit.Bytes, bytes[1], 0.5);
    }

    public static async Task HeapAsync(Bench bench) =>
        bench.Add(Section.Sizes, "Heap per tab with a grid, by the rows in its table", Unit.Bytes, (await HeapPerTabAsync(Rows), await HeapPerTabAsync(1000)), 1.1);

    private static async Task<Sample> HeapPerTabAsync(int rows)
    {
        const int Tabs = 200;
        await using var server = await FillAsync(Server.StartGridAsync(), rows);
        await using TabGroup open = [];
        var before = await HeapWithMoreAsync(Tabs / 5);
        return new([(await HeapWithMoreAsync(Tabs) - before) / (double)Tabs]);

        // The tabs show the forty pages that the smaller table has.
        async Task<long> HeapWithMoreAsync(int count)
        {
            for (var i = 0; i < count; i++)
            {
                open.Add(await server.Site.OpenAsync($"/stock/live?addressed=true&page={(i % 40) + 1}"));
            }

            await Task.Delay(PageHeap.Settling);
            return await server.HeapAsync();
        }
    }

    private static async Task<Server> FillAsync(Task<Server> starting, int rows)
    {
        var server = await starting;
        (await server.Site.Http.PostAsync($"/stock/create/{rows}", null)).EnsureSuccessStatusCode().Dispose();
        return server;
    }

    // Of rows that the tab has not seen, since a compressor that remembers would flatter a repeat.
    private static async Task<double[]> BytesAsync(IBrowser browser, Server server, string source)
    {
        using var relay = new MeteredRelay(server.Site.Address);
        var side = await Side.OpenAsync(browser, relay.Address, source);
        await Task.Delay(4 * Afterwards);
        relay.Meter.Take();
        return await side.RoundAsync(async click =>
        {
            await click;
            await Task.Delay(Afterwards);
            return relay.Meter.Take().Down;
        });
    }

    /// <summary>One grid in a browser tab. Every answer is checked.</summary>
    private sealed class Side(IPage page)
    {
        private bool _isAscending;

        public static async Task<Side> OpenAsync(IBrowser browser, Uri site, string source)
        {
            var page = await browser.NewPageAsync();
            await page.GotoAsync($"{site}stock/{source}");
            await page.WaitForSelectorAsync("[data-live] td:text-is('25')");
            return new(page);
        }

        public Task<double[]> TimeAsync() => RoundAsync(click => click);

        /// <summary>Sorts the other way, turns some pages and comes back. Gives the sort's figure, and the mean of the turns forward.</summary>
        public async Task<double[]> RoundAsync(Func<Task<double>, Task<double>> measure)
        {
            _isAscending = !_isAscending;
            var (sort, turns) = (await measure(ClickAsync(Sort, 0)), 0d);
            for (var i = 1; i <= Turns; i++)
            {
                turns += await measure(ClickAsync(Next, i));
            }

            for (var i = Turns - 1; i >= 0; i--)
            {
                await ClickAsync(Previous, i);
            }

            return [sort, turns / Turns];
        }

        private async Task<double> ClickAsync(string button, int pageIndex)
        {
            var answer = await page.EvaluateAsync<string[]>(TimeGrid, button);
            var wanted = Enumerable.Range(pageIndex * 25, 25).Select(index => ByName[_isAscending ? index : Rows - 1 - index]);
            return answer[1] == string.Join(' ', wanted) ? double.Parse(answer[0], CultureInfo.InvariantCulture) * 1e6 : throw new InvalidOperationException($"{page.Url} showed the wrong rows: {answer[1]}");
        }
    }
}
