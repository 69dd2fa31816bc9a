using System.Diagnostics;
using System.Threading.Channels;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive.Worker;

/// <summary>Measures shared state in a temporary folder, or with <c>--database</c> in PostgreSQL, and checks every result.</summary>
internal static class Benchmarks
{
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(2);

    public static async Task RunAsync(string[] flags)
    {
        var folder = Directory.CreateTempSubdirectory("shared-state-benchmark");
        try
        {
            string[] common = ["--data-dir", folder.FullName, .. flags];
            using var single = WorkerHost.Build(common);
            await single.StartAsync();
            await ThroughputAsync("one node, 1 writer", 1, single);
            await ThroughputAsync("one node, 100 writers", 100, single);
            await single.StopAsync();

            var seed = Ports.Free();
            using var first = WorkerHost.Build([.. common, "--cluster-port", $"{seed}"]);
            await first.StartAsync();
            using var second = WorkerHost.Build([.. common, "--cluster-port", $"{Ports.Free()}", "--seed-nodes", $"127.0.0.1:{seed}"]);
            await second.StartAsync();
            await ThroughputAsync("two nodes, 100 writers", 100, first, second);
            await LatencyAsync(first, second);
            await second.StopAsync();
            await first.StopAsync();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task ThroughputAsync(string label, int writers, params IHost[] nodes)
    {
        var counters = NewCounters(nodes);
        await Task.WhenAll(counters.Select(counter => counter.LoadAsync()));
        var (total, rates) = (0L, new List<double>());
        for (var round = 0; round < 6; round++)
        {
            var (clock, before) = (Stopwatch.StartNew(), total);
            await Task.WhenAll(Enumerable.Range(0, writers).Select(async writer =>
            {
                while (clock.Elapsed < Round)
                {
                    await counters[writer % counters.Length].UpdateAsync(n => n + 1);
                    Interlocked.Increment(ref total);
                }
            }));
            rates.Add((total - before) / clock.Elapsed.TotalSeconds);
        }

        if (await counters[0].UpdateAsync(n => n) is var stored && stored != total)
        {
            throw new InvalidOperationException($"{total} updates were acknowledged, but the counter is {stored}.");
        }

        var warm = rates.Skip(1).Order().ToArray();
        Console.WriteLine($"{label}: {warm[2]:N0} acknowledged updates a second (median of 5 rounds; {warm[0]:N0} to {warm[^1]:N0})");
    }

    private static async Task LatencyAsync(IHost writer, IHost reader)
    {
        var counters = NewCounters([writer, reader]);
        var seen = Channel.CreateUnbounded<long>();
        using var loop = reader.Services.GetRequiredService<ReactiveRuntime>().Autorun(() => seen.Writer.TryWrite(counters[1].Get()));
        var times = new List<double>();
        for (var value = 1; value <= 600; value++)
        {
            var clock = Stopwatch.StartNew();
            var writing = counters[0].SetAsync(value);
            while (await seen.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(30)) != value)
            {
            }

            times.Add(clock.Elapsed.TotalMilliseconds);
            await writing;
        }

        var warm = times.Skip(100).Order().ToArray();
        Console.WriteLine($"from a write to a loop on another node: {warm[250]:N1} ms (median of 500; 99th percentile {warm[494]:N1} ms)");
    }

    private static SharedVariable<long>[] NewCounters(IHost[] nodes)
    {
        var name = $"benchmark-{Guid.NewGuid():N}";
        return [.. nodes.Select(node => node.Services.GetRequiredService<SharedState>().Variable(name, 0L))];
    }
}
