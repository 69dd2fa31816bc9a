using System.Collections.Concurrent;

namespace ActorReactive.Benchmarks;

/// <summary>Visitors who come, click, pause, freeze, lose their link and leave. Each checks its own count and rows before it goes.</summary>
internal sealed class Crowd(Site site)
{
    private const int KeptFaults = 10;

    // Long enough for a page to pack away what it does not use.
    private static readonly TimeSpan LongPause = TimeSpan.FromSeconds(10);

    private long _clicks;
    private long _rowClicks;
    private long _pauses;
    private long _visits;
    private long _freezes;
    private long _reconnects;
    private long _vanished;
    private long _faults;

    public long Clicks => Interlocked.Read(ref _clicks);

    /// <summary>The first few things that went wrong.</summary>
    public ConcurrentQueue<string> Faults { get; } = [];

    public static string PathOf(int seat) => $"/soak/{TicketWriter.TicketOf(seat)}";

    /// <summary>Keeps <paramref name="seats"/> tabs open until <paramref name="end"/>, and gives those that are open then, in the order of their seats.</summary>
    public async Task<TabGroup> RunAsync(int seats, CancellationToken end) =>
        [.. (await Task.WhenAll(Enumerable.Range(0, seats).Select(seat => FillSeatAsync(seat, end)))).OfType<LoadTab>()];

    public override string ToString() =>
        $"{_visits:N0} visits, {_clicks:N0} clicks, {_rowClicks:N0} on rows, {_pauses:N0} long pauses, {_freezes:N0} freezes, "
        + $"{_reconnects:N0} reconnects with events in flight, {_vanished:N0} left without a word, {_faults:N0} faults";

    private static TimeSpan UpTo(Random random, double seconds) => TimeSpan.FromSeconds(random.NextDouble() * seconds);

    private async Task<ReactiveTab?> FillSeatAsync(int seat, CancellationToken end)
    {
        var random = new Random(seat);
        await Task.Delay(UpTo(random, 5), CancellationToken.None);
        while (true)
        {
            ReactiveTab? tab = null;
            try
            {
                tab = await ReactiveTab.OpenAsync(site, PathOf(seat));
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

        // A page whose data is late begins as a placeholder.
        await tab.ShowsAsync("count", 0);
        tab.Invariant = () =>
        {
            if (tab.ById("left")!.InnerText != tab.ById("right")!.InnerText)
            {
                throw new InvalidOperationException("A frame shows half of a batch.");
            }

            if (!TicketWriter.IsOneMoment(tab))
            {
                throw new InvalidOperationException("A frame shows a list and its total as of different moments.");
            }
        };

        var (count, rows) = (0, new OwnRows(tab));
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
                case 2:
                    await PauseAsync(isHushed: random.Next(2) == 0);
                    break;
            }

            await tab.ShowsAsync("count", count);
            await rows.AreShownAsync();
            await Task.Delay(UpTo(random, 3), CancellationToken.None);
        }

        // Again, after the pause: a click that ran twice may have passed through the right count.
        await tab.ShowsAsync("count", count);
        await rows.AreShownAsync();

        async Task PauseAsync(bool isHushed)
        {
            Interlocked.Increment(ref _pauses);
            await ToggleAsync(isEmpty: true);
            await Task.Delay(LongPause + UpTo(random, 5), CancellationToken.None);

            // First of all, so that it is a row's handler that finds the page asleep.
            ClickRow();
            await rows.AreShownAsync();
            await ToggleAsync(isEmpty: false);

            async Task ToggleAsync(bool isEmpty)
            {
                if (isHushed)
                {
                    tab.Click("hush");
                    await tab.UntilAsync(() => tab.ById("total")!.InnerText.Length == 0 == isEmpty, () => $"the page to {(isEmpty ? "hush" : "follow again")}");
                }
            }
        }

        void ClickRow()
        {
            Interlocked.Increment(ref _rowClicks);
            rows.ClickAny(random);
        }

        void Click(int times)
        {
            count += times;
            Interlocked.Add(ref _clicks, times);
            for (var i = 0; i < times; i++)
            {
                tab.Click("inc");
                if (random.Next(8) == 0)
                {
                    ClickRow();
                }
            }
        }
    }
}
