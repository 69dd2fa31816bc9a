using System.Diagnostics;
using System.Globalization;

namespace ActorReactive.Benchmarks;

/// <summary>What one write costs while 1,000 tabs show the database, and what many different searches leave behind.</summary>
internal sealed class QueryFanOut(Server server)
{
    private const int Tabs = 1000;

    // Long enough for a second execution to be counted, if there is one.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private int _revision;

    public static async Task MeasureAsync(Bench bench)
    {
        await using var ourServer = await Server.StartDeskAsync();
        await using var blazorServer = await Server.StartBlazorAsync(bench.Published);
        var (ours, blazor) = (await CreateAsync(ourServer), await CreateAsync(blazorServer));
        await using (var ourTabs = await ourServer.Site.OpenAsync("/desk/list", Tabs))
        {
            var usual = await CompareAsync(ourTabs, "/desk/list");
            bench.Add(Section.Blazor, "Queries when one write changes a list that 1,000 tabs show", Unit.Count, usual[1], 1.0 / Tabs);
            bench.Add(Section.Blazor, "Time until they all show it", Unit.Nanoseconds, usual[0], 0.1);
            bench.Add(Section.Detail, "Server CPU for that write", Unit.Nanoseconds, usual[2]);
            bench.Add(Section.Detail, "That time, beside Blazor with a hand-made shared cache", Unit.Nanoseconds, (await CompareAsync(ourTabs, "/desk/cached"))[0]);
        }

        await using var ourOwn = await OpenOneEachAsync(ourServer);
        await using var blazorOwn = await OpenOneEachAsync(blazorServer);
        var narrowed = await Bench.InterleaveAsync(3, () => ours.WriteAsync([ourOwn[0]]), () => blazor.WriteAsync([blazorOwn[0]]));
        bench.Add(Section.Blazor, "Queries when 1,000 tabs each show another ticket, and one changes", Unit.Count, narrowed[1], 2.0 / Tabs);

        async Task<(Sample, Sample)[]> CompareAsync(TabGroup ourTabs, string path)
        {
            await using var blazorTabs = await blazorServer.Site.OpenAsync(path, Tabs);
            await Bench.InterleaveAsync(bench.Pick(16, 2), () => ours.WriteAsync(ourTabs), () => blazor.WriteAsync(blazorTabs));
            return await Bench.InterleaveAsync(bench.Pick(15, 3), () => ours.WriteAsync(ourTabs), () => blazor.WriteAsync(blazorTabs));
        }
    }

    public static async Task SearchesAsync(Bench bench)
    {
        await using var server = await Server.StartDeskAsync();
        await CreateAsync(server);
        var (first, all) = (bench.Pick(10_000, 2000), bench.Pick(100_000, 6000));
        var before = await HeapAfterAsync(0, first);
        bench.Add(Section.Growth, $"Heap after {all:N0} different searches, against {first:N0}", Unit.Bytes, (await HeapAfterAsync(first, all), before), 1.1);

        async Task<Sample> HeapAfterAsync(int from, int to)
        {
            for (; from < to; from += 2000)
            {
                await PostAsync(server, $"/desk/search/{from}/2000");
            }

            return new([await server.HeapAsync()]);
        }
    }

    private static async Task<QueryFanOut> CreateAsync(Server server)
    {
        await PostAsync(server, "/desk/create");
        return new(server);
    }

    private static async Task PostAsync(Server server, string path) => (await server.Site.Http.PostAsync(path, null)).EnsureSuccessStatusCode().Dispose();

    private static async Task<TabGroup> OpenOneEachAsync(Server server)
    {
        var tabs = new LoadTab[Tabs];
        await Parallel.ForAsync(0, Tabs, new ParallelOptions { MaxDegreeOfParallelism = 16 }, async (i, _) => tabs[i] = await server.Site.OpenAsync($"/desk/one/{i + 1}"));
        return [.. tabs];
    }

    /// <summary>Gives the time from the request to save until the tabs show it, the queries that it caused, and the server's CPU.</summary>
    private async Task<double[]> WriteAsync(List<LoadTab> tabs)
    {
        var (queries, usage) = (await QueriesOnceSettledAsync(), await server.UsageAsync());
        var everywhere = Task.WhenAll(tabs.ConvertAll(tab => tab.ShowsAsync("r1", _revision + 1)));
        var clock = Stopwatch.StartNew();
        await Task.WhenAll(PostAsync(server, $"/desk/revise/{++_revision}"), everywhere);
        return [clock.Elapsed.TotalNanoseconds, await QueriesOnceSettledAsync() - queries, ((await server.UsageAsync()).Cpu - usage.Cpu).TotalNanoseconds];
    }

    private async Task<int> QueriesOnceSettledAsync()
    {
        for (var last = await QueriesAsync(); ;)
        {
            await Task.Delay(Pause);
            if (last == (last = await QueriesAsync()))
            {
                return last;
            }
        }

        async Task<int> QueriesAsync() => int.Parse(await server.Site.Http.GetStringAsync("/desk/executions"), CultureInfo.InvariantCulture);
    }
}
