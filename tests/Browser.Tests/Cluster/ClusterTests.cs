using System.Diagnostics;
using Xunit.Abstractions;

namespace ActorReactive.Tests.Cluster;

/// <summary>
/// Real tabs on three real processes. A click that is in flight when its own page's node is lost runs at most once, which no total
/// can check. So the tabs of that node rest at that moment, while all others race on, and one tab shows that case by itself.
/// </summary>
public sealed class ClusterTests(ITestOutputHelper output) : BrowserTest
{
    private const int Samples = 100;

    private readonly List<RacingTab> _racers = [];
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private ShowcaseCluster _cluster;

    [Fact]
    public async Task Increments_from_every_node_add_up_through_a_kill_a_rolling_restart_and_a_partition()
    {
        _cluster = Own(new ShowcaseCluster());
        await _cluster.StartAsync();
        await Profile.AddInitScriptAsync(RacingTab.Script);
        await MeasureLatencyAsync();
        await RaceOnEveryNodeAsync();
        await KillOwnerAsync();
        await CheckTotalAsync("the kill");

        // From here on a partition may last as long as a busy machine needs.
        string[] patient = ["--ActorReactive:Cluster:StableAfter=5m"];
        await _cluster.RejoinAsync(0, patient);
        await RaceOnEveryNodeAsync();
        for (var node = ShowcaseCluster.Size - 1; node >= 0; node--)
        {
            Assert.Equal(0, await _cluster[node].TerminateAsync());
            await ProgressAsync();
            await _cluster.RejoinAsync(node, patient);
        }

        await CheckTotalAsync("the rolling restart");
        Assert.Equal(0, _cluster.Refusals);

        await RaceOnEveryNodeAsync();
        var resting = await RestOnAsync(1);
        await _cluster.IsolateAsync(1);

        // One that reaches the minority directly is refused. The others get a page in the majority.
        var stranded = await AddRacerAsync(_cluster[1].Url);
        await stranded.RunAsync();
        await _cluster.UntilAsync(() => Task.FromResult(_cluster.Refusals > 0), "the minority to refuse a click");
        await _cluster.UntilAsync(stranded.RestAsync, "the refused tab to rest");
        await _cluster.HealAsync();
        await Task.WhenAll(resting.Append(stranded).Select(tab => tab.RunAsync()));
        await ProgressAsync();
        await CheckTotalAsync("the partition");
    }

    // Both times are read in the browser, whose tabs share the system's clock.
    private async Task MeasureLatencyAsync()
    {
        var (writer, reader) = (await OpenAsync($"{_cluster[1].Url}/durable"), await OpenAsync($"{_cluster[2].Url}/durable"));
        await reader.Expect("#count").ToHaveTextAsync("0");
        await reader.EvaluateAsync("""
            () => {
              window.shown = {};
              const count = document.getElementById('count');
              new MutationObserver(() => shown[count.textContent] = Date.now()).observe(count, { subtree: true, childList: true, characterData: true });
            }
            """);
        List<double> times = [];
        for (var click = 1; click <= Samples; click++)
        {
            await writer.WaitForFunctionAsync("() => race.isIdle()", null, new() { PollingInterval = 5 });
            var clicked = await writer.EvaluateAsync<double>("() => { const now = Date.now(); document.getElementById('inc').click(); return now; }");
            times.Add(await (await reader.WaitForFunctionAsync("click => shown[click]", click, new() { PollingInterval = 5 })).JsonValueAsync<double>() - clicked);
        }

        times.Sort();
        output.WriteLine($"From a click on one node to the DOM of a tab on another: median {times[Samples / 2]} ms, 95th percentile {times[Samples * 95 / 100]} ms.");
        await Task.WhenAll(writer.CloseAsync(), reader.CloseAsync());
    }

