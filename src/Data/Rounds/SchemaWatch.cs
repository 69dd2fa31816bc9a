using System.Data.Common;
using ActorReactive.Data.Changes;
using ActorReactive.Data.Databases;
using ActorReactive.Data.Diagnostics;

namespace ActorReactive.Data.Rounds;

/// <summary>What one lane knows of its database's schema and, with <c>WatchDatabase</c>, its place in the log. It notices migrations by itself.</summary>
internal sealed class SchemaWatch(LaneServices services, ModelTables model, Dialect dialect, ChangeLog? log)
{
    private const int InstallIntervalMilliseconds = 5000;

    private HashSet<string> _logged = [];
    private string _script = "";
    private long _installAt;
    private bool _isKnown;

    public Catalog Catalog { get; private set; } = new(model, "", []);

    public bool Watches => log is not null;

    /// <summary>Whether the log tells of every write to the watched tables.</summary>
    public bool IsLogged => _logged.Count > 0;

    /// <summary>Whether it should watch, and could not add its triggers.</summary>
    public bool IsBlind { get; private set; }

    public bool WantsInstall => _script != "" && Environment.TickCount64 >= _installAt;

    /// <summary>After an outage nothing is known: the database may even be a restored one.</summary>
    public void Forget() => _isKnown = false;

    /// <summary>The changes that the log will not report.</summary>
    public ChangeSet Unlogged(ChangeSet changes)
    {
        foreach (var table in changes.Tables.Keys.Where(_logged.Contains).ToList())
        {
            changes.Tables.Remove(table);
        }

        return changes;
    }

    /// <summary>The first read of a transaction. Gives what the database says has changed since the last one.</summary>
    public async Task<ChangeSet> ReadAsync(Session session)
    {
        var (connection, cancellation) = (session.Connection, session.Cancellation);
        var version = dialect.VersionSql is { } sql ? $"{(await connection.QueryAsync(sql, cancellation).ConfigureAwait(false))[0][0]}" : "";
        var isNew = !_isKnown || version != Catalog.Version;
        if (isNew)
        {
            Catalog = new(model, version, dialect.CatalogSql is { } facts ? await connection.QueryAsync(facts, cancellation).ConfigureAwait(false) : []);
        }

        if (log is not null && (isNew || WantsInstall))
        {
            (string?, string)[] tables = [.. model.Tables.SelectMany(named => named).Select(table => (table.Schema, table.Name)), .. services.Options.AlsoWatch.Select(Split)];
            (var found, _script) = await log.PlanAsync(connection, tables, cancellation).ConfigureAwait(false);
            _logged = new(_script == "" ? found : [], ChangeSet.TableNames);
            IsBlind &= _script != "";
        }

        var changes = IsLogged ? await log!.ReadAsync(connection, cancellation).ConfigureAwait(false) : new();
        changes.IsEverything |= isNew || _script != "";
        _isKnown = true;
        return changes;
    }

    /// <summary>Call it outside any transaction.</summary>
    public async Task InstallAsync(Session session)
    {
        _installAt = Environment.TickCount64 + InstallIntervalMilliseconds;
        try
        {
            await log!.InstallAsync(session.Connection, _script, session.Cancellation).ConfigureAwait(false);
            _isKnown = false;
        }
        catch (DbException error)
        {
            if (!IsBlind)
            {
                services.Log.WatchFailed(error, services.Context);
            }

            IsBlind = true;
        }
    }

    private static (string?, string) Split(string table) => table.Split('.', 2) is [var schema, var name] ? (schema, name) : (null, table);
}
