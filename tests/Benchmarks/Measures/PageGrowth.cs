using System.Diagnostics;
using ActorReactive.Tests;

namespace ActorReactive.Benchmarks;

/// <summary>
/// Heap per page and broadcast time per page as one showcase process grows from 2,000 connected pages to 100,000.
/// A process may not have that many files open, so at both sizes the sockets share HTTP/2 connections.
/// </summary>
internal static class PageGrowth
{
    private const long GarbagePerTab = 30_000;

    public static async Task MeasureAsync(Bench bench)
    {
        var (few, many) = bench.Pick((2000, 100_000), (300, 3000));
        var http2 = new Uri($"http://127.0.0.1:{Ports.Free()}");
        await using var server = await Server.StartShowcaseAsync(
            bench.Published, "--Kestrel:Endpoints:1:Url=http://127.0.0.1:0", $"--Kestrel:Endpoints:2:Url={http2}", "--Kestrel:Endpoints:2:Protocols=Http2");
        server.Site.MultiplexAt(http2);
        await using var tabs = await server.Site.OpenAsync("/shared", few / 20);
        await Broadcast.RoundAsync(server, tabs);
        await Task.Delay(PageHeap.Settling);
        var (basePages, baseHeap) = (tabs.Count, await server.HeapAsync());

        var small = await GrowToAsync(few, bench.Seconds(10, 2), bench.Pick(21, 3));

        // By now the code is warm, and a round takes seconds.
        var large = await GrowToAsync(many, TimeSpan.Zero, 3);
        if (server.Errors > 0)
        {
            throw new InvalidOperationException($"The server logged {server.Errors} errors. Its last output:\n{server.Log}");
        }

        bench.Report.Add(new(Section.Growth, $"Heap per page: {many:N0} pages against {few:N0}", Unit.Bytes, large.Heap, small.Heap, 1.5));
        bench.Report.Add(new(Section.Growth, $"Broadcast time per page: {many:N0} pages against {few:N0}", Unit.Nanoseconds, large.Time, small.Time, 1.5));
        bench.Report.Add(new(Section.Growth, $"Server CPU per page for that broadcast: {many:N0} pages against {few:N0}", Unit.Nanoseconds, large.Cpu, small.Cpu, 1.5));

        async Task<(Sample Heap, Sample Time, Sample Cpu)> GrowToAsync(int pages, TimeSpan warmUp, int rounds)
        {
            tabs.AddRange(await server.Site.OpenAsync("/shared", pages - tabs.Count, ForgetSidebar));
            await Task.Delay(PageHeap.Settling);
            var heap = (await server.HeapAsync() - baseHeap) / (double)(pages - basePages);
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < warmUp;)
            {
                await Broadcast.RoundAsync(server, tabs);
            }

            List<double[]> figures = [];
            while (figures.Count < rounds)
            {
                figures.Add(await GeneratorHeap.WithoutCollectingAsync(bench.Report, pages * GarbagePerTab, () => Broadcast.RoundAsync(server, tabs)));
            }

            return (new([heap]), new(figures.Select(round => round[0] / pages)), new(figures.Select(round => round[1] / pages)));
        }
    }

    // No frame touches it, and 100,000 copies would take gigabytes of the load generator's.
    private static void ForgetSidebar(LoadTab tab) => tab.ForgetWithin(node => node.Tag == "nav");
}
