using System.Data.Common;
using ActorReactive.Data.Changes;

namespace ActorReactive.Data.Databases;

/// <summary>
/// A table to which triggers add each write, whoever makes it. Read inside a snapshot, it tells exactly what has changed
/// since the last snapshot. The triggers also trim it, so it stays small with no reader. An instance is one reader's place in it.
/// </summary>
internal abstract class ChangeLog
{
    /// <summary>About how many rows the log keeps. A reader that is further behind runs every query again.</summary>
    protected const int Length = 10_000;

    /// <summary>Which of the tables exist, and the statements that those still need in order to be watched.</summary>
    public abstract Task<(List<string> Found, string Script)> PlanAsync(DbConnection connection, IReadOnlyCollection<(string? Schema, string Name)> tables, CancellationToken cancellation);

    /// <summary>Runs the statements of <see cref="PlanAsync"/> as one transaction.</summary>
    public abstract Task InstallAsync(DbConnection connection, string script, CancellationToken cancellation);

    /// <summary>The statements that remove the log and all its triggers.</summary>
    public abstract Task<string> PlanRemovalAsync(DbConnection connection, CancellationToken cancellation);

    /// <summary>What has changed since the last call. The first call gives everything.</summary>
    public abstract Task<ChangeSet> ReadAsync(DbConnection connection, CancellationToken cancellation);

    /// <summary>Adds the values of key columns that were logged for a table. A null column means that any row may have changed.</summary>
    protected static void Add(ChangeSet changes, string table, IEnumerable<(string? Column, object? Value)> values)
    {
        var change = new TableChange();
        foreach (var column in values.GroupBy(value => value.Column, value => KeyText.Of(value.Value)))
        {
            if (column.Key is null)
            {
                change.Columns.Clear();
                break;
            }

            if (!column.Contains(null))
            {
                change.Columns[column.Key] = [.. column.OfType<string>()];
            }
        }

        changes.Add(table, change);
    }
}
