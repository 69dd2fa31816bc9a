using System.Diagnostics;
using System.Text;
using Microsoft.Playwright;

namespace ActorReactive.Benchmarks;

/// <summary>How many first responses a server gives in a second, and the time from the request until the page can take a click.</summary>
internal sealed class FirstResponseCost(Bench bench, ServerPair pair, string name, string path, string lastText)
{
    private const int AtOnce = 16;
    private const int VisitsPerRound = 20;

    // Runs before any script of the page. The page's clock starts with its navigation.
    private const string WatchForLive = """
        window.liveAt = new Promise((resolve, reject) => {
          new MutationObserver(() => document.querySelector('[data-live]') && resolve(performance.now())).observe(document, { subtree: true, childList: true, attributeFilter: ['data-live'] });
          setTimeout(() => reject(new Error('The page did not go live.')), 60000);
        });
        """;

    private readonly byte[] _lastText = Encoding.UTF8.GetBytes(lastText);

    public static async Task MeasureAsync(Bench bench)
    {
        await using var pair = new ServerPair(await Server.StartPlainAsync(), await Server.StartBlazorAsync(bench.Published));
        FirstResponseCost[] pages = [new(bench, pair, "a counter", "/counter", ">0</span>"), new(bench, pair, "100 rows", "/listing", ">Item 100</a>")];
        await Task.WhenAll(pages.SelectMany(page => new[] { pair.Ours, pair.Blazor }.Select(server => page.WarmUpAsync(server, bench.Seconds(40, 4)))));

        using (var playwright = await Playwright.CreateAsync())
        await using (var browser = await InChromium.LaunchAsync(playwright))
        {
            foreach (var page in pages)
            {
                await page.CompareTimeUntilLiveAsync(browser);
            }
        }

        foreach (var page in pages)
        {
            await page.CompareVisitsAsync();
        }

        // Last, as these leave pages behind that wait for a socket.
        foreach (var page in pages)
        {
            await page.CompareRequestsAsync();
        }
    }

    /// <summary>Gives how often the work is done in a second, and the server's CPU and allocation for each time.</summary>
    private static async Task<double[]> RateAsync(Server server, TimeSpan duration, Func<Task> work)
    {
        var before = await server.UsageAsync();
        var clock = Stopwatch.StartNew();
        double done = (await Task.WhenAll(Enumerable.Range(0, AtOnce).Select(_ => WorkAwayAsync()))).Sum();
        var (seconds, after) = (clock.Elapsed.TotalSeconds, await server.UsageAsync());
        return [done / seconds, (after.Cpu - before.Cpu).TotalNanoseconds / done, (after.Allocated - before.Allocated) / done];

        async Task<int> WorkAwayAsync()
        {
            var count = 0;
            for (; clock.Elapsed < duration; count++)
            {
                await work();
            }

            return count;
        }
    }

    private async Task WarmUpAsync(Server server, TimeSpan duration)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < duration;)
        {
            await VisitAsync(server);
        }
    }

    private async Task CompareTimeUntilLiveAsync(IBrowser browser)
    {
        var visits = await Bench.InterleaveAsync(bench.Pick(15, 3), () => VisitInTurnAsync(pair.Ours), () => VisitInTurnAsync(pair.Blazor));
        await using var ours = await browser.NewContextAsync();
        await using var blazor = await browser.NewContextAsync();
        var (ourPage, blazorPage) = (await NewPageAsync(ours), await NewPageAsync(blazor));
        await Bench.InterleaveAsync(2, () => LoadAsync(ourPage, pair.Ours), () => LoadAsync(blazorPage, pair.Blazor));
        var loads = await Bench.InterleaveAsync(bench.Pick(15, 3), () => LoadAsync(ourPage, pair.Ours), () => LoadAsync(blazorPage, pair.Blazor));
        bench.Add(Section.Blazor, $"Request to live page, in Chromium: {name}", Unit.Nanoseconds, loads[0], 1);
        bench.Add(Section.Blazor, $"Request to live page, without a browser: {name}", Unit.Nanoseconds, visits[0], 1);

        static async Task<IPage> NewPageAsync(IBrowserContext context)
        {
            await context.AddInitScriptAsync(WatchForLive);
            return await context.NewPageAsync();
        }
    }

    // We keep the page of a first response for its socket, and Blazor builds it again. Only a whole visit has both halves.
    private async Task CompareVisitsAsync()
    {
        var figures = await Bench.InterleaveAsync(bench.Pick(7, 3), () => RoundAsync(pair.Ours), () => RoundAsync(pair.Blazor));
        bench.Add(Section.Detail, $"Whole visits a second: {name}", Unit.PerSecond, figures[0]);
        bench.Add(Section.Detail, $"Server CPU per whole visit: {name}", Unit.Nanoseconds, figures[1]);

        Task<double[]> RoundAsync(Server server) => RateAsync(server, TimeSpan.FromSeconds(0.5), () => VisitAsync(server));
    }

    private async Task CompareRequestsAsync()
    {
        await Bench.InterleaveAsync(1, () => RequestAsync(pair.Ours, bench.Seconds(4, 2)), () => RequestAsync(pair.Blazor, bench.Seconds(4, 2)));
        var duration = bench.Seconds(1, 0.5);
        var figures = await Bench.InterleaveAsync(bench.Pick(7, 3), () => RequestAsync(pair.Ours, duration), () => RequestAsync(pair.Blazor, duration));
        bench.Add(Section.Blazor, $"First responses a second: {name}", Unit.PerSecond, figures[0], 1);
        bench.Add(Section.Detail, $"Server CPU per first response: {name}", Unit.Nanoseconds, figures[1]);
        bench.Add(Section.Detail, $"Allocated per first response: {name}", Unit.Bytes, figures[2]);
    }

    /// <summary>Gives the mean time until a tab is live.</summary>
    private async Task<double[]> VisitInTurnAsync(Server server)
    {
        var total = TimeSpan.Zero;
        for (var visit = 0; visit < VisitsPerRound; visit++)
        {
            total += await VisitAsync(server);
        }

        return [total.TotalNanoseconds / VisitsPerRound];
    }

    /// <summary>Gives the time until the tab is live. It then proves that with a click, and leaves.</summary>
    private async Task<TimeSpan> VisitAsync(Server server)
    {
        var start = Stopwatch.GetTimestamp();
        await using var tab = await server.Site.OpenAsync(path);
        var untilLive = Stopwatch.GetElapsedTime(start);
        tab.Click("inc");
        await tab.ShowsAsync("count", 1);
        return untilLive;
    }

    private async Task<double[]> LoadAsync(IPage page, Server server)
    {
        await page.GotoAsync($"{new Uri(server.Site.Address, path)}");
        var milliseconds = await page.EvaluateAsync<double>("liveAt");
        await page.EvaluateAsync("document.getElementById('inc').click()");
        await page.WaitForFunctionAsync("document.getElementById('count').textContent === '1'");
        return [milliseconds * 1e6];
    }

    /// <summary>The requests are those of new visitors, who have no cookies.</summary>
    private async Task<double[]> RequestAsync(Server server, TimeSpan duration)
    {
        using var http = server.Site.NewAnonymousClient();
        return await RateAsync(server, duration, async () =>
        {
            if ((await http.GetByteArrayAsync(path)).AsSpan().IndexOf(_lastText) < 0)
            {
                throw new InvalidOperationException($"{server.Site.Name}'s first response for {path} lacks {lastText}.");
            }
        });
    }
}
