using System.Diagnostics;

namespace ActorReactive.State.Tests;

/// <summary>
/// Three nodes under writers. Each round kills one or cuts it off, waits until every writer is going again, and then
/// accounts for every write. A lost or doubled one ends the run.
/// </summary>
internal sealed class ChaosRun : Rig
{
    // Short timeouts make a round cheap, but for the heartbeat's, which a busy machine misses.
    // Frequent snapshots let a kill land between one and the trimming of the journal.
    private const string Hocon = """
        akka.scheduler.tick-duration = 30ms
        akka.remote.retry-gate-closed-for = 200ms
        akka.cluster { seed-node-timeout = 1s, retry-unsuccessful-join-after = 2s, down-removal-margin = 500ms }
        actor-reactive.cluster { stable-after = 4s, heartbeat-pause = 15s }
        actor-reactive.state { snapshot-every = 5, retry-interval = 300ms }
        """;

    private readonly Random _random = new(1);
    private readonly RoundLedger _ledger = new();
    private readonly WorkerProcess[] _nodes = new WorkerProcess[3];
    private readonly int[] _ports = [Ports.Free(), Ports.Free(), Ports.Free()];
    private readonly SortedDictionary<string, int> _done = [];
    private int[] _publicPorts;
    private Network _network;
    private string _database;
    private CancellationToken _stop;
    private int _stalls;

    public int Rounds => _done.Values.Sum();

    public async Task RunAsync(string kind, int rounds, CancellationToken stop)
    {
        (_database, _network, _stop) = (await DatabaseAsync(kind) ?? "", Own(new Network()), stop);
        _publicPorts = [.. _ports.Select(_network.Expose)];
        for (var isFormed = false; Rounds < rounds;)
        {
            stop.ThrowIfCancellationRequested();
            try
            {
                await (isFormed ? Task.CompletedTask : FormAsync());
                var fault = await RoundAsync();
                (_done[fault], isFormed) = (_done.GetValueOrDefault(fault) + 1, true);
                Console.WriteLine($"{DateTime.Now:T} {this}");
            }
            catch (Exception error) when (error is TimeoutException or IOException)
            {
                // On a starved machine a whole cluster can lose its majority. That is no round, but its writes are still accounted for.
                Console.WriteLine($"Starting every node again: {error.Message}");
                (isFormed, _stalls) = (false, _stalls + 1);
            }
        }
    }

    public override string ToString() =>
        $"{Rounds} rounds ({string.Join(", ", _done.Select(fault => $"{fault.Value} {fault.Key}"))}), {_stalls} stalls, {_ledger.Acknowledged} acknowledged writes checked, {_ledger.Unconfirmed} stored unconfirmed";

    private async Task<string> RoundAsync()
    {
        await WriteAsync();
        await Task.Delay(_random.Next(100), _stop);
        var (victim, choice) = (_random.Next(_nodes.Length), _random.Next(100));
        var node = _nodes[victim];
        if (choice < 40)
        {
            await node.KillAsync();
        }
        else
        {
            _network.Isolate(_publicPorts[victim]);
            await (choice < 97 ? Task.Delay(_random.Next(50, 1500), _stop) : UntilAsync(() => Task.FromResult(node.HasExited), "the minority to stop"));
            _network.Heal();
        }

        await WriteAsync();
        await SettleAsync();
        return choice < 40 ? "kills" : choice < 97 ? "partitions that healed" : "partitions that ended a node";
    }

    private async Task FormAsync()
    {
        await Task.WhenAll(_nodes.Where(node => node is not null).Select(node => node.KillAsync()));
        _network.Heal();
        for (var node = 0; node < _nodes.Length; node++)
        {
            LaunchNode(node, _publicPorts[..1]);
        }

        await UntilAsync(async () => (await Task.WhenAll(_nodes.Select(node => node.AskAsync("members")))).All(count => count == "3"), "the cluster to form");
    }

    /// <summary>Replaces each node that has gone, and waits until all the writers of all three have had a write acknowledged.</summary>
    private async Task WriteAsync()
    {
        var progress = new Func<bool>[_nodes.Length];
        await UntilAsync(
            async () =>
            {
                if (_nodes.Count(node => node.HasExited) > 1)
                {
                    throw new TimeoutException("The cluster lost its majority.");
                }

                for (var node = 0; node < _nodes.Length; node++)
                {
                    if (_nodes[node].HasExited)
                    {
                        LaunchNode(node, [.. _publicPorts.Except([_publicPorts[node]])]);
                        progress[node] = null;
                    }

                    await (_ledger.HasWriters(_nodes[node]) ? Task.CompletedTask : _ledger.StartWritersAsync(_nodes[node]));
                    progress[node] ??= _ledger.Progress(_nodes[node]);
                }

                return progress.All(hasProgressed => hasProgressed());
            },
            "progress by every writer");
    }

    private async Task SettleAsync()
    {
        await Task.WhenAll(_nodes.Select(node => node.AskAsync("pause")));
        await UntilAsync(() => _ledger.SettleAsync(_nodes[_random.Next(_nodes.Length)]), "the data");
    }

    private void LaunchNode(int node, int[] seeds) => _nodes[node] = Launch(
        "--database", _database,
        "--longest-rest", "150",
        "--cluster-port", $"{_ports[node]}",
        "--seed-nodes", string.Join(',', seeds.Select(port => $"127.0.0.1:{port}")),
        "--ActorReactive:Cluster:PublicPort", $"{_publicPorts[node]}",
        "--hocon", Hocon);

    private async Task UntilAsync(Func<Task<bool>> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(50, _stop))
        {
            if (clock.Elapsed > 2 * Patience)
            {
                throw new TimeoutException($"Gave up waiting for {what}.\n{string.Join('\n', _nodes.Select(node => node))}");
            }
        }
    }
}
