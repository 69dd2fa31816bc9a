using System.Data.Common;
using System.Text;
using System.Text.Json;
using ActorReactive.Data.Changes;
using static ActorReactive.Data.Databases.RawSql;

namespace ActorReactive.Data.Databases;

/// <summary>
/// The log on PostgreSQL. Ids commit out of order, so each row has its transaction's id, and a reader asks for those that its
/// last snapshot did not see. Writers share no lock and no row. The trigger finds columns by name as it runs, so no migration breaks it.
/// </summary>
internal sealed class PostgresChangeLog : ChangeLog
{
    public const string Schema = "actor_reactive";

    // A snapshot that has seen every transaction there will ever be.
    private const string Beyond = "9000000000000000001:9000000000000000001:";

    private static readonly (string Event, string Rows)[] Events =
    [
        ("INSERT", "REFERENCING NEW TABLE AS written"), ("UPDATE", "REFERENCING OLD TABLE AS replaced NEW TABLE AS written"), ("DELETE", "REFERENCING OLD TABLE AS written"), ("TRUNCATE", ""),
    ];

    // A trimming leaves a row with no table, which has the newest transaction that it removed.
    // Left to choose, PostgreSQL would plan the insert anew for each write.
    private static readonly string Setup = $$"""
        CREATE SCHEMA IF NOT EXISTS {{Schema}};
        CREATE TABLE IF NOT EXISTS {{Schema}}.changes (xid xid8 NOT NULL DEFAULT pg_current_xact_id(), id bigserial, tbl text, keys text, PRIMARY KEY (xid, id));
        CREATE OR REPLACE FUNCTION {{Schema}}.log_change() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER
        SET search_path = pg_catalog, pg_temp SET plan_cache_mode = force_generic_plan AS $$
        DECLARE sample jsonb[]; logged bigint;
        BEGIN
            IF TG_OP = 'UPDATE' THEN
                sample := ARRAY(SELECT to_jsonb(r.*) FROM (SELECT * FROM written UNION ALL SELECT * FROM replaced LIMIT 101) r);
            ELSIF TG_OP <> 'TRUNCATE' THEN
                sample := ARRAY(SELECT to_jsonb(r.*) FROM written r LIMIT 101);
            END IF;
            IF cardinality(sample) = 0 THEN
                RETURN NULL;
            END IF;
            INSERT INTO {{Schema}}.changes (tbl, keys)
                VALUES (TG_ARGV[0], CASE WHEN cardinality(sample) <= 100 THEN (SELECT json_agg(ARRAY[k, left(r ->> k, 201)]) FROM unnest(sample) r, unnest(TG_ARGV[1:]) k WHERE r ? k) END)
                RETURNING id INTO logged;
            IF logged % 1000 = 0 THEN
                BEGIN
                    WITH trimmed AS (
                        DELETE FROM {{Schema}}.changes WHERE ctid = ANY (ARRAY(SELECT ctid FROM {{Schema}}.changes WHERE id <= logged - {{Length}} FOR UPDATE SKIP LOCKED)) RETURNING xid)
                    INSERT INTO {{Schema}}.changes (keys) SELECT xid::text FROM trimmed ORDER BY trimmed.xid DESC LIMIT 1;
                EXCEPTION WHEN serialization_failure THEN NULL;
                END;
            END IF;
            RETURN NULL;
        END $$;
        """;

    private string? _snapshot;

    public override async Task<(List<string> Found, string Script)> PlanAsync(DbConnection connection, IReadOnlyCollection<(string? Schema, string Name)> tables, CancellationToken cancellation)
    {
        // A partition can be written directly, so it has the triggers too, and logs under its root's name.
        var rows = await connection.QueryAsync(
            $"""
            SELECT root.relname::text, part.oid::regclass::text,
                ARRAY(SELECT DISTINCT a.attname::text FROM pg_constraint k JOIN pg_attribute a ON a.attrelid = k.conrelid AND a.attnum = ANY (k.conkey)
                      WHERE k.conrelid = root.oid AND k.contype IN ('p', 'f') ORDER BY 1),
                ARRAY(SELECT tgargs FROM pg_trigger WHERE tgrelid = part.oid AND tgname LIKE '{Schema}%' AND tgenabled <> 'D' AND to_regclass('{Schema}.changes') IS NOT NULL)
            FROM unnest(@p) name JOIN pg_class root ON root.oid = to_regclass(name) AND root.relkind IN ('r', 'p')
            JOIN pg_class part ON part.relkind IN ('r', 'p') AND (part.oid = root.oid OR (part.relispartition AND pg_partition_root(part.oid) = root.oid))
            """,
            cancellation,
            tables.Select(table => table.Schema is null ? Name(table.Name) : $"{Name(table.Schema)}.{Name(table.Name)}").Distinct().ToArray()).ConfigureAwait(false);
        var script = string.Concat(
            from row in rows
            let arguments = ((string[])row[2]).Prepend((string)row[0]).ToList()
            where ((byte[][])row[3]).Count(stored => Encoding.UTF8.GetString(stored) == string.Concat(arguments.Select(argument => argument + '\0'))) != Events.Length
            from each in Events
            let trigger = $"{Schema}_{each.Event}"
            select $"DROP TRIGGER IF EXISTS {trigger} ON {row[1]}; CREATE TRIGGER {trigger} AFTER {each.Event} ON {row[1]} {each.Rows} "
                + $"FOR EACH STATEMENT EXECUTE FUNCTION {Schema}.log_change({string.Join(", ", arguments.Select(Text))});\n");
        return (rows.ConvertAll(row => (string)row[0]), script == "" ? "" : Setup + script);
    }

    // Nodes take turns. Writers queue behind a waiting CREATE TRIGGER, so it does not wait long.
    public override async Task InstallAsync(DbConnection connection, string script, CancellationToken cancellation)
    {
        using var transaction = await connection.BeginTransactionAsync(cancellation).ConfigureAwait(false);
        await connection.ExecuteAsync($"SELECT pg_advisory_xact_lock(hashtext('{Schema}')); SET LOCAL lock_timeout = '500ms'; {script}", cancellation).ConfigureAwait(false);
        await transaction.CommitAsync(cancellation).ConfigureAwait(false);
    }

    public override Task<string> PlanRemovalAsync(DbConnection connection, CancellationToken cancellation) => Task.FromResult($"DROP SCHEMA IF EXISTS {Schema} CASCADE");

    public override async Task<ChangeSet> ReadAsync(DbConnection connection, CancellationToken cancellation)
    {
        var rows = await connection.QueryAsync(
            $"""
            SELECT '', pg_current_snapshot()::text
            UNION ALL SELECT DISTINCT tbl, keys FROM {Schema}.changes
            WHERE xid >= pg_snapshot_xmin(@p::pg_snapshot) AND NOT pg_visible_in_snapshot(xid, @p::pg_snapshot)
                AND CASE WHEN tbl IS NULL THEN keys::xid8 >= pg_snapshot_xmin(@p::pg_snapshot) ELSE true END
            """,
            cancellation,
            _snapshot ?? Beyond).ConfigureAwait(false);
        var changes = new ChangeSet { IsEverything = _snapshot is null };
        foreach (var row in rows)
        {
            switch (row[0])
            {
                case "": _snapshot = (string)row[1]; break;
                case string table: Add(changes, table, row[1] is string keys ? JsonSerializer.Deserialize<string?[][]>(keys)!.Select(key => (key[0], (object?)key[1])) : [(null, null)]); break;
                default: changes.IsEverything = true; break;
            }
        }

        return changes;
    }
}
