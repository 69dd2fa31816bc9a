using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Configuration;
using Akka.Hosting;
using Akka.Serialization;
using static ActorReactive.State.OwnerProtocol;

namespace ActorReactive.State.Tests;

public sealed class ClusterTests : Rig
{
    private readonly int _seed = Ports.Free();

    [Fact]
    public async Task Nodes_that_share_the_directory_of_a_single_machine_carry_on_with_its_data()
    {
        var single = await StartAsync();
        await single.State.Variable("n", 0).SetAsync(1000);
        var large = single.State.Dictionary<int, string>("large");
        await Task.WhenAll(Enumerable.Range(0, 8).Select(key => large.SetAsync(key, new('x', 900_000))));
        await single.DisposeAsync();

        TestNode[] nodes = [await StartAsync(port: _seed), await StartAsync(port: Ports.Free(), seeds: $" localhost:{_seed}, ")];
        var seen = await nodes[1].ObserveAsync(nodes[1].State.Variable("n", 0).Get);
        await Task.WhenAll(Enumerable.Range(0, 10).Select(async writer =>
        {
            var counter = nodes[writer % 2].State.Variable("n", 0);
            for (var i = 0; i < 20; i++)
            {
                Assert.InRange(await counter.UpdateAsync(n => n + 1), 1001, counter.Get());
            }
        }));
        await EventuallyAsync(() => seen[^1] == 1200, "the last value");
        Assert.Equal(seen.Order().Distinct(), seen);

        // Larger than a frame, so whichever node is not the owner gets it in parts.
        foreach (var copy in nodes.Select(node => node.State.Dictionary<int, string>("large")))
        {
            await copy.LoadAsync();
            Assert.Equal(8 * 900_000, copy.Values.Sum(text => text.Length));
        }

        Assert.Equal("127.0.0.1", nodes[0].System.Settings.Config.GetString("akka.remote.dot-netty.tcp.hostname"));
    }

    [Fact]
    public async Task A_node_is_not_ready_until_it_has_joined_and_its_writes_wait()
    {
        var early = await StartAsync("akka.cluster.seed-node-timeout = 1s", port: Ports.Free(), seeds: $"127.0.0.1:{_seed}");
        var counter = early.State.Variable("n", 0);
        var write = counter.UpdateAsync(n => n + 1);
        Assert.False(await early.IsReadyAsync());
        Assert.Contains("await LoadAsync()", Assert.Throws<InvalidOperationException>(() => counter.Get()).Message);
        await StartAsync(port: _seed);
        await early.ReadyAsync();
        Assert.Equal(1, await write);
    }

    [Fact]
    public async Task The_last_node_stops_without_waiting_for_a_timeout()
    {
        var node = await StartAsync("akka.coordinated-shutdown.phases.cluster-sharding-shutdown-region.timeout = 10m", port: _seed);
        var counter = node.State.Variable("n", 0);
        await counter.SetAsync(1);
        await node.DisposeAsync().AsTask().WaitAsync(Patience);
        Assert.Equal(1, counter.Get());
    }

    [Fact]
    public async Task A_singleton_loop_runs_on_one_node_and_moves_when_that_leaves()
    {
        var events = new ConcurrentQueue<string>();
        var first = await StartAsync(port: _seed, more: Declare("first"));
        var second = await StartAsync(port: Ports.Free(), seeds: $"127.0.0.1:{_seed}", more: Declare("second"));
        await second.ReadyAsync();
        await EventuallyAsync(() => !events.IsEmpty, "the first run");
        await first.DisposeAsync();
        await EventuallyAsync(() => events.Count == 3, "the handover");
        Assert.Equal(["first started", "first ended", "second started"], events);

        Action<AkkaConfigurationBuilder> Declare(string node) => akka => akka.WithSingletonLoop("daily report", _ =>
        {
            events.Enqueue($"{node} started");
            ReactiveLoop.OnCleanup(() => events.Enqueue($"{node} ended"));
        });
    }

    [Fact]
    public async Task Without_a_cluster_a_singleton_loop_runs_here_and_starts_again_after_a_failure()
    {
        var (runs, recovered) = (0, new TaskCompletionSource());
        await StartAsync(more: akka => akka.WithSingletonLoop("flaky", _ => (++runs == 1 ? throw new IOException() : recovered).SetResult()));
        await recovered.Task.WaitAsync(Patience);
        Assert.Equal(2, runs);
    }

    [Fact]
    public async Task Every_message_between_nodes_survives_Hyperion_and_no_other_type_gets_in()
    {
        var system = (ExtendedActorSystem)(await StartAsync()).System;
        var commit = new Commit("w", 2, [new("1", null), new("2", "\"é\"")]);
        IWireMessage[] messages =
        [
            new Sync("n", "w", 3), new Write("n", 3, commit), new Unsubscribe("n", "w"), new Subscribed(),
            new Changed(4, commit), new Copy(4, 1, 3, commit.Changes, 2, 1), new Turn(4), new Unavailable("why"),
        ];
        Assert.Equivalent(typeof(OwnerProtocol).GetNestedTypes().Select(type => type.Name), messages.Select(message => message.GetType().Name));
        var wire = Assert.IsType<WireSerializer>(system.Serialization.FindSerializerFor(messages[0]));
        Assert.All(messages, message => Assert.Equivalent(message, system.Serialization.Deserialize(system.Serialization.Serialize(message), wire.Identifier, ""), strict: true));

        var open = new HyperionSerializer(system);
        foreach (var stranger in new object[] { new StorageTests.Todo("x", true), new List<string> { "x" }, new object[] { new Version(1, 2) } })
        {
            Assert.Contains("EvilDeserialization", Record.Exception(() => wire.FromBinary(open.ToBinary(stranger), null))?.ToString());
        }
    }

    [Theory]
    [InlineData("", 1, "127.0.0.1", "\"127.0.0.1\" must be a host")]
    [InlineData("", 1, "127.0.0.1:1;127.0.0.1:2", "with commas")]
    [InlineData("", 1, "127.0.0.1:70000", "70000")]
    [InlineData("", 0, "127.0.0.1:1", "no cluster port")]
    [InlineData("actor-reactive.cluster.host = \"0.0.0.0\"", 1, null, "set bind-host")]
    [InlineData("actor-reactive.cluster.tls-certificate = node.pem", 1, null, "needs both")]
    [InlineData("actor-reactive.cluster { tls-certificate = node.pem, tls-authority = missing.pem }", 1, null, "Cannot read missing.pem")]
    public async Task A_wrong_setting_stops_start_up_and_is_named(string hocon, int port, string? seeds, string reason) =>
        Assert.Contains(reason, (await Assert.ThrowsAsync<ConfigurationException>(() => new TestNode(Folder, hocon, null, port, seeds, null).StartAsync())).Message);

    [Fact]
    public async Task Cluster_settings_that_come_too_late_are_not_silently_ignored()
    {
        var starting = StartAsync(port: _seed, more: akka => akka.AddHocon("actor-reactive.cluster.min-members = 2", HoconAddMode.Prepend));
        Assert.Contains("Call AddHocon before it", (await Assert.ThrowsAsync<ConfigurationException>(() => starting)).Message);
    }
}
