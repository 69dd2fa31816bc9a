using System.Collections.Concurrent;

namespace ActorReactive.Benchmarks;

/// <summary>Visitors who come, click, freeze, lose their link and leave. Each checks its own count before it goes.</summary>
internal sealed class Crowd(Site site)
{
    private const int KeptFaults = 10;

    private long _clicks;
    private long _visits;
    private long _freezes;
    private long _reconnects;
    private long _vanished;
    private long _faults;

    public long Clicks => Interlocked.Read(ref _clicks);

    /// <summary>The first few things that went wrong.</summary>
    public ConcurrentQueue<string> Faults { get; } = [];

    /// <summary>Keeps <paramref name="seats"/> tabs open until <paramref name="end"/>, and gives those that are open then.</summary>
    public async Task<TabGroup> RunAsync(int seats, CancellationToken end) =>
        [.. (await Task.WhenAll(Enumerable.Range(0, seats).Select(seat => FillSeatAsync(new(seat), end)))).OfType<LoadTab>()];

    public override string ToString() =>
        $"{_visits:N0} visits, {_clicks:N0} clicks, {_freezes:N0} freezes, {_reconnects:N0} reconnects with events in flight, {_vanished:N0} left without a word, {_faults:N0} faults";

    private static TimeSpan UpTo(Random random, double seconds) => TimeSpan.FromSeconds(random.NextDouble() * seconds);

    private async Task<ReactiveTab?> FillSeatAsync(Random random, CancellationToken end)
    {
        await Task.Delay(UpTo(random, 5), CancellationToken.None);
        while (true)
        {
            ReactiveTab? tab = null;
            try
            {
                tab = await ReactiveTab.OpenAsync(site, "/soak");
                await VisitAsync(tab, random, end);
                if (end.IsCancellationRequested)
                {
                    return tab;
                }

                if (random.Next(3) == 0)
                {
                    Interlocked.Increment(ref _vanished);
                    tab.Drop();
                }

                await tab.DisposeAsync();
            }
            catch (Exception error)
            {
                if (Interlocked.Increment(ref _faults) <= KeptFaults)
                {
                    Faults.Enqueue(error.Message);
                }

                tab?.Drop();
                return null;
            }
        }
    }

    private async Task VisitAsync(ReactiveTab tab, Random random, CancellationToken end)
    {
        Interlocked.Increment(ref _visits);
        tab.Invariant = () =>
        {
            if (tab.ById("left")!.InnerText != tab.ById("right")!.InnerText)
            {
                throw new InvalidOperationException("A frame shows half of a batch.");
            }
        };

        var count = 0;
        for (var steps = random.Next(1, 20); steps > 0 && !end.IsCancellationRequested; steps--)
        {
            Click(random.Next(1, 5));
            switch (random.Next(10))
            {
                case 0:
                    Interlocked.Increment(ref _freezes);
                    await tab.FreezeAsync(UpTo(random, 15));
                    break;
                case 1:
                    // Those clicks may or may not have arrived, and more are made while there is no link.
                    Interlocked.Increment(ref _reconnects);
                    tab.Drop();
                    Click(random.Next(3));
                    await Task.Delay(UpTo(random, 3), CancellationToken.None);
                    await tab.ReconnectAsync();
                    break;
            }

            await tab.ShowsAsync("count", count);
            await Task.Delay(UpTo(random, 3), CancellationToken.None);
        }

        // Again, after the pause: a click that ran twice may have passed through the right count.
        await tab.ShowsAsync("count", count);

        void Click(int times)
        {
            count += times;
            Interlocked.Add(ref _clicks, times);
            for (var i = 0; i < times; i++)
            {
                tab.Click("inc");
            }
        }
    }
}
