using System.Data.Common;
using LinqToDB;
using Microsoft.Data.Sqlite;

namespace ActorReactive.State.Storage;

/// <summary>One file in the data directory. Several processes on one machine can have it open.</summary>
internal sealed class SqliteDatabase : StateDatabase
{
    public const string FileName = "shared-state.db";

    private const string Schema = $"""
        PRAGMA journal_mode = WAL;
        BEGIN IMMEDIATE;
        CREATE TABLE IF NOT EXISTS shared_journal (
            ordering INTEGER PRIMARY KEY, persistence_id TEXT NOT NULL, sequence_number INTEGER NOT NULL,
            deleted INTEGER NOT NULL, created INTEGER NOT NULL, tags TEXT, message BLOB NOT NULL,
            identifier INTEGER, manifest TEXT, writer_uuid TEXT, UNIQUE (persistence_id, sequence_number));
        CREATE TABLE IF NOT EXISTS shared_snapshot (
            persistence_id TEXT NOT NULL, sequence_number INTEGER NOT NULL, created INTEGER NOT NULL,
            snapshot BLOB, manifest TEXT, serializer_id INTEGER, PRIMARY KEY (persistence_id, sequence_number));
        CREATE TRIGGER IF NOT EXISTS shared_journal_fence BEFORE INSERT ON shared_journal
        WHEN EXISTS (SELECT 1 FROM shared_journal WHERE persistence_id = NEW.persistence_id AND sequence_number >= NEW.sequence_number)
        BEGIN SELECT RAISE(ABORT, '{StaleOwnerError}'); END;
        COMMIT;
        """;

    private readonly string _path;

    public SqliteDatabase(string dataDirectory)
    {
        _path = Path.GetFullPath(Path.Combine(dataDirectory, FileName));
        ConnectionString = new SqliteConnectionStringBuilder { DataSource = _path, DefaultTimeout = 10 }.ToString();
        Connection = new DataOptions().UseConnectionString(ProviderName.SQLiteMS, ConnectionString).UseAfterConnectionOpened(
            connection => Execute(connection, Pragmas),
            (connection, _) =>
            {
                Execute(connection, Pragmas);
                return Task.CompletedTask;
            });
    }

    public override DataOptions Connection { get; }

    public string ConnectionString { get; }

    /// <summary>
    /// Run on each connection. A full sync makes a commit survive a power cut. SQLite's own wait for a lock starts at
    /// 1 ms, where the driver's sleeps for 150.
    /// </summary>
    public string Pragmas { get; set; } = "PRAGMA synchronous = FULL; PRAGMA busy_timeout = 5000;";

    protected override int ParallelWrites => 1;

    public override bool IsTransient(Exception error) => error is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_FULL };

    public override void Close()
    {
        using var connection = new SqliteConnection(ConnectionString);
        SqliteConnection.ClearPool(connection);
    }

    public override Task ProbeAsync()
    {
        if (File.Exists(_path))
        {
            using var connection = Connect();
            connection.Open();
            Execute(connection, "PRAGMA schema_version");
        }

        return Task.CompletedTask;
    }

    public override string ToString() => _path;

    protected override DbConnection Connect() => new SqliteConnection(ConnectionString + ";Pooling=False");

    protected override Task CreateTablesAsync()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_path)!);

        // Not pooled: a failure half-way would hand the next user an open transaction.
        using var connection = Connect();
        connection.Open();
        Execute(connection, Pragmas + Schema);
        return Task.CompletedTask;
    }

    private static void Execute(DbConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }
}
