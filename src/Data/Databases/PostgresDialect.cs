using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Data.Databases;

/// <summary>PostgreSQL, where a repeatable read is a snapshot and takes no locks that a writer waits for.</summary>
internal sealed class PostgresDialect() : Dialect(IsolationLevel.RepeatableRead)
{
    public override bool FixesMoment => true;

    // A catalog row gets a new xmin when it is altered. Objects below 16384 are PostgreSQL's own.
    public override string VersionSql => """
        SELECT concat(count(*), ' ', sum(oid::int8 + xmin::text::int8)) FROM (
            SELECT oid, xmin FROM pg_class WHERE oid >= 16384 AND relkind IN ('r', 'p', 'v', 'm') AND relpersistence <> 't'
            UNION ALL SELECT oid, xmin FROM pg_trigger UNION ALL SELECT oid, xmin FROM pg_policy) objects
        """;

    public override string CatalogSql => $"""
        SELECT 'view', relname::text, NULL FROM pg_class WHERE oid >= 16384 AND relkind IN ('v', 'm', 'f')
        UNION SELECT 'table', relname::text, NULL FROM pg_class WHERE oid >= 16384 AND relkind IN ('r', 'p')
        UNION SELECT 'policy', c.relname::text, NULL FROM pg_policy p JOIN pg_class c ON c.oid = p.polrelid WHERE EXISTS (
            SELECT FROM pg_depend d WHERE d.classid = 'pg_policy'::regclass AND d.objid = p.oid AND d.refobjid <> p.polrelid AND d.refclassid IN ('pg_class'::regclass, 'pg_proc'::regclass))
        UNION SELECT 'trigger', c.relname::text, NULL FROM pg_trigger t JOIN pg_class c ON c.oid = t.tgrelid WHERE NOT t.tgisinternal AND t.tgname NOT LIKE '{PostgresChangeLog.Schema}%'
        UNION SELECT 'trigger', c.relname::text, NULL FROM pg_rewrite r JOIN pg_class c ON c.oid = r.ev_class WHERE c.oid >= 16384
        UNION SELECT action, p.relname::text, c.relname::text
            FROM pg_constraint k JOIN pg_class p ON p.oid = k.confrelid JOIN pg_class c ON c.oid = k.conrelid, LATERAL (VALUES ('delete', k.confdeltype), ('update', k.confupdtype)) a (action, type)
            WHERE k.contype = 'f' AND type IN ('c', 'n', 'd')
        """;

    public override ChangeLog CreateLog() => new PostgresChangeLog();

    public override async Task BeginAsync(DbContext context, CancellationToken cancellation)
    {
        await base.BeginAsync(context, cancellation).ConfigureAwait(false);
        await context.Database.GetDbConnection().ExecuteAsync("SET TRANSACTION READ ONLY; SAVEPOINT round", cancellation).ConfigureAwait(false);
    }

    public override Task RecoverAsync(DbConnection connection, CancellationToken cancellation) => connection.ExecuteAsync("ROLLBACK TO round", cancellation);
}
