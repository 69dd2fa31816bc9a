using System.Linq.Expressions;

namespace ActorReactive.Controls.Grid;

/// <summary>Sorts a query. Ties go by the rows' key: without that, a database may show a row on two pages, or on none.</summary>
internal static class Ordering
{
    public static IQueryable<T> Apply<T>(IQueryable<T> rows, RowValue<T>? by, bool isDescending, RowValue<T> key)
    {
        var row = Expression.Parameter(typeof(T), "row");
        var sorted = by is null ? rows : Add(rows, "OrderBy", by.In(rows, row));

        // A sort in memory is stable. An order that lies under other operators cannot be added to, and must not be replaced.
        if (rows.Provider is EnumerableQuery || (!IsOrder(sorted.Expression) && HasOrder(sorted.Expression)))
        {
            return sorted;
        }

        var whole = key.In(rows, row);
        return (whole is NewExpression parts ? parts.Arguments.AsEnumerable() : [whole]).Aggregate(sorted, (query, part) => Add(query, IsOrder(query.Expression) ? "ThenBy" : "OrderBy", part));

        IQueryable<T> Add(IQueryable<T> query, string method, Expression value) => query.Provider.CreateQuery<T>(
            Expression.Call(typeof(Queryable), method + (isDescending ? "Descending" : ""), [typeof(T), value.Type], query.Expression, Expression.Quote(Expression.Lambda(value, row))));
    }

    private static bool IsOrder(Expression query) =>
        query is MethodCallExpression { Method.Name: "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending" or "Order" or "OrderDescending" };

    private static bool HasOrder(Expression query) => IsOrder(query) || (query is MethodCallExpression { Arguments: [var source, ..] } && HasOrder(source));
}
