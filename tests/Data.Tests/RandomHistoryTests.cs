namespace ActorReactive.Data.Tests;

/// <summary>Random writes, with rollbacks, under readers that keep changing which random queries they ask.</summary>
public sealed class RandomHistoryTests(Servers servers) : DataTest(servers)
{
    private const int Steps = 120, Readers = 6, QueriesPerFrame = 4;

    private static readonly Func<Desk, int, object>[] Queries =
    [
        (db, _) => db.Tickets.Count(),
        (db, n) => db.Tickets.Count(t => t.Status == (Status)(n % 3)),
        (db, n) => db.Tickets.Where(t => t.Id == n).Select(t => t.Title).SingleOrDefault(),
        (db, n) => Join(db.Tickets.Where(t => t.QueueId == 1 + (n % 2)).OrderBy(t => t.Id).Select(t => t.Id)),
        (db, n) => Join(db.Comments.Where(c => c.TicketId == n).OrderBy(c => c.Id).Select(c => c.Text)),
        (db, n) => Join(db.Tickets.Include(t => t.Comments).AsSplitQuery().SingleOrDefault(t => t.Id == n)?.Comments.Select(c => c.Text).Order().ToList() ?? []),
        (db, n) => Join(db.Queues.Where(q => q.Id == 1 + (n % 2)).SelectMany(q => q.Tickets).OrderBy(t => t.Id).Select(t => t.Comments.Count)),
        (db, n) => Join(db.Tickets.OrderByDescending(t => t.Id).Skip(n % 3).Take(2).Select(t => new { t.Title, t.Queue.Name })),
        (db, _) => Join(db.Comments.GroupBy(c => c.TicketId).OrderBy(g => g.Key).Select(g => new { g.Key, Count = g.Count() })),
        (db, n) => db.Accounts.Single(a => a.Id == 1 + (n % 2)).Balance,
    ];

