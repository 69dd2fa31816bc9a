using System.Data.Common;
using ActorReactive.Data.Changes;
using static ActorReactive.Data.Databases.RawSql;

namespace ActorReactive.Data.Databases;

/// <summary>
/// The log on SQLite, which has one writer at a time, so ids are in the order of commits. The triggers read only key columns,
/// which <c>ALTER TABLE</c> cannot drop anyway, and use no function that another program's SQLite may lack.
/// </summary>
internal sealed class SqliteChangeLog : ChangeLog
{
    public const string Table = "actor_reactive_changes";

    private const string Triggers = $"SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND name LIKE '{Table}%'";

    private long? _last;

    public override async Task<(List<string> Found, string Script)> PlanAsync(DbConnection connection, IReadOnlyCollection<(string? Schema, string Name)> tables, CancellationToken cancellation)
    {
        var names = tables.Select(table => table.Name).ToHashSet(ChangeSet.TableNames);
        var existing = await connection.QueryAsync("SELECT name FROM sqlite_master WHERE type = 'table' AND sql NOT LIKE 'CREATE VIRTUAL%'", cancellation).ConfigureAwait(false);
        var found = existing.Select(row => (string)row[0]).Where(names.Contains).ToList();
        var installed = (await connection.QueryAsync(Triggers, cancellation).ConfigureAwait(false)).ToDictionary(row => (string)row[0], row => (string)row[1]);
        List<string> script = found.Count == 0 || existing.Exists(row => Table.Equals(row[0])) ? [] : [$"CREATE TABLE IF NOT EXISTS {Table} (id INTEGER PRIMARY KEY, tbl TEXT NOT NULL, col TEXT, val)"];
        foreach (var table in found)
        {
            foreach (var (name, sql) in await TriggersAsync(connection, table, cancellation).ConfigureAwait(false))
            {
                script.AddRange(installed.GetValueOrDefault(name) == sql ? [] : [$"DROP TRIGGER IF EXISTS {Name(name)}", sql]);
            }
        }

        return (found, string.Join(";\n", script));
    }

    // Pages wait for this, so it does not wait long for a writer.
    public override Task InstallAsync(DbConnection connection, string script, CancellationToken cancellation) =>
        connection.ExecuteAsync($"BEGIN IMMEDIATE; {script}; COMMIT", cancellation, timeoutSeconds: 1);

    public override async Task<string> PlanRemovalAsync(DbConnection connection, CancellationToken cancellation) =>
        string.Concat((await connection.QueryAsync(Triggers, cancellation).ConfigureAwait(false)).Select(row => $"DROP TRIGGER {Name((string)row[0])};")) + $"DROP TABLE IF EXISTS {Table}";

    public override async Task<ChangeSet> ReadAsync(DbConnection connection, CancellationToken cancellation)
    {
        var ends = (await connection.QueryAsync($"SELECT coalesce((SELECT min(id) FROM {Table}), 1), coalesce((SELECT max(id) FROM {Table}), 0)", cancellation).ConfigureAwait(false))[0];
        var (first, last) = ((long)ends[0], (long)ends[1]);
        var changes = new ChangeSet { IsEverything = _last is null || first > _last + 1 || last < _last };
        if (!changes.IsEverything && last > _last)
        {
            foreach (var table in (await connection.QueryAsync($"SELECT DISTINCT tbl, col, val FROM {Table} WHERE id > @p", cancellation, _last).ConfigureAwait(false)).GroupBy(row => (string)row[0]))
            {
                Add(changes, table.Key, table.Select(row => (row[1] as string, (object?)row[2])));
            }
        }

        _last = last;
        return changes;
    }

    private static async Task<(string Name, string Sql)[]> TriggersAsync(DbConnection connection, string table, CancellationToken cancellation)
    {
        var keys = await ColumnsAsync("""SELECT name FROM pragma_table_info(@p) WHERE pk > 0 UNION SELECT "from" FROM pragma_foreign_key_list(@p) ORDER BY 1""").ConfigureAwait(false);
        var unique = await ColumnsAsync("""SELECT DISTINCT c.name FROM pragma_index_list(@p) i, pragma_index_info(i.name) c WHERE i."unique" AND i.origin <> 'pk' ORDER BY 1""").ConfigureAwait(false);

        // OR REPLACE deletes the rows that clash on a unique index, and fires no trigger for them.
        var anyRow = $"({Text(table)}, NULL, NULL)";
        var uniqueUpdate = unique.Contains(null) ? "UPDATE" : $"UPDATE OF {string.Join(", ", unique.Select(column => Name(column!)))}";
        (string, string)[] triggers = [Trigger("insert", "INSERT", unique.Count > 0 ? anyRow : Values("NEW")), Trigger("update", "UPDATE", $"{Values("OLD")}, {Values("NEW")}"), Trigger("delete", "DELETE", Values("OLD"))];
        return unique.Count > 0 ? [.. triggers, Trigger("replace", uniqueUpdate, anyRow)] : triggers;

        async Task<List<string?>> ColumnsAsync(string sql) => (await connection.QueryAsync(sql, cancellation, table).ConfigureAwait(false)).ConvertAll(row => row[0] as string);

        string Values(string row) => keys.Count == 0 ? anyRow : string.Join(", ", keys.Select(key => $"({Text(table)}, {Text(key!)}, {row}.{Name(key!)})"));

        (string, string) Trigger(string kind, string when, string values) => (
            $"{Table}_{kind}_{table}",
            $"CREATE TRIGGER {Name($"{Table}_{kind}_{table}")} AFTER {when} ON {Name(table)} BEGIN "
            + $"INSERT INTO {Table} (tbl, col, val) VALUES {values}; DELETE FROM {Table} WHERE id <= last_insert_rowid() - {Length}; END");
    }
}
