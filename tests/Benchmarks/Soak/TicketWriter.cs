using System.Globalization;

namespace ActorReactive.Benchmarks;

/// <summary>Keeps saving tickets through the soak's server, and knows, apart from the database, what its pages must then show.</summary>
internal sealed class TicketWriter(HttpClient http)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    private readonly int[] _revisions = new int[BenchDesk.TicketCount + 1];
    private readonly Random _random = new(1);

    public int Saves { get; private set; }

    /// <summary>The ticket that the tabs of a seat ask for besides the list.</summary>
    public static int TicketOf(int seat) => (seat % BenchDesk.TicketCount) + 1;

    /// <summary>Whether the list and its total, which are two queries, show one moment. A hushed page shows neither.</summary>
    public static bool IsOneMoment(LoadTab tab) =>
        tab.ById("tickets")!.Elements().Select(row => int.Parse(row.InnerText, CultureInfo.InvariantCulture)).ToList() is var revisions
        && tab.ById("total")!.InnerText == (revisions.Count == 0 ? "" : $"{revisions.Sum()}");

    public Task CreateAsync() => PostAsync("/desk/create");

    public async Task RunAsync(CancellationToken end)
    {
        while (!end.IsCancellationRequested)
        {
            await SaveAsync();
            await Task.Delay(Pause, CancellationToken.None);
        }
    }

    /// <summary>Half of the saves go to a ticket that every page lists.</summary>
    public Task SaveAsync()
    {
        var id = 1 + _random.Next(Saves++ % 2 == 0 ? SoakPage.ListedTickets : BenchDesk.TicketCount);
        return PostAsync($"/desk/revise/{++_revisions[id]}?id={id}");
    }

    public Task AreShownAsync(LoadTab tab, int seat)
    {
        var listed = _revisions[1..(SoakPage.ListedTickets + 1)];
        return Task.WhenAll(tab.ListsAsync("tickets", [.. listed.Select(revision => $"{revision}")]), tab.ShowsAsync("total", listed.Sum()), tab.ShowsAsync("own", _revisions[TicketOf(seat)]));
    }

    private async Task PostAsync(string path) => (await http.PostAsync(path, null)).EnsureSuccessStatusCode().Dispose();
}
