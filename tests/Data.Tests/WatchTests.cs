using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using Microsoft.EntityFrameworkCore.Storage;

namespace ActorReactive.Data.Tests;

public sealed class WatchTests(Servers servers) : DataTest(servers)
{
    [Theory]
    [InlineData(Engine.Sqlite, """DELETE FROM "Comments" """)]
    [InlineData(Engine.Postgres, """TRUNCATE "Comments" """)]
    public async Task Another_programs_writes_show_by_themselves(Engine engine, string clear)
    {
        var app = await WatchAsync(engine);
        var texts = await app.WatchListAsync(db => db.Comments.Where(c => c.TicketId == 1).OrderBy(c => c.Id).Select(c => c.Text));
        (string Expected, string Sql)[] steps =
        [
            ("On Printer, New", """INSERT INTO "Comments" ("TicketId", "Text") VALUES (1, 'New')"""),
            ("New", """UPDATE "Comments" SET "TicketId" = 2 WHERE "Id" = 1"""),
            ("", clear),
        ];

        foreach (var (expected, sql) in steps)
        {
            await app.Database.ExecuteAsync(sql);
            await texts.UntilAsync(expected);
        }

        Assert.Equal(steps.Length, app.Spy.Take().Count);
    }

    [Fact]
    public async Task A_row_that_sqlite_replaces_in_silence_is_seen_to_go()
    {
        var app = await WatchAsync(Engine.Sqlite);
        await app.Database.ExecuteAsync("CREATE UNIQUE INDEX texts ON Comments (Text)");
        var left = await app.WatchAsync(live => live.Value(db => db.Comments.Count(c => c.Id == 1) + db.Comments.Count(c => c.Id == 2)));

        await app.Database.ExecuteAsync("REPLACE INTO Comments (TicketId, Text) VALUES (3, 'On Printer')");
        await left.UntilAsync(1);
        await app.Database.ExecuteAsync("UPDATE OR REPLACE Comments SET Text = 'On Monitor' WHERE Id = 3");
        await left.UntilAsync(0);
    }

    [Fact]
    public async Task A_transaction_that_commits_after_a_later_one_is_not_missed()
    {
        var app = await WatchAsync(Engine.Postgres);
        var seen = await app.WatchAsync(live => live.Value(db => (db.Accounts.Sum(a => a.Balance), db.Comments.Count())));
        await using var early = app.Database.Outsider();
        await using var transaction = await early.Database.BeginTransactionAsync();
        await early.Accounts.ExecuteUpdateAsync(set => set.SetProperty(a => a.Balance, 1));

        await app.Database.ExecuteAsync("""DELETE FROM "Comments" """);
        await seen.UntilAsync((100, 0));
        await transaction.CommitAsync();

        await seen.UntilAsync((2, 0));
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task Migrations_work_and_watching_goes_on(Engine engine)
    {
        var app = await WatchAsync(engine);
        var count = await app.WatchAsync(live => live.Value(db => db.Comments.Count(c => c.TicketId == 1)));
        await using var outsider = app.Database.Outsider();

        // To drop a column on SQLite, EF Core rebuilds the table, which drops its triggers.
        MigrationOperation[][] migrations =
        [
            [new AddColumnOperation { Table = "Comments", Name = "Old", ClrType = typeof(int), IsNullable = true }, new RenameColumnOperation { Table = "Accounts", Name = "Id", NewName = "Number" }],
            [new DropColumnOperation { Table = "Comments", Name = "Old" }, new DropTableOperation { Name = "TagTicket" }],
        ];
        foreach (var (step, operations) in migrations.Index())
        {
            var commands = outsider.GetService<IMigrationsSqlGenerator>().Generate(operations, outsider.GetService<IDesignTimeModel>().Model);
            await outsider.GetService<IMigrationCommandExecutor>().ExecuteNonQueryAsync(commands, outsider.GetService<IRelationalConnection>());
            await app.SettleAsync();
            await app.Database.ExecuteAsync("""UPDATE "Accounts" SET "Balance" = 5; INSERT INTO "Comments" ("TicketId", "Text") VALUES (1, 'New')""");
            await count.UntilAsync(step + 2);
        }
    }

    [Theory]
    [InlineData(Engine.Sqlite, "actor_reactive_changes", "SELECT count(*) FROM sqlite_master WHERE name LIKE 'actor%'")]
    [InlineData(Engine.Postgres, "actor_reactive.changes", "SELECT (SELECT count(*) FROM pg_trigger WHERE NOT tgisinternal) + (SELECT count(*) FROM pg_namespace WHERE nspname LIKE 'actor%')")]
    public async Task The_log_stays_bounded_a_reader_that_fell_behind_misses_nothing_and_all_can_be_removed(Engine engine, string log, string added)
    {
        var app = await WatchAsync(engine);
        var seen = await app.WatchAsync(live => live.Value(db => db.Comments.Count()));

        // One transaction, so that the first write is trimmed before the application can read it.
        await app.Database.ExecuteAsync("""BEGIN; DELETE FROM "Comments";""" + (engine == Engine.Sqlite
            ? "WITH RECURSIVE n (i) AS (SELECT 3 UNION ALL SELECT i + 1 FROM n WHERE i < 13000) INSERT INTO Accounts SELECT i, 0 FROM n; COMMIT"
            : """DO $$ BEGIN FOR i IN 3..13000 LOOP INSERT INTO "Accounts" VALUES (i, 0); END LOOP; END $$; COMMIT"""));
        await seen.UntilAsync(0);
        Assert.InRange((long)await app.Database.ExecuteAsync($"SELECT count(*) FROM {log}"), 1, 11_100);
        Assert.Equal(0L, await app.Database.ExecuteAsync($"SELECT count(*) FROM {log} WHERE tbl = 'Comments'"));

        await app.DisposeAsync();
        await using var outsider = app.Database.Outsider();
        await outsider.Database.RemoveChangeLogAsync();
        Assert.Equal(0L, await app.Database.ExecuteAsync(added));
        Assert.Equal(13_000, await outsider.Accounts.ExecuteDeleteAsync());
    }

    [Fact]
    public async Task Without_the_right_to_add_triggers_it_says_so_and_still_sees_writes()
    {
        var database = await Servers.CreateAsync(Engine.Postgres);
        await database.ExecuteAsync("CREATE ROLE guest LOGIN; GRANT SELECT ON ALL TABLES IN SCHEMA public TO guest");
        var app = await StartAsync(new App(database with { ConnectionString = database.ConnectionString + ";Username=guest" }, options => options.WatchDatabase = true, null));
        var count = await app.WatchAsync(live => live.Value(db => db.Comments.Count()));

        await database.ExecuteAsync("""DELETE FROM "Comments" """);

        await count.UntilAsync(0);
        await app.Logs.WaitForAsync("could not add its log");
    }

    private Task<App> WatchAsync(Engine engine) => StartAsync(engine, options => (options.WatchDatabase, options.WatchInterval) = (true, TimeSpan.FromMilliseconds(20)));
}