    private async Task KillOwnerAsync()
    {
        // Its page is on the owner, and its sockets go wherever nginx sends them.
        var link = Own(new LinkProxy(_cluster[0].Url));
        var resumable = new RacingTab(await OpenAsync($"{link.Url}/counter"));
        var token = await resumable.TokenAsync();
        for (var node = 1; node < ShowcaseCluster.Size; node++)
        {
            await resumable.Page.EvaluateAsync("race.token = null");
            link.Target = _cluster[node].Url;
            link.Cut();
            await _cluster.UntilAsync(async () => await resumable.TokenAsync() == token && await resumable.RestAsync(), "the same page through another node");
            await resumable.Page.ClickAsync("#inc");
            await resumable.Page.Expect("#count").ToHaveTextAsync($"{node}");
        }

        await resumable.Page.WaitForFunctionAsync("() => race.checkpointOf >= 2", null, new() { PollingInterval = 50 });
        var resting = await RestOnAsync(0);
        link.LosesUploads = true;
        await resumable.Page.ClickAsync("#inc");
        var (prefix, clock) = (await _cluster.PrefixAsync(0), Stopwatch.StartNew());
        await _cluster[0].KillAsync();
        (link.Target, link.LosesUploads) = (_cluster.Url, false);
        link.Cut();

        foreach (var tab in resting.Prepend(resumable))
        {
            await _cluster.UntilAsync(async () => !await tab.IsOnAsync(prefix) && await tab.RestAsync(), "a page on another node");
        }

        output.WriteLine($"After kill -9, the node's tabs were live on others in {clock.Elapsed.TotalSeconds:N1} s.");
        await Task.WhenAll(resting.Select(tab => tab.RunAsync()));
        await ProgressAsync(2);
        output.WriteLine($"After kill -9 of the owner, every tab had a write acknowledged again in {clock.Elapsed.TotalSeconds:N1} s.");

        await resumable.Page.Expect("#count").ToHaveTextAsync("2");
        await resumable.Page.ClickAsync("#inc");
        await _cluster.UntilAsync(resumable.RestAsync, "the click");
        await resumable.Page.Expect("#count").ToHaveTextAsync("3");
        await resumable.Page.CloseAsync();
    }

    private async Task<RacingTab> AddRacerAsync(string url)
    {
        _racers.Add(new(await OpenAsync($"{url}/durable")));
        return _racers[^1];
    }

    /// <summary>Opens tabs through nginx until each node has the page of one, and starts them all.</summary>
    private async Task RaceOnEveryNodeAsync()
    {
        for (var node = 0; node < ShowcaseCluster.Size; node++)
        {
            var prefix = await _cluster.PrefixAsync(node);
            await _cluster.UntilAsync(
                async () =>
                {
                    if ((await OnAsync(prefix)).Length > 0 || await (await AddRacerAsync(_cluster.Url)).IsOnAsync(prefix))
                    {
                        return true;
                    }

                    await _racers[^1].Page.CloseAsync();
                    _racers.RemoveAt(_racers.Count - 1);

                    // A load is a fixed number of requests, which could meet the rotation at the same node for ever.
                    for (var skip = Random.Shared.Next(ShowcaseCluster.Size); skip > 0; skip--)
                    {
                        await Profile.APIRequest.GetAsync($"{_cluster.Url}/healthz");
                    }

                    return false;
                },
                $"a tab on node {node}");
        }

        await Task.WhenAll(_racers.Select(tab => tab.RunAsync()));
        await ProgressAsync();
    }

    private async Task<RacingTab[]> OnAsync(string prefix) =>
        [.. _racers.Zip(await Task.WhenAll(_racers.Select(tab => tab.IsOnAsync(prefix)))).Where(pair => pair.Item2).Select(pair => pair.Item1)];

    private async Task<RacingTab[]> RestOnAsync(int node)
    {
        var tabs = await OnAsync(await _cluster.PrefixAsync(node));
        await Task.WhenAll(tabs.Select(tab => _cluster.UntilAsync(tab.RestAsync, "a tab to rest")));
        return tabs;
    }

    private Task ProgressAsync(int clicks = 5) => Task.WhenAll(_racers.Select(async tab =>
    {
        var goal = await tab.ClicksAsync() + clicks;
        await _cluster.UntilAsync(async () => await tab.ClicksAsync() >= goal, "more clicks in every tab");
    }));

    private async Task CheckTotalAsync(string phase)
    {
        await Task.WhenAll(_racers.Select(tab => _cluster.UntilAsync(tab.RestAsync, "every tab to rest")));
        var clicks = Samples + (await Task.WhenAll(_racers.Select(tab => tab.ClicksAsync()))).Sum();
        string[] shown = [];
        try
        {
            await _cluster.UntilAsync(
                async () => (shown = await Task.WhenAll(_racers.Select(tab => tab.Page.TextContentAsync("#count")))).All(text => text == $"{clicks - _cluster.Refusals}"),
                $"the exact total after {phase}");
        }
        finally
        {
            output.WriteLine($"{_clock.Elapsed.TotalSeconds:N0} s, after {phase}: {clicks} clicks, {_cluster.Refusals} refused, and the tabs show {string.Join(", ", shown)}.");
        }
    }
}
