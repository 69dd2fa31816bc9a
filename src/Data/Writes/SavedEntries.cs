using System.Runtime.CompilerServices;
using ActorReactive.Data.Changes;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Update;

namespace ActorReactive.Data.Writes;

/// <summary>
/// What <c>SaveChanges</c> does to which rows. It ignores an entry's original values: those of an attached or
/// long-tracked entity need not be what the row held.
/// </summary>
internal static class SavedEntries
{
    private static readonly ConditionalWeakTable<IEntityType, Target[]> Targets = [];

    /// <param name="entries">What is being saved.</param>
    /// <param name="isSaved">Whether the values that the database makes have been read back.</param>
    /// <param name="awaitsKeys">Whether more will be known once they have.</param>
    public static ChangeSet Describe(IList<IUpdateEntry> entries, bool isSaved, out bool awaitsKeys)
    {
        var changes = new ChangeSet();
        awaitsKeys = false;
        foreach (var entry in entries)
        {
            var targets = Targets.GetValue(entry.EntityType, TargetsOf);
            changes.IsEverything |= targets.Length == 0;
            foreach (var (table, columns) in targets)
            {
                var change = new TableChange { Deletes = entry.EntityState == EntityState.Deleted };
                foreach (var column in columns)
                {
                    if (column.Property is not { } property || !IsWritten(entry, column, property))
                    {
                        change.Columns[column.Name] = [];
                    }
                    else if (!isSaved && (entry.IsStoreGenerated(property) || entry.HasTemporaryValue(property)))
                    {
                        awaitsKeys = true;
                    }
                    else if (KeyText.Of(entry.GetCurrentValue(property), property.GetRelationalTypeMapping()) is { } value)
                    {
                        change.Columns[column.Name] = [value];
                    }
                }

                changes.Add(table, change);
            }
        }

        return changes;
    }

    private static bool IsWritten(IUpdateEntry entry, Column column, IProperty property) =>
        column.IsInKey || entry.EntityState == EntityState.Added || (entry.EntityState == EntityState.Modified && (entry.IsModified(property) || property.ValueGenerated.HasFlag(ValueGenerated.OnUpdate)));

    // None if a procedure does the saving, since that can write anywhere.
    private static Target[] TargetsOf(IEntityType type)
    {
        if (type.GetInsertStoredProcedureMappings().Concat(type.GetUpdateStoredProcedureMappings()).Concat(type.GetDeleteStoredProcedureMappings()).Any())
        {
            return [];
        }

        var owner = type;
        while (owner.IsMappedToJson())
        {
            owner = owner.FindOwnership()!.PrincipalEntityType;
        }

        return [.. owner.GetTableMappings().Select(mapping => new Target(mapping.Table.Name, [.. ModelTables.KeyColumns(mapping.Table).SelectMany(name => ColumnOf(mapping, name))]))];

        // A column of the key that this type does not map is left out, and so is not known.
        IEnumerable<Column> ColumnOf(ITableMapping mapping, string name)
        {
            var property = mapping.ColumnMappings.FirstOrDefault(each => each.Column.Name == name)?.Property;
            var isInKey = ModelTables.IsInKey(mapping.Table, name);
            if (owner != type)
            {
                // The key of an entity inside JSON starts with its owner's.
                property = isInKey ? owner.FindPrimaryKey()!.Properties.Zip(type.FindPrimaryKey()!.Properties).FirstOrDefault(pair => pair.First == property).Second : null;
            }

            return property is null && isInKey ? [] : [new(name, isInKey, property)];
        }
    }

    private sealed record Target(string Table, Column[] Columns);

    private sealed record Column(string Name, bool IsInKey, IProperty? Property);
}
