using System.Diagnostics;
using System.Text.RegularExpressions;
using ActorReactive.State.Tests;

namespace ActorReactive.Tests.Cluster;

/// <summary>Three showcase processes on a private PostgreSQL, behind nginx, with a network between them that can be cut.</summary>
internal sealed partial class ShowcaseCluster : IAsyncDisposable
{
    public const int Size = 3;

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly string _data = Directory.CreateTempSubdirectory("showcase-cluster-").FullName;
    private readonly Postgres _postgres = new();
    private readonly Network _network = new();
    private readonly List<ShowcaseProcess> _launched = [];
    private readonly ShowcaseProcess[] _nodes = new ShowcaseProcess[Size];
    private readonly int[] _publicPorts = new int[Size];
    private Nginx _nginx;

    public string Url => _nginx.Url;

    /// <summary>The writes that any process has refused outright, by its log.</summary>
    public int Refusals => _launched.Sum(node => node.Output.Count(line => line.Contains("Nothing was changed")));

    public ShowcaseProcess this[int node] => _nodes[node];

    /// <summary>Node 0 is alone when the counter is first read, so it owns it.</summary>
    public async Task StartAsync()
    {
        await _postgres.CreateAsync();
        await Launch(0).ReadyAsync();
        await UntilAsync(async () => LoadedCount().IsMatch(await _http.GetStringAsync($"{_nodes[0].Url}/durable")), "the counter to load");
        await _http.GetStringAsync($"{_nodes[0].Url}/counter");
        await Task.WhenAll(Launch(1).ReadyAsync(), Launch(2).ReadyAsync());
        _nginx = new([.. _nodes.Select(node => node.Url)]);
        await UntilAsync(() => AnswersAsync($"{Url}/healthz", ready: true), "nginx");
    }

    /// <summary>Starts a node again after it has ended.</summary>
    public Task RejoinAsync(int node, params string[] flags)
    {
        _launched.Add(_nodes[node] = _nodes[node].LaunchAgain(["--seed-nodes", Seeds(_publicPorts.Where(port => port != _publicPorts[node])), .. flags]));
        return _nodes[node].ReadyAsync();
    }

    /// <summary>Cuts a node off from the others, and waits until it has noticed. Browsers still reach it.</summary>
    public Task IsolateAsync(int node)
    {
        _network.Isolate(_publicPorts[node]);
        return UntilAsync(() => AnswersAsync($"{_nodes[node].Url}/healthz", ready: false), "the minority to fail its health check");
    }

    public async Task HealAsync()
    {
        _network.Heal();
        foreach (var node in _nodes)
        {
            await UntilAsync(() => AnswersAsync($"{node.Url}/healthz", ready: true), "the partition to heal");
        }
    }

    /// <summary>How the tokens of the node's pages start.</summary>
    public async Task<string> PrefixAsync(int node) => Assert.Single(TokenPrefix().Matches(await _http.GetStringAsync($"{_nodes[node].Url}/counter"))).Groups[1].Value;

    /// <summary>For what happens in other processes, where there is nothing to put a probe on.</summary>
    public async Task UntilAsync(Func<Task<bool>> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(50))
        {
            if (clock.Elapsed.TotalSeconds > 90)
            {
                Assert.Fail($"Gave up waiting for {what}. {this}");
            }
        }
    }

    public override string ToString() => string.Join("\n\n", _launched);

    public async ValueTask DisposeAsync()
    {
        foreach (var node in _launched)
        {
            await node.DisposeAsync();
        }

        await _network.DisposeAsync();
        await _postgres.DisposeAsync();
        _http.Dispose();
        Directory.Delete(_data, recursive: true);
        await (_nginx?.DisposeAsync() ?? default);
    }

    private static string Seeds(IEnumerable<int> ports) => string.Join(',', ports.Select(port => $"127.0.0.1:{port}"));

    [GeneratedRegex("data-token=\"([^\".]+\\.)")]
    private static partial Regex TokenPrefix();

    [GeneratedRegex("id=\"count\"[^>]*>0<")]
    private static partial Regex LoadedCount();

    // A long write timeout only spares a busy machine an outcome that no count can pin down.
    private ShowcaseProcess Launch(int node)
    {
        var port = Ports.Free();
        _publicPorts[node] = _network.Expose(port);
        _launched.Add(_nodes[node] = ShowcaseProcess.Launch(
            [
                "--database", _postgres.ConnectionString, "--cluster-port", $"{port}", "--seed-nodes", Seeds(_publicPorts[..1]),
                $"--ActorReactive:Cluster:PublicPort={_publicPorts[node]}", "--ActorReactive:State:WriteTimeout=80s",
            ],
            _data));
        return _nodes[node];
    }

    private async Task<bool> AnswersAsync(string url, bool ready)
    {
        try
        {
            using var response = await _http.GetAsync(url);
            return response.IsSuccessStatusCode == ready;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }
}
