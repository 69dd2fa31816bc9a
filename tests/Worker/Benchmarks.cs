using System.Diagnostics;
using System.Threading.Channels;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive.Worker;

/// <summary>Measures shared state in a temporary folder, or with <c>--database</c> in PostgreSQL, and checks every result. <c>--only orders</c> leaves out the counters.</summary>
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
            await OrdersAsync(single.Services.GetRequiredService<SharedState>());
            if (single.Services.GetRequiredService<IConfiguration>()["only"] == "orders")
            {
                await single.StopAsync();
                return;
            }

            await CountersAsync("one node, 1 writer", 1, single);
            await CountersAsync("one node, 100 writers", 100, single);
            await single.StopAsync();

            var seed = Ports.Free();
            using var first = WorkerHost.Build([.. common, "--cluster-port", $"{seed}"]);
            await first.StartAsync();
            using var second = WorkerHost.Build([.. common, "--cluster-port", $"{Ports.Free()}", "--seed-nodes", $"127.0.0.1:{seed}"]);
            await second.StartAsync();
            await CountersAsync("two nodes, 100 writers", 100, first, second);
            await LatencyAsync(first, second);
            await second.StopAsync();
            await first.StopAsync();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task CountersAsync(string label, int writers, params IHost[] nodes)
    {
        var counters = NewCounters(nodes);
        await Task.WhenAll(counters.Select(counter => counter.LoadAsync()));
        await ThroughputAsync(label, writers, writer => counters[writer % counters.Length].UpdateAsync(n => n + 1), () => counters[0].UpdateAsync(n => n));
    }

    // Values with some depth, since each is compared with its copy before it is stored.
    private static async Task OrdersAsync(SharedState state)
    {
        var order = new Order(Guid.NewGuid(), "A customer", DateTimeOffset.UtcNow, 0, [.. Enumerable.Range(1, 5).Select(line => new Line($"SKU-{line}", line, 12.5m))]);
        var orders = state.Dictionary<int, Order>($"benchmark-{Guid.NewGuid():N}");
        await orders.UpdateAsync(all => Enumerable.Range(0, 100).ToList().ForEach(key => all[key] = order));
        await ThroughputAsync("one node, 100 writers that update an order each", 100, key => orders.UpdateAsync(key, old => old with { Edits = old.Edits + 1 }), Edits);

        var edits = new long[100];
        await ThroughputAsync("one node, 100 writers that set an order each", 100, key => orders.SetAsync(key, order with { Edits = ++edits[key] }), Edits);

        Task<long> Edits() => Task.FromResult(orders.Values.Sum(stored => stored.Edits));
    }

    private static async Task ThroughputAsync(string label, int writers, Func<int, Task> write, Func<Task<long>> count)
    {
        var (total, rates) = (0L, new List<double>());
        for (var round = 0; round < 6; round++)
        {
            var (clock, before) = (Stopwatch.StartNew(), total);
            await Task.WhenAll(Enumerable.Range(0, writers).Select(async writer =>
            {
                while (clock.Elapsed < Round)
                {
                    await write(writer);
                    Interlocked.Increment(ref total);
                }
            }));
            rates.Add((total - before) / clock.Elapsed.TotalSeconds);
        }

        if (await count() is var stored && stored != total)
        {
            throw new InvalidOperationException($"{total} writes were acknowledged, but {stored} are stored.");
        }

        var warm = rates.Skip(1).Order().ToArray();
        Console.WriteLine($"{label}: {warm[2]:N0} acknowledged writes a second (median of 5 rounds; {warm[0]:N0} to {warm[^1]:N0})");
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

    private sealed record Order(Guid Id, string Customer, DateTimeOffset Placed, long Edits, Line[] Lines);

    private sealed record Line(string Sku, int Quantity, decimal Price);
}
