using ActorReactive.State.Tests;
using Akka.Hosting;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ActorReactive.Data.Tests;

public sealed class ClusterTests(Servers servers) : DataTest(servers)
{
    [Fact]
    public async Task Another_nodes_writes_show_whole_narrowly_and_after_a_partition()
    {
        await using var network = new Network();
        var database = await Servers.CreateAsync(Engine.Postgres);
        var ports = new[] { Ports.Free(), Ports.Free() };
        var exposed = Array.ConvertAll(ports, network.Expose);
        var (writer, reader) = (await StartNodeAsync(0), await StartNodeAsync(1));
        using var ours = new NodeChannel(reader.Runtime, "echo", (_, request) => request);
        await App.EventuallyAsync(async () => ours.Peers.Count == 1 && !ours.IsIsolated && await writer.HealthAsync("cluster") == HealthStatus.Healthy, "the cluster");

        var peer = ours.Peers.Single();
        Assert.Null(await ours.AskAsync(peer, [1], App.Patience));
        using var theirs = new NodeChannel(writer.Runtime, "echo", (_, request) => [.. request, 2]);
        Assert.Equal([1, 2], await ours.AskAsync(peer, [1], App.Patience));

        // The second balance is asked anew again and again, so that rounds start while commits are on their way.
        var nonce = new ReactiveVariable<int>();
        var balances = await reader.WatchAsync(live => (live.Value(db => db.Accounts.Single(a => a.Id == 1).Balance), live.Value(db => db.Accounts.Single(a => a.Id == 2 && a.Balance > -1 - nonce.Get()).Balance)));
        for (var moved = 1; moved <= 40; moved++)
        {
            nonce.Set(moved);
            await TransferAsync(moved);
        }

        await balances.UntilAsync((60, 40));
        Assert.All(balances.All, frame => Assert.Equal(100, frame.Item1 + frame.Item2));
        await App.EventuallyAsync(
            async () =>
            {
                await writer.WriteAsync(db => db.Add(new Tag()));
                await reader.SettleAsync();
                return reader.Spy.Take().Count == 0;
            },
            "a write to another table to cost nothing");

        network.Isolate(exposed[1]);
        await Assert.ThrowsAsync<IOException>(() => ours.AskAsync(peer, [1], TimeSpan.FromMilliseconds(100)));
        await TransferAsync(50);
        await balances.UntilAsync((50, 50));
        network.Heal();
        await TransferAsync(60);
        await balances.UntilAsync((40, 60));

        Task TransferAsync(int moved) => writer.SaveAsync(db => Task.FromResult((db.Accounts.Find(1).Balance, db.Accounts.Find(2).Balance) = (100 - moved, moved)));

        Task<App> StartNodeAsync(int i) => StartAsync(new App(database, null, null, (akka, services) => akka
            .AddHocon(
                $$"""
                actor-reactive.cluster.public-port = {{exposed[i]}}
                akka.remote.retry-gate-closed-for = 200ms
                akka.cluster { gossip-interval = 200ms, leader-actions-interval = 200ms, periodic-tasks-initial-delay = 100ms }
                akka.coordinated-shutdown { default-phase-timeout = 1s, phases.cluster-exiting.timeout = 1s }
                """,
                HoconAddMode.Prepend)
            .WithReactiveCluster(services, ports[i], i == 0 ? null : $"127.0.0.1:{exposed[0]}")));
    }
}
