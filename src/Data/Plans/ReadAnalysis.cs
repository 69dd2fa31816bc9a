using System.Linq.Expressions;
using System.Reflection;
using ActorReactive.Data.Changes;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using Facts = System.Collections.Immutable.ImmutableDictionary<(string Alias, string Column), Microsoft.EntityFrameworkCore.Query.SqlExpressions.SqlExpression>;

namespace ActorReactive.Data.Plans;

/// <summary>
/// Finds the tables that a translated query reads, and the keys that narrow each. A fact says that a column has a
/// given value in every row that can matter. Facts start at equalities with a parameter, and spread along joins.
/// </summary>
internal sealed class ReadAnalysis : ExpressionVisitor
{
    private Facts _facts = Facts.Empty;

    public List<TableRead> Reads { get; } = [];

    /// <summary>Whether it reads a view, raw SQL or a function of the application's, which may read any table.</summary>
    public bool IsOpaque { get; private set; }

    /// <summary>Whether part of the projection is C# that may format or parse.</summary>
    public bool UsesCulture { get; private set; }

    protected override Expression VisitExtension(Expression node)
    {
        switch (node)
        {
            case ShapedQueryExpression shaped:
                Visit(shaped.QueryExpression);
                Visit(shaped.ShaperExpression);
                return node;
            case SelectExpression select:
                var outer = _facts;
                _facts = FactsOf(select, outer);
                VisitParts(select);
                _facts = outer;
                return node;
            case TableExpression { Table: ITable table } mention:
                Reads.Add(new(table.Name, table, [.. PinsOf(mention.Alias, table)]));
                return node;
            case TableExpression or FromSqlExpression or TableValuedFunctionExpression { IsBuiltIn: false } or SqlFunctionExpression { IsBuiltIn: false }:
                IsOpaque = true;
                break;
        }

        return base.VisitExtension(node);
    }

    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        var space = node.Method.DeclaringType?.Namespace ?? "";
        UsesCulture |= space != "System.Linq" && !space.StartsWith("Microsoft.EntityFrameworkCore", StringComparison.Ordinal);
        return base.VisitMethodCall(node);
    }

    protected override Expression VisitBinary(BinaryExpression node)
    {
        UsesCulture |= node is { NodeType: ExpressionType.Add, Method: not null };
        return base.VisitBinary(node);
    }

    protected override Expression VisitInvocation(InvocationExpression node)
    {
        UsesCulture = true;
        return base.VisitInvocation(node);
    }

    // A constructor is taken to compute nothing if each field that it could fill is one of its parameters.
    protected override Expression VisitNew(NewExpression node)
    {
        var parameters = node.Constructor?.GetParameters() ?? [];
        var fields = node.Type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        UsesCulture |= parameters.Length > 0 && !Array.TrueForAll(
            fields, field => Array.Exists(parameters, parameter => parameter.ParameterType == field.FieldType && field.Name.Contains(parameter.Name ?? "", StringComparison.OrdinalIgnoreCase)));
        return base.VisitNew(node);
    }

    private static Facts FactsOf(SelectExpression select, Facts outer)
    {
        // An inner alias hides an outer one. A right join keeps rows that its condition rejects.
        var own = select.Tables.Select(table => Joined(table).Alias).ToHashSet();
        var given = outer.RemoveRange(outer.Keys.Where(key => own.Contains(key.Alias) || key.Alias == select.Alias));
        if (select.Tables.Any(table => table is PredicateJoinExpressionBase and not (InnerJoinExpression or LeftJoinExpression)))
        {
            return given;
        }

        var facts = given.SetItems(PushedDown(select, outer));
        List<(SqlBinaryExpression Equality, string? Only)> conditions = [.. Equalities(select.Predicate).Select(equality => (equality, (string?)null))];
        foreach (var table in select.Tables)
        {
            if (table is PredicateJoinExpressionBase join)
            {
                conditions.AddRange(Equalities(join.JoinPredicate).Select(equality => (equality, join is LeftJoinExpression ? join.Table.Alias : null)));
            }

            if (Joined(table) is SelectExpression { Alias: { } alias } inner && FactsOf(inner, given) is var innerFacts)
            {
                facts = facts.SetItems(
                    from projection in inner.Projection
                    where projection.Expression is ColumnExpression column && innerFacts.ContainsKey(KeyOf(column))
                    select KeyValuePair.Create((alias, projection.Alias), innerFacts[KeyOf((ColumnExpression)projection.Expression)]));
            }
        }

        for (var known = -1; known != facts.Count;)
        {
            known = facts.Count;
            foreach (var (equality, only) in conditions)
            {
                Learn(equality.Left, equality.Right, only);
                Learn(equality.Right, equality.Left, only);
            }
        }

        return facts;

        // Two columns that can both be NULL may be compared as C# does, which finds NULLs equal.
        void Learn(SqlExpression target, SqlExpression source, string? only)
        {
            if (target is ColumnExpression column && own.Contains(column.TableAlias) && (only ?? column.TableAlias) == column.TableAlias && !facts.ContainsKey(KeyOf(column))
                && (source is SqlParameterExpression or SqlConstantExpression ? source
                    : source is ColumnExpression other && !(column.IsNullable && other.IsNullable) ? facts.GetValueOrDefault(KeyOf(other)) : null) is { } value)
            {
                facts = facts.Add(KeyOf(column), value);
            }
        }
    }

    // What is known of a subquery's output holds of its input only if it treats each row by itself.
    private static IEnumerable<KeyValuePair<(string, string), SqlExpression>> PushedDown(SelectExpression select, Facts outer) =>
        select is { Alias: { } alias, Limit: null, Offset: null, Having: null, GroupBy: [] } && select.Projection.All(projection => projection.Expression is ColumnExpression or SqlConstantExpression)
            ? from projection in @select.Projection
              where projection.Expression is ColumnExpression && outer.ContainsKey((alias, projection.Alias))
              select KeyValuePair.Create(KeyOf((ColumnExpression)projection.Expression), outer[(alias, projection.Alias)])
            : [];

    private static TableExpressionBase Joined(TableExpressionBase table) => table is JoinExpressionBase join ? join.Table : table;

    private static (string, string) KeyOf(ColumnExpression column) => (column.TableAlias, column.Name);

    private static IEnumerable<SqlBinaryExpression> Equalities(SqlExpression? condition) => condition switch
    {
        SqlBinaryExpression { OperatorType: ExpressionType.AndAlso } both => Equalities(both.Left).Concat(Equalities(both.Right)),
        SqlBinaryExpression { OperatorType: ExpressionType.Equal } equality => [equality],
        _ => [],
    };

    private void VisitParts(SelectExpression select)
    {
        Expression?[] parts =
        [
            .. select.Tables, .. select.Projection, .. select.GroupBy, .. select.Orderings, select.Predicate, select.Having, select.Limit, select.Offset,
        ];
        Array.ForEach(parts, part => Visit(part));
    }

    // Without a key there is no telling which rows have left a parent.
    private IEnumerable<Pin> PinsOf(string alias, ITable table) =>
        from column in table.PrimaryKey is null ? [] : ModelTables.KeyColumns(table)
        where _facts.TryGetValue((alias, column), out var value) && value.TypeMapping?.StoreTypeNameBase == table.FindColumn(column)!.StoreTypeMapping.StoreTypeNameBase
        select new Pin(column, ModelTables.IsInKey(table, column), _facts[(alias, column)]);
}
