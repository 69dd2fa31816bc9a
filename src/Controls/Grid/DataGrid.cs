using System.Linq.Expressions;
using ActorReactive.Controls.Grid;
using ActorReactive.Dom;

namespace ActorReactive;

/// <summary>A table that sorts, filters, pages or scrolls, selects, edits and exports. It holds only the rows on show.</summary>
/// <typeparam name="T">A row.</typeparam>
/// <typeparam name="TKey">A row's identity.</typeparam>
public sealed record DataGrid<T, TKey> : PageControl
    where TKey : notnull
{
    /// <summary>What a screen reader calls the grid.</summary>
    public required string Label { get; init; }

    /// <summary>The rows. See <see cref="RowSource"/>.</summary>
    public required RowSource<T> Rows { get; init; }

    /// <summary>A row's identity. Selection, focus and edits follow it, and it breaks ties in a sort. For several columns, use <c>new Key(a, b)</c>.</summary>
    public required Expression<Func<T, TKey>> RowKey { get; init; }

    /// <summary>The columns.</summary>
    public required IReadOnlyList<GridColumn<T>> Columns { get; init; }

    /// <summary>The rows on a page, from 1 to 1,000; 25 by default. With null there are no pages, and rows load as the grid scrolls.</summary>
    public int? PageSize
    {
        get;
        init => field = value is null or (>= 1 and <= 1000) ? value : throw new ArgumentOutOfRangeException(nameof(PageSize), value, "A page has from 1 to 1,000 rows. For more, scroll: PageSize = null.");
    } = 25;

    /// <summary>The name of the column to sort by until the user chooses, after a minus sign for descending. By default the source's own order holds.</summary>
    public string? Sort { get; init; }

    /// <summary>Whether sort, search, filters and page are in the address's query, so that links, reloads and Back keep them.</summary>
    public bool InAddress { get; init; }

    /// <summary>Goes before each name in the query, for a second grid on the page.</summary>
    public string QueryPrefix { get; init; } = "";

    /// <summary>The keys of the selected rows. With it, each row has a box. Keys stay in it when their rows are not on show.</summary>
    public ReactiveSet<TKey>? Selection { get; init; }

    /// <summary>Buttons that show while rows are selected.</summary>
    public DomContent? SelectionActions { get; init; }

    /// <summary>More content for the end of the toolbar.</summary>
    public DomContent? Toolbar { get; init; }

    /// <summary>The name of the file, such as <c>orders.csv</c>. With it, a button exports every row that passes the filters, in the order on show.</summary>
    public string? ExportName { get; init; }

    /// <summary>The element id of the search box, which is there if a column <see cref="GridColumn{T}.IsSearched"/>.</summary>
    public string? SearchId { get; init; }

    /// <summary>CSS classes for a row.</summary>
    public Func<T, string?>? RowClass { get; init; }

    /// <summary>What shows when there are no rows.</summary>
    public DomContent? Empty { get; init; }

    private protected override Component CreateView() => new GridView<T, TKey> { Props = this, Key = Id };
}
