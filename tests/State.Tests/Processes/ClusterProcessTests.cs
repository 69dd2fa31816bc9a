using System.Diagnostics;
using Xunit.Abstractions;

namespace ActorReactive.State.Tests;

/// <summary>Three processes on PostgreSQL, each with writers that race throughout, on the default failure timings.</summary>
public sealed class ClusterProcessTests(ITestOutputHelper output) : Rig
{
    private readonly Ledger _ledger = new();
    private readonly WorkerProcess[] _nodes = new WorkerProcess[3];
    private readonly int[] _ports = [Ports.Free(), Ports.Free(), Ports.Free()];
    private int[] _publicPorts;
    private Network _network;
    private string _database;

    [Fact]
    public async Task Increments_add_up_through_a_kill_of_the_owner_and_a_rolling_restart()
    {
        await FormAsync();
        var owner = await OwnerAsync();
        await _nodes[owner].KillAsync();
        _ledger.Lost(_nodes[owner]);
        var failover = Stopwatch.StartNew();
        await ProgressAsync(Others(owner));
        output.WriteLine($"Every writer was going again {failover.Elapsed.TotalSeconds:N1} s after the kill.");
        await JoinAsync(owner);
        await SettleAsync();

        await StartWritersAsync(_nodes);
        for (var node = 0; node < _nodes.Length; node++)
        {
            await _nodes[node].AskAsync("pause");
            Assert.Equal(0, await _nodes[node].StopAsync());
            await ProgressAsync(Others(node));
            await JoinAsync(node);
        }

        await SettleAsync();
    }

    [Fact]
    public async Task A_cut_off_owner_refuses_writes_and_increments_add_up_when_the_partition_heals()
    {
        await FormAsync("actor-reactive { cluster.stable-after = 5m, state.write-timeout = 5m }");
        var owner = await IsolateOwnerAsync();
        _network.Heal();
        await Task.WhenAll(_nodes.Select(node => node.AnswersAsync("members", "3")));
        await _nodes[owner].AnswersAsync("health", "Healthy");
        await ProgressAsync(_nodes);
        await SettleAsync();
        Assert.Empty(Others(owner).SelectMany(node => node.Lines("refused")));
    }

    [Fact]
    public async Task A_partition_that_lasts_ends_the_minority_which_can_join_again_afterwards()
    {
        await FormAsync();
        var owner = await IsolateOwnerAsync();
        Assert.NotEqual(0, await _nodes[owner].ExitAsync());
        _ledger.Lost(_nodes[owner]);
        await ProgressAsync(Others(owner));
        _network.Heal();
        await JoinAsync(owner);
        await SettleAsync();
    }

    private static async Task ProgressAsync(WorkerProcess[] nodes)
    {
        var before = nodes.Select(node => new Dictionary<string, long>(node.Acknowledged)).ToArray();
        foreach (var (node, counts) in nodes.Zip(before))
        {
            var writers = node.Acknowledged.Keys.GroupBy(writer => writer.Split('-')[1]).MaxBy(run => int.Parse(run.Key, System.Globalization.CultureInfo.InvariantCulture));
            await node.UntilAsync(() => writers.All(writer => node.Acknowledged[writer] >= counts.GetValueOrDefault(writer) + 10), "progress by every writer");
        }
    }

    private WorkerProcess[] Others(int node) => [.. _nodes.Where(other => other != _nodes[node])];

    // A long write timeout only spares a busy machine an outcome that the ledger cannot pin down.
    private async Task FormAsync(string hocon = "actor-reactive.state.write-timeout = 80s")
    {
        (_database, _network) = (await DatabaseAsync("postgres"), Own(new Network()));
        _publicPorts = [.. _ports.Select(_network.Expose)];
        for (var node = 0; node < _nodes.Length; node++)
        {
            LaunchNode(node, _publicPorts[..1], hocon);
        }

        await Task.WhenAll(_nodes.Select(node => node.AnswersAsync("members", "3")));
        await StartWritersAsync(_nodes);
    }

    private void LaunchNode(int node, int[] seeds, string hocon) => _nodes[node] = Launch(
        "--database", _database,
        "--longest-rest", "200",
        "--cluster-port", $"{_ports[node]}",
        "--seed-nodes", string.Join(',', seeds.Select(port => $"127.0.0.1:{port}")),
        "--ActorReactive:Cluster:PublicPort", $"{_publicPorts[node]}",
        "--hocon", hocon);

    private async Task JoinAsync(int node)
    {
        LaunchNode(node, [.. _publicPorts.Except([_publicPorts[node]])], "actor-reactive.state.write-timeout = 80s");
        await _nodes[node].AnswersAsync("health", "Healthy");
        await StartWritersAsync([_nodes[node]]);
    }

    private async Task StartWritersAsync(WorkerProcess[] nodes)
    {
        foreach (var node in nodes)
        {
            var known = node.Acknowledged.Count;
            await _ledger.StartWritersAsync(node);
            await node.UntilAsync(() => node.Acknowledged.Count == known + Ledger.WritersPerProcess, "a first write by every writer");
        }

        await ProgressAsync(nodes);
    }

    private async Task<int> OwnerAsync() =>
        Assert.Single((await Task.WhenAll(_nodes.Select(node => node.AskAsync("owns dictionary/tally")))).Index(), node => node.Item == "True").Index;

    private async Task<int> IsolateOwnerAsync()
    {
        var owner = await OwnerAsync();
        _network.Isolate(_publicPorts[owner]);
        await _nodes[owner].SaysAsync("refused");
        Assert.Contains("cut off from the majority of the cluster: it reaches 1 of 3 nodes. Nothing was changed.", _nodes[owner].Lines("refused").First());
        Assert.Equal("Unhealthy", await _nodes[owner].AskAsync("health"));
        return owner;
    }

    private async Task SettleAsync()
    {
        await Task.WhenAll(_nodes.Select(node => node.AskAsync("pause")));
        foreach (var node in _nodes)
        {
            Assert.Empty(node.Lines("unknown"));
            await _ledger.CheckAsync(node);
        }

        await EventuallyAsync(
            async () => (await Task.WhenAll(_nodes.Select(node => node.AskAsync("singleton")))).Count(runs => runs == "True") == 1,
            () => "the singleton loop to run on exactly one node");
    }
}
