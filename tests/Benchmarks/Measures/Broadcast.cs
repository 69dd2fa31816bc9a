using System.Diagnostics;

namespace ActorReactive.Benchmarks;

/// <summary>The time from a click on the shared counter until every tab shows the new count.</summary>
internal static class Broadcast
{
    // Our tabs acknowledge every fourth frame, so a round of four changes holds its share of that work.
    private const int ChangesPerRound = 4;
    private const int Pages = 1000;

    // Lets the acknowledgements of one change end before the next begins.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    public static async Task MeasureAsync(Bench bench)
    {
        var (ours, blazor) = await bench.WarmPairAsync();
        await using var ourTabs = await ours.Site.OpenAsync("/shared", Pages);
        await using var blazorTabs = await blazor.Site.OpenAsync("/shared", Pages);
        await Bench.InterleaveAsync(bench.Pick(12, 3), () => RoundAsync(ours, ourTabs), () => RoundAsync(blazor, blazorTabs));
        var figures = await Bench.InterleaveAsync(bench.Pick(31, 5), () => RoundAsync(ours, ourTabs), () => RoundAsync(blazor, blazorTabs));
        bench.Add(Section.Blazor, "Time for one change to reach 1,000 pages", Unit.Nanoseconds, figures[0], 0.33);
        bench.Add(Section.Detail, "Server CPU for that change", Unit.Nanoseconds, figures[1]);
    }

    /// <summary>Gives the mean time of a change, and its server CPU.</summary>
    public static async Task<double[]> RoundAsync(Server server, TabGroup tabs)
    {
        var before = await server.UsageAsync();
        var clock = new Stopwatch();
        for (var change = 0; change < ChangesPerRound; change++)
        {
            var next = ClickCost.CountOn(tabs[0]) + 1;
            var everywhere = Task.WhenAll(tabs.Select(tab => tab.ShowsAsync("count", next)));
            clock.Start();
            tabs[0].Click("inc");
            await everywhere;
            clock.Stop();
            await Task.Delay(Pause);
        }

        var after = await server.UsageAsync();
        return [clock.Elapsed.TotalNanoseconds / ChangesPerRound, (after.Cpu - before.Cpu).TotalNanoseconds / ChangesPerRound];
    }
}
