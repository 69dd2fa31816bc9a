using System.Diagnostics;
using System.Globalization;

namespace ActorReactive.Benchmarks;

/// <summary>What a click on the counter costs the server, with 100 tabs that each click again as soon as they see the right count.</summary>
internal static class ClickCost
{
    private const int Tabs = 100;

    public static async Task MeasureAsync(Bench bench)
    {
        var (ours, blazor) = await bench.WarmPairAsync();
        await using var ourTabs = await ours.Site.OpenAsync("/counter", Tabs);
        await using var blazorTabs = await blazor.Site.OpenAsync("/counter", Tabs);
        var duration = bench.Seconds(1.5, 1);
        var figures = await Bench.InterleaveAsync(bench.Pick(17, 3), () => RoundAsync(ours, ourTabs, duration), () => RoundAsync(blazor, blazorTabs, duration));
        bench.Add(Section.Blazor, "Server CPU per click", Unit.Nanoseconds, figures[0], 0.33);
        bench.Add(Section.Detail, "Allocated per click", Unit.Bytes, figures[1]);
    }

    public static async Task WarmUpAsync(Server server, TimeSpan duration)
    {
        await using var tabs = await server.Site.OpenAsync("/counter", Tabs);
        await RoundAsync(server, tabs, duration);
    }

    public static long CountOn(LoadTab tab) => long.Parse(tab.Read(() => tab.ById("count")!.InnerText), CultureInfo.InvariantCulture);

    private static async Task<double[]> RoundAsync(Server server, TabGroup tabs, TimeSpan duration)
    {
        var before = await server.UsageAsync();
        var clock = Stopwatch.StartNew();
        double clicks = (await Task.WhenAll(tabs.Select(ClickAwayAsync))).Sum();
        var after = await server.UsageAsync();
        return [(after.Cpu - before.Cpu).TotalNanoseconds / clicks, (after.Allocated - before.Allocated) / clicks];

        async Task<long> ClickAwayAsync(LoadTab tab)
        {
            var first = CountOn(tab);
            var count = first;
            while (clock.Elapsed < duration)
            {
                tab.Click("inc");
                await tab.ShowsAsync("count", ++count);
            }

            return count - first;
        }
    }
}
