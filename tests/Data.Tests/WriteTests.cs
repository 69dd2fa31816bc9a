using System.Data.Common;
using System.Transactions;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Data.Tests;

public sealed class WriteTests(Servers servers) : DataTest(servers)
{
    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task Every_way_of_writing_through_the_context_shows(Engine engine)
    {
        var app = await StartAsync(engine);
        var texts = await app.WatchListAsync(CommentsOf(1));
        (string Expected, Action<Desk> Write)[] steps =
        [
            ("a", db => Save(db, db.Comments.Find(1).Text = "a")),
            ("b", db => db.Comments.Where(c => c.Id == 1).ExecuteUpdate(set => set.SetProperty(c => c.Text, "b"))),
            ("b, On Monitor", db => db.Comments.Where(c => c.Id == 2).ExecuteUpdate(set => set.SetProperty(c => c.TicketId, 1))),
            ("b", db => db.Comments.Where(c => c.Id == 3 || c.Id == 2).ExecuteDelete()),
            ("c", db => db.Database.ExecuteSql($"""/* DELETE FROM "Tags" */ update "Comments" set "Text" = {"c"}""")),
            ("d", db => _ = db.Database.SqlQuery<int>($"""UPDATE "Comments" SET "Text" = 'd' RETURNING "Id" """).ToList()),
            ("e", db => db.Database.ExecuteSqlRaw("""UPDATE "Accounts" SET "Balance" = 1; WITH x AS (SELECT 'e' AS t) UPDATE "Comments" SET "Text" = (SELECT t FROM x)""")),
            ("", db => db.Queues.Where(q => q.Id == 1).ExecuteDelete()),
        ];

        foreach (var (expected, write) in steps)
        {
            await app.WriteAsync(write);
            Assert.Equal(expected, texts.Last);
        }

        static void Save(Desk db, object _) => db.SaveChanges();
    }

    [Theory]
    [InlineData(Engine.Sqlite, false)]
    [InlineData(Engine.Sqlite, true)]
    [InlineData(Engine.Postgres, false)]
    [InlineData(Engine.Postgres, true)]
    public async Task A_query_narrowed_by_a_key_runs_only_for_its_own_rows(Engine engine, bool watch)
    {
        var app = await StartAsync(engine, options => options.WatchDatabase = watch);
        var comments = new[] { await app.WatchListAsync(CommentsOf(1)), await app.WatchListAsync(CommentsOf(2)), await app.WatchListAsync(CommentsOf(3)) };
        foreach (var id in new[] { 1, 2, 3 })
        {
            await app.WatchAsync(live => live.Value(db => db.Tickets.Include(t => t.Comments).Include(t => t.Tags).SingleOrDefault(t => t.Id == id)));
        }

        Assert.Empty(await app.WriteAsync(db => db.Accounts.Find(1).Balance++));
        Assert.Empty(await app.WriteAsync(db => db.Add(new Ticket { Title = "New", Comments = { new() } })));
        Assert.Single(await app.WriteAsync(db => db.Tickets.Find(1).Details.Device = "laser"));
        Assert.Single(await app.WriteAsync(db => db.Tickets.Where(t => t.Id == 2).ExecuteUpdate(set => set.SetProperty(t => t.Title, "Screen"))));
        Assert.Equal(2, (await app.WriteAsync(db => db.Comments.Find(1).Text = "Edited")).Count);

        // An attached entity does not know the parent that its row had.
        Assert.Equal(4, (await app.WriteAsync(db => db.Update(new Comment { Id = 1, TicketId = 2, Text = "Moved" }))).Count);
        Assert.Equal(["", "Moved, On Monitor", "On Login"], comments.Select(seen => seen.Last));
        Assert.Equal(2, (await app.WriteAsync(db => db.Remove(new Comment { Id = 1 }))).Count);
        Assert.Equal(2, (await app.WriteAsync(db => db.Remove(db.Tickets.Find(3)))).Count);
        Assert.Equal(["", "On Monitor", ""], comments.Select(seen => seen.Last));
    }

