using ActorReactive.Data.Changes;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace ActorReactive.Data.Plans;

/// <summary>One mention of a table in a query. Only rows that meet all its pins can matter to the answer.</summary>
/// <param name="Name">The table's name.</param>
/// <param name="Table">Null for a table that the application named, which has no pins.</param>
/// <param name="Pins">The conditions.</param>
internal sealed record TableRead(string Name, ITable? Table, Pin[] Pins);

/// <summary>A key or foreign key column that must equal a parameter or a constant.</summary>
internal sealed record Pin(string Column, bool IsInKey, SqlExpression Value)
{
    public object? ValueIn(IReadOnlyDictionary<string, object?> parameters) =>
        Value is SqlParameterExpression parameter ? parameters.GetValueOrDefault(parameter.InvariantName) : ((SqlConstantExpression)Value).Value;

    /// <summary>Null if the value narrows nothing.</summary>
    public string? TextIn(IReadOnlyDictionary<string, object?> parameters) => ValueIn(parameters) is { } value ? KeyText.Of(value, Value.TypeMapping) : null;
}
