using System.Globalization;
using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Controls.Grid;

/// <summary>The search box, the filters, the export, and the actions on a selection.</summary>
internal sealed class GridToolbar<T, TKey>(DataGrid<T, TKey> grid, GridSettings<T, TKey> settings, Tab tab, string id)
    where TKey : notnull
{
    private static readonly EventOptions Pause = new() { Debounce = TimeSpan.FromMilliseconds(200) };

    private readonly Wording _wording = new(tab);

    public DomContent Render()
    {
        var texts = _wording.Texts;
        var search = grid.Columns.Any(column => column.IsSearched) ? Typed("search", GridSettings<T, TKey>.SearchName).Id(grid.SearchId ?? $"{id}-search").AriaLabel(texts.Search).Placeholder(texts.Search) : null;
        var export = grid.ExportName is { } name ? Parts.PlainButton(texts.Export).Id($"{id}-export").OnClick(() => Export(name)) : null;
        var bar = Div(search?.Class("ar-search")).Class("ar-toolbar").Add(settings.Filters.Select(filter => InputOf(filter, texts))).Add(
            settings.IsNarrowed ? Parts.PlainButton(texts.ClearFilters).Id($"{id}-clear").Class("ar-quiet").OnClick(settings.Widen) : null,
            (export ?? grid.Toolbar) is null ? null : Div(export, grid.Toolbar).Class("ar-actions"));
        return Fragment(bar.Children.Count == 0 ? null : bar, grid.Selection is { } selection ? SelectionBar(selection, texts) : null);
    }

    private DomElement SelectionBar(ReactiveSet<TKey> selection, ControlTexts texts) =>
        Div(Span(selection.Count == 0 ? null : texts.SelectedCount(selection.Count)).Role("status")).Class("ar-selection").Class("ar-unseen", selection.Count == 0)
            .Add(selection.Count == 0 ? null : Fragment(grid.SelectionActions, Parts.IconButton("close", texts.ClearSelection).OnClick(selection.Clear)));

    private DomElement InputOf(Filter<T> filter, ControlTexts texts)
    {
        var (title, inputId) = (filter.Column.Title, $"{id}-filter-{Uri.EscapeDataString(filter.Name)}");
        return filter.Kind switch
        {
            FilterKind.Text => Typed("search", filter.Name).Id(inputId).AriaLabel(title).Placeholder(title),
            FilterKind.Choice => Select(Option(texts.AnyValue(title)).Value("")).Add(filter.Choices.Select(choice => Option(_wording.Of(filter.Column, choice)).Value(Filter<T>.KeyOf(choice))))
                .Id(inputId).Class("ar-input").Data("filter", filter.Name).AriaLabel(title)
                .Value(filter.Parse(settings.Get(filter.Name)) is { } chosen ? Filter<T>.KeyOf(chosen) : "", key => settings.Narrow(filter.Name, key, isTyped: false)),
            _ => Label(
                Span((filter.Kind == FilterKind.Min ? texts.From : texts.To)(title)),
                (filter.Column.Value!.IsDate ? Typed("date", filter.Name) : Typed("number", filter.Name).Step("any")).Id(inputId)).Class("ar-range"),
        };
    }

    private DomElement Typed(string type, string name) =>
        Input().Type(type).Class("ar-input").Data("filter", name).AutoComplete("off").Value(settings.Get(name), text => settings.Narrow(name, text, isTyped: true), Pause);

    private void Export(string name)
    {
        var (query, csv) = (settings.Query(static _ => new(0, int.MaxValue)), new CsvFile(CultureInfo.CurrentCulture));
        GridColumn<T>[] columns = [.. grid.Columns.Where(column => column.IsExported)];
        tab.Download(name, (file, output) => csv.SendAsync(output, WriteAsync, file.Stopped), "text/csv; charset=utf-8");

        Task WriteAsync(Action<IEnumerable<object?>> line, CancellationToken stopped)
        {
            line(columns.Select(column => column.Title));
            return grid.Rows.ReadAllAsync(query, row => line(columns.Select(column => Exported(column, column.Value!.Of(row)))), stopped);
        }
    }

    // Numbers and dates stay values, whatever their format on the page, so that a spreadsheet can reckon with them.
    private object? Exported(GridColumn<T> column, object? value) =>
        column.Text is null && (column.Value!.IsNumber || column.Value.IsDate) ? _wording.Local(column, value) : _wording.Of(column, value);
}
