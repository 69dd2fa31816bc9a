using System.Diagnostics;

namespace ActorReactive.Benchmarks;

/// <summary>The server CPU for changing one row among 100,000 and among 1,000. Each table has a process of its own, so the larger heap is not charged to both.</summary>
internal sealed class RowGrowth(Server server, LoadTab tab, Node[] labels)
{
    // With one tab, idle pool threads would spin for longer than a change takes, and that would hide any difference.
    private static readonly (string, string) NoSpinning = ("DOTNET_ThreadPool_UnfairSemaphoreSpinLimit", "0");

    private int _changes;

    public static async Task MeasureAsync(Bench bench)
    {
        await using var largeServer = await Server.StartRigAsync([Server.NoRateLimit], NoSpinning);
        await using var smallServer = await Server.StartRigAsync([Server.NoRateLimit], NoSpinning);
        await using var largeTab = await largeServer.Site.OpenAsync("/rows");
        await using var smallTab = await smallServer.Site.OpenAsync("/rows");
        var (large, small) = (await FillAsync(largeServer, largeTab, RowsPage.Many), await FillAsync(smallServer, smallTab, RowsPage.Few));
        await Bench.InterleaveAsync(1, () => large.RoundAsync(bench.Seconds(6, 2)), () => small.RoundAsync(bench.Seconds(6, 2)));
        var figures = await Bench.InterleaveAsync(bench.Pick(7, 3), () => large.RoundAsync(bench.Seconds(0.7, 0.5)), () => small.RoundAsync(bench.Seconds(0.7, 0.5)));
        bench.Add(Section.Growth, $"Server CPU to change one row: among {RowsPage.Many:N0} against {RowsPage.Few:N0}", Unit.Nanoseconds, figures[0], 2);
    }

    private static async Task<RowGrowth> FillAsync(Server server, LoadTab tab, int rows)
    {
        tab.Click($"fill-{rows}");
        await tab.UntilAsync(() => tab.ById("tbody")!.Elements().Count() == rows, () => $"{rows} rows");
        return new(server, tab, tab.Read(() => tab.ById("tbody")!.Elements().Select(row => row.Find(node => node.HasClass("lbl"))!).ToArray()));
    }

    private async Task<double[]> RoundAsync(TimeSpan duration)
    {
        var (before, first) = (await server.UsageAsync(), _changes);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < duration;)
        {
            var (text, label) = ($"{++_changes}", labels[RowsPage.RowOf(_changes, labels.Length)]);
            tab.Click("change");
            await tab.UntilAsync(() => label.InnerText == text, () => $"a row to show {text}");
        }

        return [((await server.UsageAsync()).Cpu - before.Cpu).TotalNanoseconds / (_changes - first)];
    }
}
