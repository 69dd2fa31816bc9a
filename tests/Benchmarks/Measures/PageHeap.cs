namespace ActorReactive.Benchmarks;

/// <summary>The heap that one more connected page takes. Each round adds pages to a fresh server and closes none, so nothing freed is credited to them.</summary>
internal static class PageHeap
{
    /// <summary>Longer than a tab waits before it acknowledges its last frame, after which the page is idle.</summary>
    public static readonly TimeSpan Settling = TimeSpan.FromSeconds(2.7);

    public static Task IdleAsync(Bench bench) =>
        MeasureAsync(bench, "Heap per idle counter page", 0.3, "/counter", bench.Pick(1000, 300), tab => tab.ShowsAsync("count", 0));

    public static Task TableAsync(Bench bench) =>
        MeasureAsync(bench, "Heap per page with 1,000 rows", 0.5, "/table", bench.Pick(25, 8), TableAction.Create.RunAsync);

    private static async Task MeasureAsync(Bench bench, string name, double target, string path, int pages, Func<LoadTab, Task> prepare)
    {
        await using var pair = await ServerPair.StartAsync(bench.Published);
        await using TabGroup open = [];
        var heaps = await AddPagesAsync(Math.Max(5, pages / 5));
        List<double> ours = [], blazor = [];
        for (var round = 0; round < bench.Pick(3, 1); round++)
        {
            var before = heaps;
            heaps = await AddPagesAsync(pages);
            ours.Add((heaps[0] - before[0]) / (double)pages);
            blazor.Add((heaps[1] - before[1]) / (double)pages);
        }

        bench.Add(Section.Blazor, name, Unit.Bytes, (new(ours), new(blazor)), target);

        async Task<long[]> AddPagesAsync(int count)
        {
            foreach (var server in new[] { pair.Ours, pair.Blazor })
            {
                var tabs = await server.Site.OpenAsync(path, count);
                open.AddRange(tabs);
                foreach (var tab in tabs)
                {
                    await prepare(tab);
                }
            }

            await Task.Delay(Settling);
            return await Task.WhenAll(pair.Ours.HeapAsync(), pair.Blazor.HeapAsync());
        }
    }
}
