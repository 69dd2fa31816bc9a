using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;

namespace ActorReactive.Benchmarks;

/// <summary>Overloads a server with a small heap, and fails unless every count is exact and the server ends as it began.</summary>
internal sealed class SoakCommand(Server server, TicketWriter tickets)
{
    private const int Tabs = 2000;
    private const long HeapLimit = 1L << 30;

    // Tables and queues keep the capacity of their busiest moment. That is bounded by the tabs open at once, and a leak is not.
    private const long HeapAllowance = Tabs * 1000;

    // The default of three minutes would only lengthen the wait at the end.
    private const string ReconnectTimeout = "--ActorReactive:Pages:ReconnectTimeout=45s";

    private static readonly TimeSpan LongestRecovery = TimeSpan.FromMinutes(3);

    private readonly Crowd _crowd = new(server.Site);
    private readonly JunkClient[] _junk = [.. Enumerable.Range(1, 16).Select(seed => new JunkClient(server.Site, seed))];
    private bool _hasFailed;

    public static async Task<int> RunAsync(string[] args)
    {
        if ((args switch { [] => TimeSpan.FromMinutes(10), [var text] => ParseDuration(text), _ => null }) is not { } duration)
        {
            await Console.Error.WriteLineAsync("Usage: tests/soak.sh [duration], as in 90s or 10m, up to a day. The default is 10m.");
            return 2;
        }

        Console.WriteLine($"Soaking {Tabs:N0} tabs for {duration} under a heap limit of 1 GiB, on {Report.DescribeMachine()}");
        await using var server = await Server.StartRigAsync([ReconnectTimeout, RigSite.CountsPool], ("DOTNET_GCHeapHardLimit", $"{HeapLimit:x}"));

        // A connection of its own, so that a save does not queue behind the crowd's requests.
        using var http = server.Site.NewAnonymousClient();
        var soak = new SoakCommand(server, new(http));
        try
        {
            await soak.SoakAsync(duration);
        }
        catch (Exception error)
        {
            soak.Check(false, $"the soak broke off: {error}");
        }

        soak.Check(server.Errors == 0, $"the server logged {server.Errors} errors");
        Console.WriteLine(soak._hasFailed ? $"The server's last output:\n{server.Log}\nThe soak failed." : "The soak passed.");
        return soak._hasFailed ? 1 : 0;
    }

    private static TimeSpan? ParseDuration(string text) =>
        text is [.., ('s' or 'm') and var unit] && double.TryParse(text[..^1], CultureInfo.InvariantCulture, out var number) && number * (unit == 'm' ? 60 : 1) is > 0 and <= 86_400 and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : null;

    private async Task SoakAsync(TimeSpan duration)
    {
        var start = await WarmUpAsync();
        Console.WriteLine($"At the start: {start.Actors} actors, {start.Heap / 1e6:0.0} MB of heap.");

        using var end = new CancellationTokenSource(duration);
        (await server.Site.Http.PostAsync("/flood/start", null)).EnsureSuccessStatusCode();
        var (visiting, junk) = (_crowd.RunAsync(Tabs, end.Token), Task.WhenAll(_junk.Select(client => client.RunAsync(end.Token))));
        var saving = tickets.RunAsync(end.Token);
        for (var clock = Stopwatch.StartNew(); await Task.WhenAny(visiting, Task.Delay(TimeSpan.FromSeconds(30))) != visiting;)
        {
            Console.WriteLine($"{clock.Elapsed:hh\\:mm\\:ss}  {await ActorsAsync():N0} actors, {await server.HeapAsync() / 1e6:0} MB of heap; {_crowd}");
        }

        await Task.WhenAll(junk, saving);
        await using (var tabs = await visiting)
        {
            Check(_crowd.Faults.IsEmpty && tabs.Count == Tabs, $"each tab's own count and rows, and no torn frame: {_crowd}{string.Concat(_crowd.Faults.Select(fault => $"\n      {fault}"))}");
            using var stopped = await server.Site.Http.PostAsync("/flood/stop", null);
            var writes = await stopped.Content.ReadFromJsonAsync<long>();
            await Task.WhenAll(tabs.Select(tab => tab.ShowsAsync("left", writes)).Concat(tabs.Select(tab => tab.ShowsAsync("everyone", _crowd.Clicks))));
            Console.WriteLine($"ok    {tabs.Count:N0} tabs show all {_crowd.Clicks:N0} clicks and all {writes:N0} writes of the flood, after {_junk.Sum(client => client.Rounds):N0} rounds of junk");

            // After a fault a seat is empty, and the tabs no longer line up with the seats.
            if (tabs.Count == Tabs)
            {
                await Task.WhenAll(tabs.Select(tickets.AreShownAsync));
                Console.WriteLine($"ok    their live queries show all {tickets.Saves:N0} saves");
            }
        }

        await RecoverAsync(start.Actors, start.Heap);
    }

    /// <summary>Uses each path once, so that what the process loads on first use is part of the starting level.</summary>
    private async Task<(int Actors, long Heap)> WarmUpAsync()
    {
        await tickets.CreateAsync();
        await using (await server.Site.OpenAsync("/rows"))
        await using (var tab = await server.Site.OpenAsync(Crowd.PathOf(0)))
        {
            await tab.ShowsAsync("count", 0);
            await tickets.SaveAsync();
            await tickets.AreShownAsync(tab, 0);
        }

        var actors = int.MaxValue;
        for (var before = 0; before != actors; (before, actors) = (actors, await ActorsAsync()))
        {
            await Task.Delay(TimeSpan.FromSeconds(1));
        }

        return (actors, await HeapInUseAsync());
    }

    private async Task RecoverAsync(int startActors, long startHeap)
    {
        var clock = Stopwatch.StartNew();
        var (actors, heap) = (int.MaxValue, long.MaxValue);
        while ((actors > startActors || heap > startHeap + HeapAllowance) && clock.Elapsed < LongestRecovery)
        {
            await Task.Delay(TimeSpan.FromSeconds(5));
            (actors, heap) = (await ActorsAsync(), await HeapInUseAsync());
        }

        Check(actors == startActors, $"{actors} actors after {clock.Elapsed.TotalSeconds:0} s of rest, and {startActors} at the start");
        Check(heap <= startHeap + HeapAllowance, $"{heap / 1e6:0.0} MB of heap, and {startHeap / 1e6:0.0} MB at the start; {HeapAllowance / 1e6:0.0} MB more is allowed");
        Console.WriteLine($"      Kestrel's pool holds {await PooledAsync() / 1e6:0.0} MB of idle buffers besides.");
    }

    // Kestrel gives up its idle buffers a few at a time, over many minutes. One that was never returned still counts.
    private async Task<long> HeapInUseAsync() => await server.HeapAsync() - await PooledAsync();

    private Task<long> PooledAsync() => server.Site.Http.GetFromJsonAsync<long>("/pooled");

    private Task<int> ActorsAsync() => server.Site.Http.GetFromJsonAsync<int>("/actors");

    private void Check(bool holds, string what)
    {
        _hasFailed |= !holds;
        Console.WriteLine($"{(holds ? "ok  " : "FAIL")}  {what}");
    }
}
