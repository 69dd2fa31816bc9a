using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;

namespace ActorReactive.Data.Changes;

/// <summary>Rows of <paramref name="Child"/> change with rows of <paramref name="Parent"/>. The columns are null if they are not known.</summary>
internal sealed record Cascade(string Parent, string Child, bool OnUpdate = false, string? ParentColumn = null, string? ChildColumn = null);

/// <summary>What a model says of its tables. Immutable.</summary>
internal sealed class ModelTables
{
    private static readonly ConditionalWeakTable<IModel, ModelTables> Known = [];

    private readonly IModel _model;

    private ModelTables(IModel model)
    {
        _model = model;
        Tables = model.GetRelationalModel().Tables.ToLookup(table => table.Name, ChangeSet.TableNames);
        Cascades =
        [
            .. from table in Tables.SelectMany(named => named)
               from key in table.ForeignKeyConstraints
               where key.OnDeleteAction is not (ReferentialAction.NoAction or ReferentialAction.Restrict)
               select new Cascade(key.PrincipalTable.Name, table.Name, false, key.PrincipalColumns[^1].Name, key.Columns[^1].Name),
        ];
        Triggered = model.GetEntityTypes().SelectMany(type => type.GetDeclaredTriggers()).Select(trigger => trigger.GetTableName()).OfType<string>().ToHashSet(ChangeSet.TableNames);
    }

    public ILookup<string, ITable> Tables { get; }

    public Cascade[] Cascades { get; }

    /// <summary>The tables for which the model declares a trigger.</summary>
    public HashSet<string> Triggered { get; }

    public static ModelTables Of(IModel model) => Known.GetValue(model, static model => new(model));

    public static bool IsInKey(ITable table, string column) => table.PrimaryKey?.Columns.Any(each => each.Name == column) == true;

    /// <summary>The columns by which a query can be narrowed: those of the primary key and of foreign keys.</summary>
    public static IEnumerable<string> KeyColumns(ITable table) =>
        (table.PrimaryKey?.Columns ?? []).Concat(table.ForeignKeyConstraints.SelectMany(key => key.Columns)).Select(column => column.Name).Distinct();

    /// <summary>The tables of an entity type, its subtypes and what they own.</summary>
    /// <exception cref="LiveQueryException">The model stores no such type in a table.</exception>
    public string[] TablesOf(string? typeName)
    {
        string[] tables = [.. _model.GetEntityTypes().Where(type => type.ClrType.FullName == typeName).SelectMany(TablesOf).Distinct()];
        return tables.Length > 0 ? tables : throw new LiveQueryException($"The model has no table for {typeName}. Name an entity type that has one, or give the table's name.");
    }

    private static IEnumerable<string> TablesOf(IEntityType root) => root.GetDerivedTypesInclusive().SelectMany(type =>
        type.GetTableMappings().Select(mapping => mapping.Table.Name)
            .Concat(type.GetReferencingForeignKeys().Where(key => key.IsOwnership).SelectMany(key => TablesOf(key.DeclaringEntityType))));
}
