using System.Collections.Concurrent;
using ActorReactive.Hosting;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Hosting;
using Akka.Cluster.Sharding;
using Akka.Hosting;
using Akka.Remote.Hosting;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ActorReactive.State.Tests.Guest;

/// <summary>A cluster that the application formed, with Akka's own frame size.</summary>
public sealed class OwnClusterTests : GuestRig
{
    private const string Quick = """
        akka.cluster { gossip-interval = 100ms, leader-actions-interval = 100ms, periodic-tasks-initial-delay = 100ms, failure-detector.acceptable-heartbeat-pause = 60s }
        akka.cluster.singleton.hand-over-retry-interval = 200ms
        akka.coordinated-shutdown.phases.cluster-exiting.timeout = 2s
        """;

    private readonly int _seed = Ports.Free();
    private int _nodes;

    [Fact]
    public async Task Everything_works_though_the_oldest_node_runs_none_of_it()
    {
        var loops = new ConcurrentQueue<string>();
        var stranger = await StartNodeAsync(_ => { }, "backend");
        await stranger.MembersAsync(1);
        var first = await StartNodeAsync(akka => Ours(akka, "first"), "web");
        await first.MembersAsync(2);
        var second = await StartNodeAsync(akka => Ours(akka, "second"), "web");
        var pagesOnly = await StartNodeAsync(akka => akka.WithReactiveRuntime(), "web");

        // Larger than a frame, from and to each node, and as a copy for a mirror that comes late.
        var texts = first.State.Dictionary<int, string>("texts");
        await texts.SetAsync(1, new('é', 100_000));
        var far = second.State.Dictionary<int, string>("texts");
        await far.UpdateAsync(all => Enumerable.Range(2, 9000).ToList().ForEach(key => all[key] = "x"));
        await far.SetAsync(0, new('y', 300_000));
        await texts.UpdateAsync(_ => { });
        Assert.All([texts, far], copy => Assert.Equal(409_000, copy.Values.Sum(text => text.Length)));

        var room = pagesOnly.Runtime.Presence<string>("room");
        RuntimeParts.Of(second.Runtime).Presence.Put("id", new("id", room.Key, 1, "\"ann\""));
        await EventuallyAsync(() => room.Visitors is [{ Data: "ann" }], "the visitor on the node without shared state");
        await RuntimeParts.Of(pagesOnly.Runtime).SignOuts.EndAsync("gone", DateTimeOffset.UtcNow.AddHours(1));
        await EventuallyAsync(() => RuntimeParts.Of(first.Runtime).SignOuts.Contains("gone"), "the sign-out");
        await EventuallyAsync(() => RuntimeParts.Of(first.Runtime).Nodes is { Peers.Count: 2, IsIsolated: false }, "the two other nodes that have pages");
        Assert.Contains("web", first.Cluster.SelfRoles);

        await first.DisposeAsync();
        await far.SetAsync(0, "after");
        await EventuallyAsync(() => loops.Count == 2, "the loop to move");
        Assert.Equal(["first", "second"], loops);
        Assert.DoesNotContain(stranger.Logs.Lines, line => line.Message.Contains("serializer", StringComparison.OrdinalIgnoreCase));

        void Ours(AkkaConfigurationBuilder akka, string name) => akka.AddHocon("akka.cluster.sharding.role = backend", HoconAddMode.Prepend)
            .WithReactiveRuntime().WithSharedState(Folder).WithSingletonLoop("report", _ => loops.Enqueue(name));
    }

    [Fact]
    public async Task Its_seed_nodes_make_one_cluster_also_beside_WithReactiveCluster()
    {
        foreach (var (port, members) in new[] { (_seed, 1), (Ports.Free(), 2) })
        {
            var node = await StartGuestAsync((akka, services) => akka.AddHocon(Quick, HoconAddMode.Prepend)
                .WithClustering(new() { SeedNodes = [$"akka.tcp://app@127.0.0.1:{_seed}"] }).WithReactiveRuntime().WithReactiveCluster(services, port));
            await node.MembersAsync(members);
        }
    }