    [Theory]
    [InlineData(Engine.Sqlite, """CREATE TRIGGER pay AFTER INSERT ON "Comments" BEGIN UPDATE "Accounts" SET "Balance" = "Balance" + 1; END""")]
    [InlineData(Engine.Postgres, """
        CREATE FUNCTION pay() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN UPDATE "Accounts" SET "Balance" = "Balance" + 1; RETURN NULL; END $$;
        CREATE TRIGGER pay AFTER INSERT ON "Comments" FOR EACH ROW EXECUTE FUNCTION pay()
        """)]
    public async Task What_a_trigger_unknown_to_the_model_writes_shows(Engine engine, string trigger)
    {
        var app = await StartAsync(engine);
        await app.Database.ExecuteAsync(trigger);
        var total = await app.WatchAsync(live => live.Value(db => db.Accounts.Sum(a => a.Balance)));

        await app.WriteAsync(db => db.Add(new Comment { TicketId = 1 }));

        Assert.Equal(102, total.Last);
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task A_transaction_shows_at_its_commit_and_a_rollback_never(Engine engine)
    {
        var app = await StartAsync(engine);
        var balance = await app.WatchAsync(Balance);

        await app.SaveAsync(async db =>
        {
            await using var transaction = await db.Database.BeginTransactionAsync();
            await SetBalanceAsync(db, 1);
            await transaction.RollbackAsync();
        });
        await app.SettleAsync();
        Assert.Empty(app.Spy.Take());

        await app.SaveAsync(async db =>
        {
            await using var transaction = await db.Database.BeginTransactionAsync();
            await SetBalanceAsync(db, 2);
            await transaction.CreateSavepointAsync("kept");
            await SetBalanceAsync(db, 3);
            await transaction.RollbackToSavepointAsync("kept");
            Assert.Equal("100, 0", (await app.WatchListAsync(db => db.Accounts.OrderBy(a => a.Id).Select(a => a.Balance))).Last);
            await transaction.CommitAsync();
        });
        await app.SettleAsync();

        Assert.Equal([100, 2], balance.All);
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task A_transaction_that_is_committed_through_ado_net_shows(Engine engine)
    {
        var app = await StartAsync(engine);
        var balance = await app.WatchAsync(Balance);

        await app.SaveAsync(async db =>
        {
            await db.Database.OpenConnectionAsync();
            await using var transaction = await db.Database.GetDbConnection().BeginTransactionAsync();
            await db.Database.UseTransactionAsync(transaction);
            await SetBalanceAsync(db, 1);
            await transaction.CommitAsync();
            await balance.UntilAsync(1);
        });

        Assert.Equal([100, 1], balance.All);
    }

    [Fact]
    public async Task An_ambient_transaction_shows_when_it_completes()
    {
        var app = await StartAsync(Engine.Postgres);
        var balance = await app.WatchAsync(Balance);

        foreach (var amount in new[] { 1, 2 })
        {
            using var ambient = new TransactionScope(TransactionScopeAsyncFlowOption.Enabled);
            await app.SaveAsync(db => SetBalanceAsync(db, amount));
            await app.SettleAsync();
            Assert.Equal([100], balance.All);
            if (amount == 2)
            {
                ambient.Complete();
            }
        }

        await app.SettleAsync();
        Assert.Equal([100, 2], balance.All);
    }

    [Fact]
    public async Task A_commit_whose_answer_is_lost_shows_under_a_retrying_strategy()
    {
        var app = await StartAsync(Engine.Postgres, register: (services, app) => services.AddDbContext<Desk>(
            options => options.UseNpgsql(app.Database.ConnectionString, npgsql => npgsql.EnableRetryOnFailure(1, TimeSpan.Zero, null)).AddInterceptors(new LostAnswer())));
        var balance = await app.WatchAsync(Balance);
        var attempts = 0;

        await app.SaveAsync(db => db.Database.CreateExecutionStrategy().ExecuteInTransactionAsync(
            () => SetBalanceAsync(db, ++attempts), verifySucceeded: () => db.Accounts.AnyAsync(a => a.Balance == 1)));

        await balance.UntilAsync(1);
        Assert.Equal(1, attempts);
    }

    [Fact]
    public async Task A_save_that_fails_halfway_shows_nothing()
    {
        var app = await StartAsync();
        var balance = await app.WatchAsync(Balance);

        await Assert.ThrowsAsync<DbUpdateException>(() => app.WriteAsync(db => db.Add(new Comment { TicketId = db.Accounts.Find(1).Balance = 999 })));
        await app.SettleAsync();

        Assert.Equal([100], balance.All);
    }

    [Fact]
    public async Task An_outside_write_shows_once_it_is_announced()
    {
        var app = await StartAsync();
        var balance = await app.WatchAsync(Balance);
        Action[] announcements = [app.Live.NotifyChanged<Account>, () => app.Live.NotifyChanged("accounts"), () => app.Live.NotifyChanged()];

        foreach (var (amount, announce) in announcements.Index())
        {
            await app.Database.ExecuteAsync($"""UPDATE "Accounts" SET "Balance" = {amount}""");
            announce();
            await app.Runtime.AfterFlushAsync();
            Assert.Equal(amount, balance.Last);
        }
    }

    [Theory]
    [InlineData("Data Source=:memory:")]
    [InlineData("Data Source=live;Mode=Memory;Cache=Shared")]
    public async Task A_database_in_memory_on_one_open_connection_works(string connectionString)
    {
        await using var connection = new SqliteConnection(connectionString);
        await connection.OpenAsync();
        var app = await StartAsync(register: (services, _) => services.AddDbContext<Desk>(options => options.UseSqlite(connection)));
        await app.SaveAsync(db => db.CreateAsync());
        var balance = await app.WatchAsync(Balance);

        await app.SaveAsync(db => SetBalanceAsync(db, 1));
        await app.SettleAsync();

        Assert.Equal([100, 1], balance.All);
    }

    [Fact]
    public async Task A_provider_that_the_package_does_not_know_works_for_the_applications_own_writes()
    {
        var app = await StartAsync(register: (services, app) => services.AddDbContext<Desk>(options => app.Database.Use(options).ReplaceService<IDatabaseProvider, UnknownProvider>()));
        var texts = await app.WatchListAsync(CommentsOf(1));

        await app.WriteAsync(db => db.Update(new Comment { Id = 2, TicketId = 1, Text = "Moved" }));
        await app.WriteAsync(db => db.Remove(db.Queues.Find(1)));

        Assert.Equal(["On Printer", "On Printer, Moved", ""], texts.All);
    }

    private static Func<Desk, IQueryable<string>> CommentsOf(int ticket) => db => db.Comments.Where(c => c.TicketId == ticket).OrderBy(c => c.Id).Select(c => c.Text);

    private static int Balance(LiveDatabase<Desk> live) => live.Value(db => db.Accounts.Where(a => a.Id == 1).Select(a => a.Balance).Single());

    private static Task<int> SetBalanceAsync(Desk db, int balance)
    {
        db.Accounts.Find(1).Balance = balance;
        return db.SaveChangesAsync();
    }

    private sealed class UnknownProvider : IDatabaseProvider
    {
        public string Name => "Unknown";

        public bool IsConfigured(IDbContextOptions options) => true;
    }

    /// <summary>Commits, and then fails as if the connection had broken before the answer came.</summary>
    private sealed class LostAnswer : DbTransactionInterceptor
    {
        public override async ValueTask<InterceptionResult> TransactionCommittingAsync(
            DbTransaction transaction, TransactionEventData eventData, InterceptionResult result, CancellationToken cancellationToken = default)
        {
            await transaction.CommitAsync(cancellationToken);
            throw new TimeoutException();
        }
    }
}
