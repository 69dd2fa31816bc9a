using System.Data.Common;
using Akka.Configuration;
using Akka.Persistence.Sql.Config;
using Akka.Persistence.Sql.Journal;
using Akka.Persistence.Sql.Snapshot;
using LinqToDB;

namespace ActorReactive.State.Storage;

/// <summary>
/// The database behind shared state, as Akka.Persistence.Sql plugins of its own, apart from any that the application has.
/// </summary>
/// <remarks>
/// The tables are made here and not by the plugin, for the sake of one trigger. The unique index stops an owner that
/// has been replaced from writing a row twice, but not once that row has been trimmed; the trigger does.
/// </remarks>
internal abstract class StateDatabase
{
    public const string JournalPlugin = "akka.persistence.journal.shared-state";
    public const string SnapshotPlugin = "akka.persistence.snapshot-store.shared-state";
    protected const string StaleOwnerError = "another process has written this shared state since it was read";

    private readonly Lock _gate = new();
    private Task? _preparing;

    /// <summary>How the plugins connect. The connection string stays out of the HOCON, which Akka can log.</summary>
    public abstract DataOptions Connection { get; }

    protected abstract int ParallelWrites { get; }

    public void AddTo(MultiDataOptionsSetup connections)
    {
        connections.AddDataOptions(JournalPlugin, Connection);
        connections.AddDataOptions(SnapshotPlugin, Connection);
    }

    public Config PluginConfig()
    {
        var common = $$"""
            provider-name = "{{Connection.ConnectionOptions.ProviderName}}"
            auto-initialize = off
            use-clone-connection = off
            circuit-breaker { max-failures = 20, call-timeout = 10s, reset-timeout = 1s }
            """;

        // The dispatcher is for SQLite, whose driver blocks its thread while it syncs. Pages must not wait for that.
        return ConfigurationFactory.ParseString($$"""
            shared-state-dispatcher { type = ForkJoinDispatcher, dedicated-thread-pool { thread-count = 2, threadtype = background } }
            {{JournalPlugin}} {
                {{common}}
                class = "{{typeof(SqlWriteJournal).AssemblyQualifiedName}}"
                plugin-id = "{{JournalPlugin}}"
                default.journal.table-name = shared_journal
                tag-write-mode = Csv
                parallelism = {{ParallelWrites}}
                prefer-parameters-on-multirow-insert = on
                materializer-dispatcher = shared-state-dispatcher
            }
            {{SnapshotPlugin}} {
                {{common}}
                class = "{{typeof(SqlSnapshotStore).AssemblyQualifiedName}}"
                plugin-id = "{{SnapshotPlugin}}"
                default.snapshot.table-name = shared_snapshot
            }
            """);
    }

    /// <summary>Creates the tables, once. After a failure the next call tries again.</summary>
    public Task PrepareAsync()
    {
        lock (_gate)
        {
            return _preparing is { IsFaulted: false, IsCanceled: false } ? _preparing : _preparing = Task.Run(CreateTablesAsync);
        }
    }

    /// <summary>Fails as <see cref="PrepareAsync"/> would for a wrong login or a file that is no database, but creates nothing.</summary>
    public virtual async Task ProbeAsync()
    {
        using var connection = Connect();
        await connection.OpenAsync().ConfigureAwait(false);
    }

    /// <summary>Stores a row that no other database has. It goes among the snapshots, since a new table would need the right to create one.</summary>
    public async Task<string> AddMarkAsync()
    {
        var (mark, now) = ($"{Guid.NewGuid():N}", DateTime.UtcNow);

        // A node that was killed in between has left its mark.
        await RunAsync($"DELETE FROM shared_snapshot WHERE sequence_number = 0 AND persistence_id LIKE 'mark/%' AND created < {now.AddDays(-1).Ticks}", mark).ConfigureAwait(false);
        await RunAsync($"INSERT INTO shared_snapshot (persistence_id, sequence_number, created) VALUES (@id, 0, {now.Ticks})", mark).ConfigureAwait(false);
        return mark;
    }

    public async Task<bool> HasMarkAsync(string mark) => await RunAsync("SELECT 1 FROM shared_snapshot WHERE persistence_id = @id", mark).ConfigureAwait(false) is not null;

    public Task RemoveMarkAsync(string mark) => RunAsync("DELETE FROM shared_snapshot WHERE persistence_id = @id", mark);

    /// <summary>Whether waiting may cure a failure of <see cref="PrepareAsync"/>. Any other stops start-up.</summary>
    public abstract bool IsTransient(Exception error);

    /// <summary>Closes the pooled connections.</summary>
    public abstract void Close();

    protected abstract Task CreateTablesAsync();

    protected abstract DbConnection Connect();

    // On the pool, since SQLite's driver blocks.
    private Task<object?> RunAsync(string sql, string mark) => Task.Run(async () =>
    {
        await PrepareAsync().ConfigureAwait(false);
        using var connection = Connect();
        await connection.OpenAsync().ConfigureAwait(false);
        using var command = connection.CreateCommand();
        var id = command.CreateParameter();
        (command.CommandText, id.ParameterName, id.Value) = (sql, "id", $"mark/{mark}");
        command.Parameters.Add(id);
        return await command.ExecuteScalarAsync().ConfigureAwait(false);
    });
}
