using System.Diagnostics;

namespace ActorReactive.Benchmarks;

/// <summary>Runs the measures that tests/bench.sh was asked for, and prints the report. A miss is a result; only a measure that breaks is a failure.</summary>
internal static class BenchCommand
{
    private const string Document = "docs/performance.md";

    private static readonly OrderedDictionary<string, Func<Bench, Task>> Measures = new()
    {
        ["idle-heap"] = PageHeap.IdleAsync,
        ["table-heap"] = PageHeap.TableAsync,
        ["shared-heap"] = PageHeap.SharedAsync,
        ["click"] = ClickCost.MeasureAsync,
        ["broadcast"] = Broadcast.MeasureAsync,
        ["browser"] = InChromium.ActionsAsync,
        ["latency"] = ClickLatency.MeasureAsync,
        ["bytes"] = WireBytes.MeasureAsync,
        ["script"] = InChromium.ScriptAsync,
        ["first-response"] = FirstResponseCost.MeasureAsync,
        ["read"] = MicroRuns.ReadAsync,
        ["shapes"] = MicroRuns.ShapesAsync,
        ["transaction"] = GraphGrowth.TransactionAsync,
        ["graph-growth"] = GraphGrowth.MeasureAsync,
        ["list-growth"] = ListGrowth.MeasureAsync,
        ["views"] = ViewCost.MeasureAsync,
        ["bystander"] = GraphGrowth.BystanderAsync,
        ["queries"] = QueryFanOut.MeasureAsync,
        ["searches"] = QueryFanOut.SearchesAsync,
        ["save"] = SaveCost.UnwatchedAsync,
        ["watch"] = SaveCost.WatchedAsync,
        ["grid"] = GridCost.MeasureAsync,
        ["grid-heap"] = GridCost.HeapAsync,
        ["pages"] = PageGrowth.MeasureAsync,
        ["rows"] = RowGrowth.MeasureAsync,
    };

    public static async Task<int> RunAsync(string published, string[] args)
    {
        var (isQuick, writes) = (args.Contains("--quick"), args.Contains("--write"));
        string[] names = [.. args.Except(["--quick", "--write"])];
        var refusal = names.Except(Measures.Keys).FirstOrDefault() is { } unknown ? $"There is no measure or option \"{unknown}\"."
            : writes && names.Length > 0 ? "--write replaces every figure, so it needs every measure."
            : writes && !Report.HasPlaceIn(Document) ? $"{Document} lacks the two comments between which the results go."
            : null;
        if (refusal is not null)
        {
            await Console.Error.WriteLineAsync($"{refusal}\nUsage: tests/bench.sh [--quick] [--write] [{string.Join(" | ", Measures.Keys)}]...");
            return 2;
        }

        await using var bench = new Bench(published, isQuick);
        bench.Report.Notes.Add($"{(isQuick ? "A quick run, too short to settle," : "A full run")} on {Report.DescribeMachine()}");
        var (isWhole, isQuiet) = (true, true);
        foreach (var (name, measure) in Measures.Where(measure => names.Length == 0 || names.Contains(measure.Key)))
        {
            if (isQuiet && !(isQuiet = await QuietMachine.WaitAsync(bench.Seconds(120, 3))))
            {
                bench.Report.Notes.Add($"**The machine was busy, or did not say, before `{name}`.** Do not trust the timings, and they are not written.");
            }

            var clock = Stopwatch.StartNew();
            try
            {
                await measure(bench);
                await Console.Error.WriteLineAsync($"{name} took {clock.Elapsed.TotalSeconds:0} s");
            }
            catch (Exception error)
            {
                // The other measures still run: a full run is too long to lose to one.
                isWhole = false;
                bench.Report.Notes.Add($"**The measure `{name}` failed.**");
                await Console.Error.WriteLineAsync($"{name} failed: {error}");
            }
        }

        Console.Write(bench.Report.ToMarkdown());
        if (writes && isQuiet)
        {
            bench.Report.WriteInto(Document);
        }

        return isWhole && (isQuiet || !writes) ? 0 : 1;
    }
}
