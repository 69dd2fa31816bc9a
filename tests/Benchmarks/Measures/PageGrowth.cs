using System.Diagnostics;
using System.Globalization;
using ActorReactive.Tests;

namespace ActorReactive.Benchmarks;

/// <summary>Heap per page and broadcast time per page as one showcase process grows from 2,000 connected pages to 20,000.</summary>
internal static class PageGrowth
{
    // Assemblies, the database and HTTP connections take files too.
    private const int OtherFiles = 600;

    public static async Task MeasureAsync(Bench bench)
    {
        var (few, many) = bench.Pick((2000, 20_000), (300, 3000));
        var ownConnections = Math.Min(many, OpenFileLimit() - OtherFiles);
        var http2 = new Uri($"http://127.0.0.1:{Ports.Free()}");
        await using var server = await Server.StartShowcaseAsync(
            bench.Published, "--Kestrel:Endpoints:1:Url=http://127.0.0.1:0", $"--Kestrel:Endpoints:2:Url={http2}", "--Kestrel:Endpoints:2:Protocols=Http2");
        await using var tabs = await server.Site.OpenAsync("/shared", few / 20);
        await Broadcast.RoundAsync(server, tabs);
        await Task.Delay(PageHeap.Settling);
        var (basePages, baseHeap) = (tabs.Count, await server.HeapAsync());

        var small = await GrowToAsync(few, bench.Seconds(10, 2), bench.Pick(21, 3));
        var large = await GrowToAsync(many, bench.Seconds(2, 0.5), bench.Pick(9, 3));
        if (ownConnections < many)
        {
            bench.Report.Notes.Add($"Because of the limit on open files, {many - ownConnections:N0} of the {many:N0} pages share HTTP/2 connections.");
        }

        bench.Report.Add(new(Section.Growth, $"Heap per page: {many:N0} pages against {few:N0}", Unit.Bytes, large.Heap, small.Heap, 1.5));
        bench.Report.Add(new(Section.Growth, $"Broadcast time per page: {many:N0} pages against {few:N0}", Unit.Nanoseconds, large.Time, small.Time, 1.5));

        async Task<(Sample Heap, Sample Time)> GrowToAsync(int pages, TimeSpan warmUp, int rounds)
        {
            tabs.AddRange(await server.Site.OpenAsync("/shared", Math.Min(pages, ownConnections) - tabs.Count));
            if (tabs.Count < pages)
            {
                server.Site.MultiplexAt(http2);
                tabs.AddRange(await server.Site.OpenAsync("/shared", pages - tabs.Count));
            }

            await Task.Delay(PageHeap.Settling);
            var heap = (await server.HeapAsync() - baseHeap) / (double)(pages - basePages);
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < warmUp;)
            {
                await Broadcast.RoundAsync(server, tabs);
            }

            List<double> times = [];
            while (times.Count < rounds)
            {
                times.Add((await Broadcast.RoundAsync(server, tabs))[0] / pages);
            }

            return (new([heap]), new(times));
        }
    }

    // .NET raises its soft limit to the hard one as it starts, here and in the server.
    private static int OpenFileLimit() =>
        Report.SystemFile("/proc/self/limits").FirstOrDefault(line => line.StartsWith("Max open files", StringComparison.Ordinal)) is { } line
        && int.TryParse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[3], CultureInfo.InvariantCulture, out var limit) ? limit : int.MaxValue;
}
