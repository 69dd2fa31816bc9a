using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Data.Tests;

public sealed class FaultTests(Servers servers) : DataTest(servers)
{
    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task A_failing_query_fails_only_its_readers_and_recovers(Engine engine)
    {
        var app = await StartAsync(engine);
        var broken = await app.WatchListAsync(db => db.Database.SqlQuery<int>($"SELECT n FROM later"));
        var single = await app.WatchAsync(live => live.Value(db => db.Tags.Single().Name));
        var count = await app.WatchAsync(live => live.Value(db => db.Tags.Count()));
        Assert.Contains("later", (await broken.FailureAsync()).Message);
        Assert.Contains("no elements", (await single.FailureAsync()).Message);

        await app.WriteAsync(db => db.Add(new Tag { Name = "urgent" }));
        Assert.Equal((1, "urgent"), (count.Last, single.Last));

        await app.Database.ExecuteAsync("CREATE TABLE later AS SELECT 7 AS n");
        await broken.UntilAsync("7");
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task A_slow_query_holds_up_only_its_readers_whose_frames_still_agree(Engine engine)
    {
        var app = await StartAsync(engine, options => options.SlowQueryTime = TimeSpan.FromMilliseconds(200));
        var wantsSlow = new ReactiveVariable<bool>(true);
        var quick = await app.WatchAsync(live => Balance(live, 1));
        var slow = await app.WatchAsync(live => (Balance(live, 1), wantsSlow.Get() ? live.Value(db => db.Accounts.TagWith("slow").Single(a => a.Id == 2).Balance) : -1));
        var gate = new TaskCompletionSource();
        app.Spy.Before = (sql, cancellation) => sql.Contains("slow") ? gate.Task.WaitAsync(cancellation) : Task.CompletedTask;

        foreach (var moved in new[] { 10, 20, 30 })
        {
            await app.SaveAsync(db => Task.FromResult((db.Accounts.Find(1).Balance, db.Accounts.Find(2).Balance) = (100 - moved, moved)));
            await quick.UntilAsync(100 - moved);
        }

        Assert.Equal((100, 0), slow.Last);
        gate.SetResult();
        await slow.UntilAsync((70, 30));
        Assert.All(slow.All, frame => Assert.Equal(100, frame.Item1 + frame.Item2));
        await app.Logs.WaitForAsync("SlowQueryTime");

        // Without the slow query, the two readers share again.
        wantsSlow.Set(false);
        await App.EventuallyAsync(async () => (await app.WriteAsync(db => db.Accounts.Find(1).Balance++)).Count == 1, "the reader to come back");

        static int Balance(LiveDatabase<Desk> live, int id) => live.Value(db => db.Accounts.Single(a => a.Id == id).Balance);
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task A_query_without_end_is_stopped_and_gives_its_connection_back(Engine engine)
    {
        var app = await StartAsync(engine, options => (options.QueryTimeout, options.MaxConnections) = (TimeSpan.FromMilliseconds(200), 2));

        foreach (var start in new[] { 1, 2, 3 })
        {
            using var endless = app.Start(live => live.List(db => db.Database.SqlQuery<long>($"WITH RECURSIVE n (i) AS (SELECT {start} UNION ALL SELECT i FROM n) SELECT count(*) FROM n")));
            Assert.Contains("LiveQueryOptions.QueryTimeout", (await endless.FailureAsync()).Message);
        }

        await app.Start(live => live.Value(db => db.Tickets.Count())).UntilAsync(3);
    }

    [Fact]
    public async Task Too_many_rows_is_an_error_until_there_are_fewer()
    {
        var app = await StartAsync(configure: options => options.MaxRows = 3);
        var ids = await app.WatchListAsync(db => db.Comments.OrderBy(c => c.Id).Select(c => c.Id));
        var included = await app.WatchAsync(live => live.Value(db => db.Tickets.Include(t => t.Comments).Single(t => t.Id == 1).Comments.Count));
        Assert.Contains("LiveQueryOptions.MaxRows", (await ids.FailureAsync()).Message);

        await app.WriteAsync(db => db.Comments.ExecuteUpdate(set => set.SetProperty(c => c.TicketId, 1)));
        Assert.Contains("LiveQueryOptions.MaxRows", (await included.FailureAsync()).Message);
        await app.WriteAsync(db => db.Remove(db.Comments.Find(4)));

        Assert.Equal(("1, 2, 3", 3), (ids.Last, included.Last));
    }

    [Fact]
    public async Task Too_many_queries_is_an_error_until_one_is_released()
    {
        var app = await StartAsync(configure: options => options.MaxQueries = 2);
        var (first, _, again, third) = (await Title(1), await Title(2), await Title(2), await Title(3));
        Assert.Equal("Monitor", again.Last);
        Assert.Contains("LiveQueryOptions.MaxQueries", (await third.FailureAsync()).Message);
        Assert.Equal(HealthStatus.Degraded, await app.HealthAsync());

        first.Dispose();

        await third.UntilAsync("Login");

        Task<Seen<string>> Title(int id) => app.WatchAsync(live => live.Value(db => db.Tickets.Single(t => t.Id == id).Title));
    }

    [Fact]
    public void An_impossible_option_is_refused_by_name() =>
        Assert.Contains("MaxRows", Assert.Throws<LiveQueryException>(() => new ServiceCollection().AddLiveQueries<Desk>(options => options.MaxRows = 0)).Message);

    [Fact]
    public async Task Tabs_keep_their_frame_while_postgres_is_dead_and_then_catch_up()
    {
        var (plain, watching) = (await StartAsync(Engine.Postgres), await StartAsync(Engine.Postgres, options => options.WatchDatabase = true));
        App[] apps = [plain, watching];
        var tabs = await Task.WhenAll(apps.Select(app => app.OpenAsync((live, _) => Span($"{live.Value(db => db.Comments.Count())}{(live.IsStale ? " stale" : "")}"))));

        await Servers.Postgres.CrashAsync();
        Seen<int> late;
        try
        {
            late = plain.Start(live => live.Value(db => db.Tickets.Count()));
            await Task.WhenAll(tabs.Select(tab => tab.WaitUntilAsync(() => tab.Text("span") == "4 stale")));
            Assert.Equal(HealthStatus.Degraded, await plain.HealthAsync());
        }
        finally
        {
            await Servers.Postgres.StartAsync();
        }

        await (watching.Database with { ConnectionString = watching.Database.ConnectionString + ";Pooling=false" }).ExecuteAsync("""DELETE FROM "Comments" WHERE "Id" = 1""");
        await late.UntilAsync(3);
        await plain.WriteAsync(db => db.Remove(db.Comments.Find(1)));

        await Task.WhenAll(tabs.Select(tab => tab.WaitUntilAsync(() => tab.Text("span") == "3")));
        Assert.Equal(HealthStatus.Healthy, await plain.HealthAsync());
        Assert.DoesNotContain(plain.Logs.Lines, line => line.Message.Contains("Username"));
    }
}