    /// <summary>Set LIVE_QUERY_SEEDS to try that many for each case.</summary>
    public static TheoryData<Engine, bool, int> Cases()
    {
        TheoryData<Engine, bool, int> cases = [];
        var seeds = int.TryParse(Environment.GetEnvironmentVariable("LIVE_QUERY_SEEDS"), out var count) ? count : 1;
        for (var seed = 0; seed < 4 * seeds; seed++)
        {
            cases.Add((Engine)(seed % 2), seed % 4 >= 2, seed);
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Every_frame_is_one_committed_state_and_the_last_frame_is_the_last(Engine engine, bool watch, int seed)
    {
        var random = new Random(seed);
        var app = await StartAsync(engine, options => (options.WatchDatabase, options.RefreshInterval, options.WatchInterval) = (watch, TimeSpan.FromMilliseconds(1), TimeSpan.FromMilliseconds(5)));
        var pool = Enumerable.Range(0, 20).Select(i => new Ask(i % Queries.Length, random.Next(1, 7), random.Next(4) == 0 ? 2 : 1)).ToArray();
        var readers = Enumerable.Range(0, Readers).Select(i => (Tenant: i == 0 ? 2 : 1, Asks: new ReactiveVariable<Ask[]>([]))).ToArray();
        Array.ForEach(readers, reader => reader.Asks.Set(Choose(reader.Tenant)));
        var frames = Array.ConvertAll(readers, reader => app.Start(live => Array.ConvertAll(reader.Asks.Get(), ask => (Ask: ask, Answer: live.Value(ask.On))), reader.Tenant));
        List<Dictionary<Ask, object>> states = [StateOf(app, pool)];
        await Task.WhenAll(frames.Select(seen => seen.UntilAsync(_ => true)));

        for (var step = 0; step < Steps; step++)
        {
            var reader = readers[random.Next(Readers)];
            reader.Asks.Set(Choose(reader.Tenant));
            if (await WriteAsync(app, random, isOutside: watch && random.Next(2) == 0, $"v{step}"))
            {
                states.Add(StateOf(app, pool));
            }
        }

        await app.SettleAsync();
        foreach (var (seen, reader) in frames.Zip(readers))
        {
            await seen.UntilAsync(frame => frame.Get().SequenceEqual(reader.Asks.Get().Select(ask => (ask, states[^1][ask]))));

            // No reader goes back in time, either.
            var at = 0;
            foreach (var frame in seen.All)
            {
                at = states.FindIndex(at, state => Array.TrueForAll(frame, read => Equals(read.Answer, state[read.Ask])));
                Assert.True(at >= 0, $"This frame is no committed state, or an earlier one than the frame before it: {Join(frame)}");
            }
        }

        Assert.InRange(frames.Sum(seen => seen.All.Length), 2 * Readers, int.MaxValue);

        Ask[] Choose(int tenant) => random.GetItems(Array.FindAll(pool, ask => ask.Tenant == tenant) is [_, ..] own ? own : [pool[0] = pool[0] with { Tenant = tenant }], QueriesPerFrame);
    }

    private static string Join<T>(IEnumerable<T> items) => string.Join(", ", items);

    private static Dictionary<Ask, object> StateOf(App app, Ask[] pool)
    {
        using var first = app.Database.Outsider(1);
        using var second = app.Database.Outsider(2);
        first.ChangeTracker.QueryTrackingBehavior = second.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        return pool.Distinct().ToDictionary(ask => ask, ask => ask.On(ask.Tenant == 1 ? first : second));
    }

    /// <summary>Makes one commit, or rolls back and returns false.</summary>
    private static async Task<bool> WriteAsync(App app, Random random, bool isOutside, string text)
    {
        using var scope = app.ScopeOf(1);
        await using var db = isOutside ? app.Database.Outsider() : (Desk)scope.ServiceProvider.GetService(typeof(Desk));
        var kind = random.Next(5);
        await using var transaction = kind < 2 ? null : await db.Database.BeginTransactionAsync();
        for (var i = kind < 2 ? 1 : random.Next(1, 4); i > 0; i--)
        {
            Change(db, random, text);
            _ = random.Next(2) == 0 ? db.SaveChanges() : await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }

        await (kind == 4 ? transaction.RollbackAsync() : transaction?.CommitAsync() ?? Task.CompletedTask);
        return kind != 4;
    }

    private static void Change(Desk db, Random random, string text)
    {
        var (tickets, comments) = (db.Tickets.IgnoreQueryFilters().OrderBy(t => t.Id).Select(t => t.Id).ToArray(), db.Comments.OrderBy(c => c.Id).Select(c => c.Id).ToArray());
        var (ticket, comment, amount) = (random.GetItems(tickets, 1)[0], comments.Length > 0 ? random.GetItems(comments, 1)[0] : 0, random.Next(1, 9));
        var chosen = db.Tickets.IgnoreQueryFilters().Where(t => t.Id == ticket);
        _ = random.Next(10) switch
        {
            0 when tickets.Length < 6 => db.Add(new Ticket { Title = text, QueueId = random.Next(1, 3), TenantId = random.Next(1, 3) }),
            1 when tickets.Length > 4 => db.Remove(chosen.Single()),
            2 => chosen.Single().QueueId = random.Next(1, 3),
            3 => chosen.ExecuteUpdate(set => set.SetProperty(t => t.Title, text).SetProperty(t => t.Status, (Status)(amount % 3))),
            4 when comment > 0 => db.Update(new Comment { Id = comment, TicketId = ticket, Text = text }),
            5 when comment > 0 => db.Remove(new Comment { Id = comment }),
            6 => db.Database.ExecuteSql($"""UPDATE "Comments" SET "Text" = {text} WHERE "TicketId" = {ticket}"""),
            7 or 8 => (db.Accounts.Find(1).Balance -= amount, db.Accounts.Find(2).Balance += amount),
            _ => (object)db.Add(new Comment { TicketId = ticket, Text = text }),
        };
    }

    private sealed record Ask(int Query, int Argument, int Tenant)
    {
        public object On(Desk db) => Queries[Query](db, Argument);
    }
}
