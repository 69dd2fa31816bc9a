namespace ActorReactive.Benchmarks;

/// <summary>The bytes that each table action puts on the wire, with the compression that a browser offers.</summary>
internal static class WireBytes
{
    // Longer than the checkpoint interval, so that whatever an action causes later is charged to it.
    private static readonly TimeSpan Afterwards = TimeSpan.FromMilliseconds(650);

    public static async Task MeasureAsync(Bench bench)
    {
        await using var pair = await ServerPair.StartAsync(bench.Published);

        // Counts do not depend on load, so all rounds run at once.
        var sides = await Task.WhenAll(new[] { pair.Ours, pair.Blazor }.Select(server => Task.WhenAll(Enumerable.Range(0, bench.Pick(7, 1)).Select(_ => RoundAsync(server)))));
        foreach (var (i, action) in TableAction.All.Index())
        {
            bench.Add(Section.Blazor, $"Bytes to the browser to {action.Name}", Unit.Bytes, Samples(round => round[i].Down), action == TableAction.Create ? 0.12 : 1);
        }

        bench.Add(Section.Detail, "Bytes from the browser for all six table actions", Unit.Bytes, Samples(round => round.Sum(bytes => bytes.Up)));

        (Sample, Sample) Samples(Func<List<(long Down, long Up)>, double> figure) => (new(sides[0].Select(figure)), new(sides[1].Select(figure)));
    }

    private static async Task<List<(long Down, long Up)>> RoundAsync(Server server)
    {
        var meter = new WireMeter();
        using var site = server.Site.Through(meter);
        await using var tab = await site.OpenAsync("/table");
        await Task.Delay(Afterwards);
        meter.Take();
        List<(long, long)> bytes = [];
        foreach (var action in TableAction.All)
        {
            await action.RunAsync(tab);
            await Task.Delay(Afterwards);
            bytes.Add(meter.Take());
        }

        return bytes;
    }
}
