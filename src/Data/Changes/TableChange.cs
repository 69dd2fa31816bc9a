namespace ActorReactive.Data.Changes;

/// <summary>What may have happened to the rows of one table. It errs on the side of too much, and its size is bounded.</summary>
internal sealed class TableChange
{
    private const int MaxValues = 1000;

    /// <summary>
    /// For a column of the primary key, its values in the rows written. For a foreign key, the values written to it.
    /// Of a column that is not here, nothing is known.
    /// </summary>
    public Dictionary<string, HashSet<string>> Columns { get; init; } = [];

    /// <summary>Whether rows may have been deleted, which a database can cascade.</summary>
    public bool Deletes { get; set; }

    /// <summary>Whether keys may have been changed, which a database can cascade too.</summary>
    public bool Rekeys { get; set; }

    public static TableChange Unknown() => new() { Deletes = true, Rekeys = true };

    public bool MayHave(string column, string value) => !Columns.TryGetValue(column, out var values) || values.Contains(value);

    public void Add(TableChange other)
    {
        (Deletes, Rekeys) = (Deletes || other.Deletes, Rekeys || other.Rekeys);
        foreach (var (column, values) in Columns)
        {
            if (other.Columns.TryGetValue(column, out var more) && values.Count + more.Count <= MaxValues)
            {
                values.UnionWith(more);
            }
            else
            {
                Columns.Remove(column);
            }
        }
    }

    public TableChange Copy() => new() { Deletes = Deletes, Rekeys = Rekeys, Columns = Columns.ToDictionary(column => column.Key, column => new HashSet<string>(column.Value)) };
}
