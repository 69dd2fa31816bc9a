using System.Collections.ObjectModel;

namespace ActorReactive;

/// <summary>The rows that a grid or a list wants from an async source. All of it is user input. Immutable.</summary>
/// <param name="Skip">How many rows come before them.</param>
/// <param name="Take">How many it wants.</param>
public sealed record RowRequest(int Skip, int Take)
{
    /// <summary>The name of the column to sort by, if any. It is one of the grid's sortable columns.</summary>
    public string? Sort { get; init; }

    /// <summary>Whether the greatest value comes first.</summary>
    public bool IsDescending { get; init; }

    /// <summary>The text of the search box.</summary>
    public string Search { get; init; } = "";

    /// <summary>The filters in use by column name, as invariant text. A range has the names <c>name.min</c> and <c>name.max</c>.</summary>
    public IReadOnlyDictionary<string, string> Filters { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>The answer to a <see cref="RowRequest"/>. Immutable.</summary>
/// <param name="Rows">The rows that were asked for.</param>
/// <param name="Count">How many rows pass the search and the filters in all.</param>
public sealed record RowPage<T>(IReadOnlyList<T> Rows, int Count);
