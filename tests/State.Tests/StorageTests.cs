using System.Text;
using Akka.Actor;
using Akka.Configuration;

namespace ActorReactive.State.Tests;

public sealed class StorageTests : Rig
{
    [Theory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public async Task Snapshots_bound_the_journal_and_an_owner_that_was_replaced_cannot_overwrite_history(string kind)
    {
        const string Settings = "actor-reactive.state { snapshot-every = 10, database-attempts = 10 }";
        var database = await DatabaseAsync(kind);
        var (stale, current) = (await StartAsync(Settings, database), await StartAsync(Settings, database));
        var (staleCounter, counter) = (stale.State.Variable("n", 0), current.State.Variable("n", 0));
        await staleCounter.SetAsync(1);
        for (var i = 1; i < 50; i++)
        {
            await counter.UpdateAsync(n => n + 1);
        }

        await EventuallyAsync(async () => await current.CountAsync("shared_journal") + await current.CountAsync("shared_snapshot") == 2, () => "trimming");
        Assert.Equal(1, staleCounter.Get());
        Assert.Equal(51, await staleCounter.UpdateAsync(n => n + 1));
        Assert.Equal(52, await counter.UpdateAsync(n => n + 1));
    }

    [Fact]
    public async Task While_the_database_is_down_writes_fail_clearly_and_reads_go_on_and_then_all_recovers()
    {
        var postgres = await Own(new Postgres()).CreateAsync();
        var node = await StartAsync(database: postgres.ConnectionString);
        var counter = node.State.Variable("n", 0);
        await counter.SetAsync(5);
        await postgres.CrashAsync();

        Assert.Contains("the database failed", (await Assert.ThrowsAsync<SharedStateException>(() => counter.SetAsync(6))).Message);
        Assert.Equal(5, counter.Get());
        var other = node.State.Variable("other", 1);
        await Assert.ThrowsAsync<SharedStateException>(() => other.LoadAsync());
        var seen = await node.ObserveAsync(() => ReactiveValue.Capture(other.Get));
        Assert.Contains("variable/other cannot be loaded", seen[0].Exception.Message);
        var late = await StartAsync(database: postgres.ConnectionString);
        Assert.False(await late.IsReadyAsync());

        await postgres.StartAsync();
        await late.ReadyAsync();
        await EventuallyAsync(() => seen[^1].Result == 1, "the reader to recover");
        Assert.Equal(6, await counter.UpdateAsync(n => n + 1));
    }

    [Fact]
    public async Task A_full_database_refuses_a_write_that_no_reader_sees_and_recovers_when_there_is_room()
    {
        var node = await StartAsync();
        var text = node.State.Variable("text", "");
        await text.SetAsync("small");
        var seen = await node.ObserveAsync(text.Get);
        var pragmas = node.Sqlite.Pragmas;
        node.Sqlite.Pragmas = pragmas + "PRAGMA max_page_count = 20;";

        Assert.Contains("database or disk is full", (await Assert.ThrowsAsync<SharedStateException>(() => text.SetAsync(new('x', 500_000)))).Message);
        await node.Runtime.AfterFlushAsync();
        Assert.Equal(["small"], seen);
        node.Sqlite.Pragmas = pragmas + "PRAGMA max_page_count = 100000;";
        await text.SetAsync(new('y', 500_000));
        Assert.Equal(500_000, text.Get().Length);
    }

    [Fact]
    public async Task A_database_of_the_first_format_opens()
    {
        var node = await StartAsync();
        await node.SqlAsync("DROP TABLE shared_journal; DROP TABLE shared_snapshot;" + await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Fixtures", "format-1.sql")));
        var todos = node.State.Dictionary<int, Todo>("todos");
        await todos.SetAsync(4, new("New", false));
        Assert.Equal([new(3, new("Café", false)), new(1, new("Milk", true)), new KeyValuePair<int, Todo>(4, new("New", false))], todos.ToArray());
        Assert.Equal(42, await node.State.Variable("count", 0).UpdateAsync(n => n + 1));
    }

    [Fact]
    public async Task Rows_and_snapshots_are_written_as_documented()
    {
        var format = new StoredFormat((ExtendedActorSystem)(await StartAsync()).System);
        var commit = new Commit("w", 7, [new("1", null), new("2", """{"Done":true}""")]);
        Assert.Equal("""commit/1 {"writer":"w","sequence":7,"changes":[{"key":1},{"key":2,"value":{"Done":true}}]}""", Written(commit));
        Assert.Equal(
            """snapshot/1 {"version":1,"entries":[{"key":2,"value":{"Done":true}}],"writers":{"w":{"sequence":7,"version":1}},"forgottenThrough":0}""",
            Written(Document.Empty.Apply(commit)));

        string Written(object value) => $"{format.Manifest(value)} {Encoding.UTF8.GetString(format.ToBinary(value))}";
    }

    [Theory]
    [InlineData("UPDATE shared_journal SET manifest = 'commit/2'", "newer version")]
    [InlineData("DELETE FROM shared_journal WHERE sequence_number = 1", "has a gap")]
    [InlineData("UPDATE shared_journal SET deleted = 1", "has a gap")]
    [InlineData("UPDATE shared_journal SET message = x'7b'", "the database failed")]
    public async Task Data_that_cannot_be_read_in_full_is_neither_shown_nor_overwritten(string damage, string reason)
    {
        var first = await StartAsync();
        await first.State.Variable("n", 0).SetAsync(1);
        await first.State.Variable("n", 0).SetAsync(2);
        await first.SqlAsync(damage);
        await first.DisposeAsync();

        var counter = (await StartAsync()).State.Variable("n", 0);
        var error = await Assert.ThrowsAsync<SharedStateException>(() => counter.SetAsync(3));
        Assert.Contains(reason, error.Message);
        Assert.False(error.IsOutcomeUnknown);
        Assert.Throws<SharedStateException>(() => counter.Get());
    }

    [Fact]
    public async Task A_wrong_database_stops_start_up_and_keeps_the_password_to_itself()
    {
        var error = await Assert.ThrowsAsync<ArgumentException>(() => new TestNode(Folder, "", "postgres://app:hunter2@127.0.0.1/app", 0, null, null).StartAsync());
        Assert.Contains("PostgreSQL connection string", error.Message);
        Assert.DoesNotContain("hunter2", error.ToString());

        var file = Path.Combine(Folder, SqliteDatabase.FileName);
        await File.WriteAllTextAsync(file, new string('x', 5000));
        Assert.Contains(file, (await Assert.ThrowsAsync<ConfigurationException>(() => StartAsync())).Message);
    }

    [Fact]
    public async Task What_nothing_refers_to_leaves_memory_and_comes_back_intact()
    {
        var node = await StartAsync("actor-reactive.state { sync-interval = 100ms, idle-timeout = 200ms }");
        var observed = await node.ObserveAsync(() => node.State.Variable("observed", 0).Get());
        await Task.Run(() => node.State.Variable("dropped", 0).SetAsync(5));
        await EventuallyAsync(
            async () =>
            {
                GC.Collect();
                return (await node.System.ActorSelection("/user/shared-state/variable%2Fdropped").Ask<ActorIdentity>(new Identify(0), Patience)).Subject is null;
            },
            () => "the owner to stop");

        // On a starved machine it too can idle out between two renewals, and the next one brings it back.
        await EventuallyAsync(
            async () => (await node.System.ActorSelection("/user/shared-state/variable%2Fobserved").Ask<ActorIdentity>(new Identify(0), Patience)).Subject is not null,
            () => "the observed variable to have an owner");
        Assert.Equal(6, await node.State.Variable("dropped", 0).UpdateAsync(n => n + 1));
        await node.State.Variable("observed", 0).SetAsync(1);
        await node.Runtime.AfterFlushAsync();
        Assert.Equal([0, 1], observed);
    }

    [Theory]
    [InlineData("/user/shared-state/variable%2Fn")]
    [InlineData("/user/shared-state/variable%2Fn/*")]
    public async Task Updates_and_readers_outlive_a_killed_owner_or_journal(string path)
    {
        var node = await StartAsync("actor-reactive.state.database-attempts = 100");
        var counter = node.State.Variable("n", 0);
        var seen = await node.ObserveAsync(counter.Get);
        for (var round = 0; round < 5; round++)
        {
            var writes = Enumerable.Range(0, 10).Select(_ => counter.UpdateAsync(n => n + 1)).ToArray();
            node.System.ActorSelection(path).Tell(PoisonPill.Instance);
            await Task.WhenAll(writes);
        }

        await node.Runtime.AfterFlushAsync();
        Assert.Equal(50, seen[^1]);
    }

    public sealed record Todo(string Title, bool Done);
}
