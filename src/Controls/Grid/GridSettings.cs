using System.Globalization;
using System.Linq.Expressions;
using ActorReactive.Controls.Rows;

namespace ActorReactive.Controls.Grid;

/// <summary>What the user has set on a grid: sort, search, filters and page, as text in the address or in <paramref name="own"/>. Reactive.</summary>
internal sealed class GridSettings<T, TKey>(DataGrid<T, TKey> grid, Tab tab, ReactiveDictionary<string, string> own)
    where TKey : notnull
{
    public const string SearchName = "q";
    public const int MostCharacters = 200;

    private const string SortName = "sort";
    private const string PageName = "page";
    private const int MostWords = 8;

    public Filter<T>[] Filters { get; } = [.. grid.Columns.SelectMany(Filter<T>.Of)];

    public RowValue<T> Key { get; } = new(grid.RowKey);

    public int Page => int.TryParse(Get(PageName), CultureInfo.InvariantCulture, out var page) ? Math.Clamp(page, 1, int.MaxValue / Math.Max(grid.PageSize ?? 1, 1)) : 1;

    public (GridColumn<T>? Column, bool IsDescending) Sort => Find(Get(SortName)) is { Column: not null } chosen ? chosen : Find(grid.Sort ?? "");

    public bool IsNarrowed => Get(SearchName) != "" || Filters.Any(filter => Get(filter.Name) != "");

    /// <summary>Throws for columns that could not work as they are described.</summary>
    public void Check()
    {
        var names = Filters.Select(filter => filter.Name).Concat([SearchName, SortName, PageName]);
        var fault = (Twice(names) ?? Twice(grid.Columns.Where(column => column.IsSortable).Select(column => column.Name))) is { } name ? $"The name \"{name}\" is taken. Give that column another Name."
            : grid.Sort is { } sort && Find(sort).Column is null ? $"Sort is \"{sort}\", but no sortable column has that name."
            : grid.Columns.FirstOrDefault(column => column.IsSearched && !(column.Value?.Type is { } type && (type == typeof(string) || type == typeof(int) || type == typeof(long)))) is { } searched
                ? $"The column {searched.Title} cannot be searched: its value is not a string, an int or a long."
            : null;
        if (fault is not null)
        {
            throw new InvalidOperationException($"In the grid \"{grid.Label}\": {fault}");
        }

        static string? Twice(IEnumerable<string> all) => all.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(count => count.Value > 1).Key;
    }

    // PostgreSQL refuses a NUL in text, and no driver takes half of a surrogate pair.
    public string Get(string name) => string.Concat(
        ((grid.InAddress ? tab.Query<string>(grid.QueryPrefix + name) : own.GetValueOrDefault(name)) ?? "").EnumerateRunes().Where(letter => letter.Value != 0).Take(MostCharacters));

    /// <summary>Typing replaces the history's entry, or Back would go letter by letter.</summary>
    public void Narrow(string name, string value, bool isTyped)
    {
        Set(name, string.Concat(value.EnumerateRunes().Take(MostCharacters)), isTyped);
        Set(PageName, "", isTyped);
    }

    public void Widen()
    {
        foreach (var name in Filters.Select(filter => filter.Name).Append(SearchName))
        {
            Narrow(name, "", isTyped: false);
        }
    }

    public void Turn(int page) => Set(PageName, page == 1 ? "" : page.ToString(CultureInfo.InvariantCulture), false);

    public void SortBy(GridColumn<T> column)
    {
        var sort = (Sort is ({ } current, false) && current.Name == column.Name ? "-" : "") + column.Name;
        Narrow(SortName, sort == grid.Sort ? "" : sort, isTyped: false);
    }

    /// <param name="part">Which rows, given what tells this order from others.</param>
    public RowQuery<T> Query(Func<string, RowRequest> part)
    {
        var (column, isDescending) = Sort;
        var search = grid.Columns.Any(any => any.IsSearched) ? Get(SearchName).Trim() : "";
        var active = Filters.Select(filter => (Filter: filter, Wanted: filter.Parse(Get(filter.Name))!)).Where(filter => filter.Wanted is not null).ToArray();
        var texts = active.ToDictionary(filter => filter.Filter.Name, filter => filter.Wanted is DateOnly ? Get(filter.Filter.Name) : Filter<T>.KeyOf(filter.Wanted));
        var zone = active.Any(filter => Wording.IsZoned(filter.Filter.Column)) ? tab.TimeZone : TimeZoneInfo.Utc;
        var order = string.Join('\0', [column?.Name, isDescending ? "-" : "", search, zone.Id, .. texts.Select(text => $"{text.Key}={text.Value}")]);
        var words = search.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Distinct().Take(MostWords).ToArray();
        return new(part(order) with { Sort = column?.Name, IsDescending = isDescending, Search = search, Filters = texts }, order, grid.PageSize is not null)
        {
            Sort = rows => Ordering.Apply(rows, column?.Value, isDescending, Key),
            Filter = rows =>
            {
                var row = Expression.Parameter(typeof(T), "row");
                var tests = active.Select(filter => filter.Filter.Test(filter.Filter.Column.Value!.In(rows, row), filter.Wanted, zone))
                    .Concat(words.Select(word => grid.Columns.Where(any => any.IsSearched).Select(any => Predicates.Finds(any.Value!.In(rows, row), word)).Aggregate(Expression.OrElse)));
                return active.Length + words.Length == 0 ? rows : rows.Where(Expression.Lambda<Func<T, bool>>(tests.Aggregate(Expression.AndAlso), row));
            },
        };
    }

    private (GridColumn<T>? Column, bool IsDescending) Find(string sort) =>
        grid.Columns.FirstOrDefault(column => column.IsSortable && column.Name.Equals(sort.TrimStart('-'), StringComparison.OrdinalIgnoreCase)) is { } found ? (found, sort.StartsWith('-')) : default;

    private void Set(string name, string value, bool replace)
    {
        if (grid.InAddress)
        {
            tab.SetQuery(grid.QueryPrefix + name, value == "" ? null : value, replace);
        }
        else
        {
            own[name] = value;
        }
    }
}