    [Fact]
    public async Task A_node_with_a_copy_of_the_database_is_refused_before_it_acknowledges_anything()
    {
        var first = await StartNodeAsync(akka => akka.WithReactiveRuntime().WithSharedState(Folder));
        await first.State.Variable("n", 0).SetAsync(1);
        var elsewhere = Directory.CreateDirectory(Path.Combine(Folder, "elsewhere")).FullName;
        Array.ForEach(Directory.GetFiles(Folder), file => File.Copy(file, Path.Combine(elsewhere, Path.GetFileName(file))));

        var second = await StartNodeAsync(akka => akka.WithReactiveRuntime().WithSharedState(elsewhere));
        var (state, names) = (second.State, Enumerable.Range(0, 20).Select(name => $"name {name}").ToList());
        var accepted = Task.WhenAll(names.Select(name => first.State.Variable(name, 0).SetAsync(1)));
        var reason = $"{Path.Combine(elsewhere, SqliteDatabase.FileName)}, which is not the database of {first.Cluster.SelfAddress}";
        Assert.Contains(reason, (await Assert.ThrowsAsync<SharedStateException>(() => state.Variable("n", 0).SetAsync(2))).Message);
        Assert.Contains(reason, (await second.HealthAsync("shared-state")).Description);
        await second.System.WhenTerminated.WaitAsync(Patience);
        Assert.Contains(reason, (await Assert.ThrowsAsync<SharedStateException>(() => state.Variable("late", 0).SetAsync(2))).Message);
        await accepted;
        await first.DisposeAsync();

        var alone = (await StartAsync()).State;
        Assert.All(await Task.WhenAll(names.Append("n").Select(name => alone.Variable(name, 0).UpdateAsync(n => n))), stored => Assert.Equal(1, stored));
    }

    [Fact]
    public async Task A_node_that_cannot_reach_its_database_says_so_and_holds_up_nobody()
    {
        var first = await StartNodeAsync(akka => akka.WithReactiveRuntime().WithSharedState(Folder));
        await first.State.Variable("n", 0).SetAsync(1);
        var stuck = await StartNodeAsync(akka => akka.WithReactiveRuntime().WithSharedState(Folder, $"Host=127.0.0.1;Port={Ports.Free()};Username=test"));
        await first.MembersAsync(2);
        await Task.WhenAll(Enumerable.Range(0, 5).Select(name => first.State.Variable($"{name}", 0).SetAsync(1)));
        Assert.Equal(HealthStatus.Unhealthy, (await stuck.HealthAsync("shared-state")).Status);
    }

    [Fact]
    public async Task Nodes_that_join_one_of_the_first_release_share_its_coordinator_even_after_it_has_gone()
    {
        var old = await StartNodeAsync(akka => akka.AddStartup((system, _) => ClusterSharding.Get(system).Start(
            "shared-state", Props.Empty, ClusterShardingSettings.Create(system).WithStateStoreMode(StateStoreMode.DData), HashCodeMessageExtractor.Create(1, _ => null))));
        await old.MembersAsync(1);
        var first = await StartNodeAsync(akka => akka.WithReactiveRuntime().WithSharedState(Folder));
        await RegionsAsync(old, 2);
        await old.DisposeAsync();
        var second = await StartGuestAsync((akka, _) => Join(akka, Ports.Free(), first.Cluster.SelfAddress.Port.Value).WithReactiveRuntime().WithSharedState(Folder));
        await RegionsAsync(first, 2);
        Assert.Equal([1, 2], (await Task.WhenAll(new[] { first, second }.Select(node => node.State.Variable("n", 0).UpdateAsync(n => n + 1)))).Order());

        static Task RegionsAsync(GuestNode node, int count) => EventuallyAsync(
            async () => (await ClusterSharding.Get(node.System).ShardRegion("shared-state").Ask<CurrentRegions>(GetCurrentRegions.Instance, Patience)).Regions.Count == count,
            () => $"{count} regions under one coordinator");
    }

    private static AkkaConfigurationBuilder Join(AkkaConfigurationBuilder akka, int port, int seed, params string[] roles) =>
        akka.AddHocon(Quick, HoconAddMode.Prepend).ConfigureLoggers(loggers => loggers.AddLoggerFactory())
            .WithRemoting("127.0.0.1", port).WithClustering(new() { SeedNodes = [$"akka.tcp://app@127.0.0.1:{seed}"], Roles = roles });

    // The application's calls come last, where they would replace whatever was set before.
    private Task<GuestNode> StartNodeAsync(Action<AkkaConfigurationBuilder> ours, params string[] roles)
    {
        var port = _nodes++ == 0 ? _seed : Ports.Free();
        return StartGuestAsync((akka, _) =>
        {
            ours(akka);
            Join(akka, port, _seed, roles);
        });
    }
}
