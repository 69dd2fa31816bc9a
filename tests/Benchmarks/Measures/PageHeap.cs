namespace ActorReactive.Benchmarks;

/// <summary>The heap that one more connected page takes. Each round adds pages to a fresh server and closes none, so nothing freed is credited to them.</summary>
internal static class PageHeap
{
    /// <summary>Longer than a tab waits before it acknowledges its last frame, after which the page is idle.</summary>
    public static readonly TimeSpan Settling = TimeSpan.FromSeconds(2.7);

    // Longer than two periods of pages.rows-rest-after.
    private static readonly TimeSpan Resting = TimeSpan.FromSeconds(11.5);

    public static async Task IdleAsync(Bench bench)
    {
        bench.Add(Section.Blazor, "Heap per idle counter page", Unit.Bytes, await CounterAsync(await Server.StartShowcaseAsync(bench.Published)), 0.18);
        bench.Add(Section.Detail, "Heap per idle counter page, with only the peer's markup and middleware", Unit.Bytes, await CounterAsync(await Server.StartPlainAsync()));

        async Task<(Sample, Sample)> CounterAsync(Server ours)
        {
            await using var pair = new ServerPair(ours, await Server.StartBlazorAsync(bench.Published));
            return (await MeasureAsync(pair, "/counter", bench.Pick(1000, 300), bench.Pick(3, 1), tab => tab.ShowsAsync("count", 0), [Settling]))[0];
        }
    }

    public static async Task TableAsync(Bench bench)
    {
        await using var pair = await ServerPair.StartAsync(bench.Published);
        var heaps = await MeasureAsync(pair, "/table", bench.Pick(25, 8), bench.Pick(3, 1), TableAction.Create.RunAsync, [Settling, Resting - Settling]);
        bench.Add(Section.Blazor, "Heap per page with 1,000 rows of its own, at rest", Unit.Bytes, heaps[1], 0.2);
        bench.Add(Section.Detail, "Heap per page with 1,000 rows, in the seconds before they rest", Unit.Bytes, heaps[0]);
    }

    public static async Task SharedAsync(Bench bench)
    {
        await using var pair = new ServerPair(await Server.StartRigAsync([Server.NoRateLimit]), await Server.StartBlazorAsync(bench.Published));
        var (pages, rounds) = (bench.Pick(500, 50), bench.Pick(2, 1));
        var heaps = await MeasureAsync(pair, "/board", pages, rounds, ShowsBoardAsync, [Resting]);
        bench.Add(Section.Blazor, $"Heap per page when {pages * rounds:N0} pages show the same 1,000 rows, at rest", Unit.Bytes, heaps[0], 0.05);

        static Task ShowsBoardAsync(LoadTab tab) => tab.UntilAsync(() => tab.ById("tbody")?.Elements().Count() == BoardPage.Rows, () => "the board's rows");
    }

    /// <summary>Gives both sides' figures after each of the waits, which follow one another.</summary>
    private static async Task<(Sample Ours, Sample Blazor)[]> MeasureAsync(ServerPair pair, string path, int pages, int rounds, Func<LoadTab, Task> prepare, TimeSpan[] waits)
    {
        await using TabGroup open = [];
        List<List<long[]>> heaps = [await AddPagesAsync(Math.Max(5, pages / 5))];
        for (var round = 0; round < rounds; round++)
        {
            heaps.Add(await AddPagesAsync(pages));
        }

        return [.. Enumerable.Range(0, waits.Length).Select(wait => (PerPage(wait, side: 0), PerPage(wait, side: 1)))];

        Sample PerPage(int wait, int side) => new(heaps.Zip(heaps.Skip(1), (before, after) => (after[wait][side] - before[^1][side]) / (double)pages));

        async Task<List<long[]>> AddPagesAsync(int count)
        {
            // Ours last, so that each wait begins as its pages are done.
            foreach (var server in new[] { pair.Blazor, pair.Ours })
            {
                var tabs = await server.Site.OpenAsync(path, count);
                open.AddRange(tabs);
                foreach (var tab in tabs)
                {
                    await prepare(tab);
                }
            }

            List<long[]> sizes = [];
            foreach (var wait in waits)
            {
                await Task.Delay(wait);
                sizes.Add(await Task.WhenAll(pair.Ours.HeapAsync(), pair.Blazor.HeapAsync()));
            }

            return sizes;
        }
    }
}
