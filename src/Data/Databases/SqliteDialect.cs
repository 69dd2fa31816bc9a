using System.Data;
using System.Data.Common;
using System.Reflection;
using ActorReactive.Data.Changes;
using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Data.Databases;

/// <summary>SQLite. The package references no provider, so the few calls beyond ADO.NET are made by reflection.</summary>
internal sealed class SqliteDialect() : Dialect(IsolationLevel.Serializable)
{
    private const int Busy = 5, Locked = 6;

    public override bool FixesMoment => true;

    public override string VersionSql => "PRAGMA schema_version";

    public override string CatalogSql => $"""
        SELECT 'view', name, NULL FROM sqlite_master WHERE type = 'view' OR sql LIKE 'CREATE VIRTUAL TABLE%'
        UNION SELECT 'table', name, NULL FROM sqlite_master WHERE type = 'table'
        UNION SELECT 'trigger', tbl_name, NULL FROM sqlite_master WHERE type = 'trigger' AND name NOT LIKE '{SqliteChangeLog.Table}%'
        UNION SELECT 'delete', k."table", t.name FROM sqlite_master t, pragma_foreign_key_list(t.name) k WHERE t.type = 'table' AND k.on_delete NOT IN ('NO ACTION', 'RESTRICT')
        UNION SELECT 'update', k."table", t.name FROM sqlite_master t, pragma_foreign_key_list(t.name) k WHERE t.type = 'table' AND k.on_update NOT IN ('NO ACTION', 'RESTRICT')
        """;

    /// <summary>Whether the database is in the memory of one connection, where no other can reach it.</summary>
    public static bool IsPrivate(string connectionString) =>
        ChangeFeeds.FileOf(connectionString) is var file
        && (file == "" || ((file == ":memory:" || Says(connectionString, "mode=memory")) && !(Says(connectionString, "cache=shared") && (file != ":memory:" || Says(connectionString, "file:")))));

    public override ChangeLog CreateLog() => new SqliteChangeLog();

    // A backup is atomic, and is refused while the source has uncommitted writes.
    public override DbConnection Duplicate(DbConnection connection)
    {
        var duplicate = base.Duplicate(connection);
        if (IsPrivate(connection.ConnectionString))
        {
            try
            {
                duplicate.Open();
                connection.GetType().GetMethod("BackupDatabase", [connection.GetType()])!.Invoke(connection, BindingFlags.DoNotWrapExceptions, null, [duplicate], null);
            }
            catch
            {
                duplicate.Dispose();
                throw;
            }
        }

        return duplicate;
    }

    // The provider's own transactions take the write lock at once.
    public override Task BeginAsync(DbContext context, CancellationToken cancellation) => context.Database.GetDbConnection().ExecuteAsync("BEGIN; SAVEPOINT round", cancellation);

    public override Task RecoverAsync(DbConnection connection, CancellationToken cancellation) => connection.ExecuteAsync("ROLLBACK TO round", cancellation);

    // The savepoint makes a transaction if none is open, so that there is always one to roll back.
    public override Task EndAsync(DbConnection connection) => connection.ExecuteAsync("SAVEPOINT ending; ROLLBACK", CancellationToken.None);

    public override void Interrupt(DbConnection connection)
    {
        if (connection.GetType().GetProperty("Handle")?.GetValue(connection) is { } handle)
        {
            handle.GetType().Assembly.GetType("SQLitePCL.raw")?.GetMethod("sqlite3_interrupt")?.Invoke(null, [handle]);
        }
    }

    public override bool IsPassing(Exception error) => error.GetType().GetProperty("SqliteErrorCode")?.GetValue(error) is Busy or Locked || base.IsPassing(error);

    private static bool Says(string connectionString, string setting) => connectionString.Replace(" ", "").Contains(setting, StringComparison.OrdinalIgnoreCase);
}
