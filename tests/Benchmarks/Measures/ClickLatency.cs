using System.Diagnostics;

namespace ActorReactive.Benchmarks;

/// <summary>The time from a click to its answer while 10,000 tabs are open, and a tenth of them click once a second, answered or not.</summary>
internal static class ClickLatency
{
    private const long GarbagePerTab = 100_000;

    private static readonly TimeSpan Pace = TimeSpan.FromSeconds(1);

    // A sleep of a millisecond can take two. A click that goes out later than that was held up by the load, which counts.
    private static readonly TimeSpan SleepError = TimeSpan.FromMilliseconds(2);

    public static async Task MeasureAsync(Bench bench)
    {
        var (ours, blazor) = await bench.WarmPairAsync();
        var tabs = bench.Pick(10_000, 1000);

        // One side after the other: the tabs of both would take more open files than a process may have.
        var figures = await Bench.InterleaveAsync(1, () => RoundAsync(bench, ours, tabs), () => RoundAsync(bench, blazor, tabs));
        var load = $"with {tabs:N0} tabs open and {tabs / 10:N0} active";
        bench.Add(Section.Detail, $"Click to answer {load}: median", Unit.Nanoseconds, figures[0]);
        bench.Add(Section.Detail, $"Click to answer {load}: 99th percentile", Unit.Nanoseconds, figures[1]);
        bench.Add(Section.Detail, $"Click to answer {load}: slowest", Unit.Nanoseconds, figures[2]);
    }

    private static async Task<double[]> RoundAsync(Bench bench, Server server, int count)
    {
        await using var tabs = await server.Site.OpenAsync("/counter", count);
        var random = new Random(1);
        (LoadTab Tab, TimeSpan Phase)[] active = [.. tabs.Where((_, i) => i % 10 == 0).Select(tab => (Tab: tab, Phase: Pace * random.NextDouble())).OrderBy(seat => seat.Phase)];

        // Pages opened in a rush are promoted in one long pause, on either side, and chance would decide whose round it falls in.
        await server.HeapAsync();
        await ClickAsync(active, bench.Pick(6, 2));
        var times = await GeneratorHeap.WithoutCollectingAsync(bench.Report, count * GarbagePerTab, () => ClickAsync(active, bench.Pick(40, 3)));
        return [times.Median, times.Percentile(99), times.Most];
    }

    /// <summary>Keeps the schedule on a thread of its own, as the pool's timers are too coarse.</summary>
    private static async Task<Sample> ClickAsync((LoadTab Tab, TimeSpan Phase)[] active, int clicksEach)
    {
        var firstCounts = Array.ConvertAll(active, seat => ClickCost.CountOn(seat.Tab));
        var clock = Stopwatch.StartNew();
        var answers = await Task.Factory.StartNew(KeepSchedule, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var times = await Task.WhenAll(answers);
        await Task.WhenAll(active.Select((seat, i) => seat.Tab.ShowsAsync("count", firstCounts[i] + clicksEach)));
        return new(times);

        List<Task<double>> KeepSchedule()
        {
            List<Task<double>> sent = new(active.Length * clicksEach);
            for (var click = 0; click < clicksEach; click++)
            {
                foreach (var (i, (tab, phase)) in active.Index())
                {
                    var due = (click * Pace) + phase;
                    while (clock.Elapsed < due)
                    {
                        Thread.Sleep(1);
                    }

                    sent.Add(TimeAsync(tab, firstCounts[i] + click + 1, due));
                }
            }

            return sent;
        }

        async Task<double> TimeAsync(LoadTab tab, long count, TimeSpan due)
        {
            // One frame may answer several clicks.
            var answered = tab.UntilAsync(() => ClickCost.CountOn(tab) >= count, () => $"a count of {count}");
            var start = Math.Min(clock.Elapsed.TotalNanoseconds, (due + SleepError).TotalNanoseconds);
            tab.Click("inc");
            await answered;
            return clock.Elapsed.TotalNanoseconds - start;
        }
    }
}
