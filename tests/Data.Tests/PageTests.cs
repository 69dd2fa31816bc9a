using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Data.Tests;

public sealed class PageTests(Servers servers) : DataTest(servers)
{
    [Fact]
    public async Task Tabs_share_one_execution_and_only_the_changed_row_renders()
    {
        var app = await StartAsync();
        ConcurrentQueue<string> rendered = [];
        Func<Ticket, Dom.DomContent> row = ticket =>
        {
            rendered.Enqueue(ticket.Title);
            return Li(ticket.Title);
        };
        var tabs = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => app.OpenAsync((live, _) => Ul(Live.Repeat(live.List(db => db.Tickets.OrderBy(t => t.Id)), row, t => t.Id)))));
        Assert.Single(app.Spy.Take());
        rendered.Clear();

        await app.SaveAsync(db => Task.FromResult(db.Tickets.Find(2).Title = "Screen"));
        await tabs[0].FlushAsync();

        Assert.All(tabs, tab => Assert.Equal("PrinterScreenLogin", tab.Text("ul")));
        Assert.Single(app.Spy.Take());
        Assert.Equal(Enumerable.Repeat("Screen", 8), rendered);
    }

    [Fact]
    public async Task An_equal_answer_wakes_nobody_and_a_query_that_nobody_reads_does_not_run()
    {
        var app = await StartAsync();
        var seen = await app.WatchAsync(live => live.List(db => db.Tickets.Include(t => t.Comments).Where(t => t.Title.Length > 6)));

        Assert.Single(await app.WriteAsync(db => db.Tickets.Find(3).Title = "Mail"));
        Assert.Single(seen.All);

        seen.Dispose();
        await App.EventuallyAsync(async () => (await app.WriteAsync(db => db.Add(new Comment { TicketId = 1 }))).Count == 0, "the query to be released");
    }

    [Fact]
    public async Task Commits_that_come_during_a_run_cost_one_more()
    {
        var app = await StartAsync();
        var count = await app.WatchAsync(live => live.Value(db => db.Comments.Count()));
        var (running, gate) = (new TaskCompletionSource(), new TaskCompletionSource());
        app.Spy.Before = (_, _) => running.TrySetResult() ? gate.Task : Task.CompletedTask;

        for (var i = 0; i < 50; i++)
        {
            await app.SaveAsync(db => db.AddAsync(new Comment { TicketId = 1 }).AsTask());
            await running.Task;
        }

        gate.SetResult();
        await app.SettleAsync();
        Assert.Equal((54, 2), (count.Last, app.Spy.Take().Count));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task No_frame_after_a_handlers_save_shows_older_data(bool isAsync)
    {
        var app = await StartAsync();
        var (status, gate) = (new ReactiveVariable<string>("Unsaved"), new TaskCompletionSource());
        await using var page = await app.OpenAsync((live, tab) => Div(
            Live.Region(() => Span(status.Get())),
            Live.Loading(() => Span($" {live.Value(db => db.Comments.Count())}"), () => Span(" loading")),
            Button().OnClick(async () =>
            {
                var db = tab.Services.GetRequiredService<Desk>();
                db.Add(new Comment { TicketId = 1 });
                _ = isAsync ? await Task.Run(() => db.SaveChangesAsync()) : db.SaveChanges();
                status.Set("Saved");
            })));
        List<string> frames = [];
        var recording = page.WaitUntilAsync(() =>
        {
            frames.Add(page.Text("#page"));
            return frames[^1] == "Saved 5";
        });

        // The query answers only once the page has had every chance to render.
        app.Spy.Before = (_, _) => gate.Task;
        var click = page.ClickAsync("button");
        await App.EventuallyAsync(() => Task.FromResult(status.Get() == "Saved"), "the handler");
        gate.SetResult();
        await Task.WhenAll(click, recording);

        Assert.Equal(["Unsaved 4", "Saved 5"], frames.Distinct());
    }

    [Fact]
    public async Task A_page_opened_after_a_save_waits_for_it_though_the_old_answer_is_at_hand()
    {
        var app = await StartAsync();
        await app.WatchAsync(Count);
        var (gate, runs) = (new TaskCompletionSource(), 0);
        app.Spy.Before = (_, _) => gate.Task;
        await app.SaveAsync(db => db.AddAsync(new Comment { TicketId = 1 }).AsTask());

        var next = app.Start(live =>
        {
            try
            {
                return Count(live);
            }
            finally
            {
                Interlocked.Increment(ref runs);
            }
        });
        await App.EventuallyAsync(() => Task.FromResult(Volatile.Read(ref runs) > 0), "the first run");
        gate.SetResult();

        await next.UntilAsync(5);
        Assert.Equal([5], next.All);

        static int Count(LiveDatabase<Desk> live) => live.Value(db => db.Comments.Count());
    }

    [Fact]
    public async Task A_job_that_saves_and_then_asks_gets_its_own_write_and_may_end_its_scope_at_once()
    {
        var app = await StartAsync();

        for (var count = 5; count < 25; count++)
        {
            using var scope = app.ScopeOf(1);
            var live = scope.ServiceProvider.GetRequiredService<LiveDatabase<Desk>>();
            await app.Runtime.WhenReadyAsync(() => live.Value(db => db.Comments.Count()));
            await app.Runtime.AfterFlushAsync();
            await app.SaveAsync(db => db.AddAsync(new Comment { TicketId = 1 }).AsTask());
            Assert.Equal(count, await app.Runtime.WhenReadyAsync(() => live.Value(db => db.Comments.Count())));
        }

        await app.WriteAsync(db => db.Comments.ExecuteDelete());
        Assert.DoesNotContain(app.Logs.Lines, line => line.Level >= Microsoft.Extensions.Logging.LogLevel.Warning);
    }

    [Fact]
    public async Task In_a_callback_or_a_handler_a_read_is_a_plain_query()
    {
        var app = await StartAsync();
        await using var page = await PageDriver.OpenAsync<PlainReads>(app.Runtime, new() { Url = "/?id=2" });
        Assert.Equal("Monitor", page.Text("button"));

        await page.ClickAsync("button");

        Assert.Equal("3", page.Text("button"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_handler_that_saves_without_pause_still_shows_progress(bool isAsync)
    {
        var app = await StartAsync();
        var stop = false;
        await using var page = await app.OpenAsync((live, tab) => Button($"{live.Value(db => db.Comments.Count())}").OnClick(() => Task.Run(async () =>
        {
            var db = tab.Services.GetRequiredService<Desk>();
            for (var end = DateTime.UtcNow + App.Patience; !Volatile.Read(ref stop) && DateTime.UtcNow < end; db.ChangeTracker.Clear())
            {
                db.Add(new Comment { TicketId = 1 });
                _ = isAsync ? await db.SaveChangesAsync() : db.SaveChanges();
            }
        })));

        var click = page.ClickAsync("button");
        await page.WaitUntilAsync(() => page.Text("button") != "4");
        Volatile.Write(ref stop, true);
        await click;
        await page.WaitForHandlersAsync();

        Assert.Equal($"{app.Live.Value(db => db.Comments.Count())}", page.Text("button"));
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task A_query_that_starts_between_a_commit_and_the_news_of_it_agrees_with_the_others(Engine engine)
    {
        var late = new LateNews();
        var app = await StartAsync(engine, register: (services, app) => services.AddDbContext<Desk>(app.Use).Insert(
            0, new ServiceCollection().ConfigureDbContext<Desk>(options => options.AddInterceptors(late)).First(service => service.ServiceType.Name.StartsWith("IDbContextOptionsConf", StringComparison.Ordinal))));
        var showsSecond = new ReactiveVariable<bool>();
        var seen = await app.WatchAsync(live => (Balance(live, 1), showsSecond.Get() ? Balance(live, 2) : -1));

        var transfer = app.SaveAsync(async db =>
        {
            await using var transaction = await db.Database.BeginTransactionAsync();
            (db.Accounts.Find(1).Balance, db.Accounts.Find(2).Balance) = (70, 30);
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
        });
        await late.Committed.Task;
        showsSecond.Set(true);
        await seen.UntilAsync(outcome => outcome.Result.Item2 >= 0);
        late.Told.SetResult();
        await transfer;

        Assert.Equal([(100, -1), (70, 30)], seen.All);

        static int Balance(LiveDatabase<Desk> live, int id) => live.Value(db => db.Accounts.Single(a => a.Id == id).Balance);
    }

    private sealed class PlainReads(LiveDatabase<Desk> live) : Page
    {
        private readonly ReactiveVariable<string> _text = new();

        protected override void WillMount() => _text.Set(live.Value(db => db.Tickets.Find(Tab.Query<int>("id")).Title));

        protected override Dom.DomElement Document() => Button(_text.Get()).OnClick(() => _text.Set($"{live.List(db => db.Tickets).Count}"));
    }

    private sealed class LateNews : DbTransactionInterceptor
    {
        public TaskCompletionSource Committed { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Told { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override Task TransactionCommittedAsync(
            DbTransaction transaction, TransactionEndEventData eventData, CancellationToken cancellationToken = default)
        {
            Committed.SetResult();
            return Told.Task;
        }
    }
}
