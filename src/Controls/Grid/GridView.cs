using ActorReactive.Controls.Kit;
using ActorReactive.Controls.Lists;
using ActorReactive.Controls.Rows;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Controls.Grid;

/// <summary>The toolbar, the table and each row are regions, so a tick or a changed row renders no more than it must.</summary>
internal sealed class GridView<T, TKey> : ControlView<DataGrid<T, TKey>>
    where TKey : notnull
{
    private readonly ReactiveDictionary<string, string> _own = new();
    private readonly Viewport _viewport = new();

    [NotResumable]
    private readonly ReactiveVariable<Editing?> _editing = new((Editing?)null);

    private RowLayout<T, TKey>? _layout;
    private (string Place, TKey[] Keys) _shown = ("", []);

    private RowLoader<T> Loader => field ??= new(Tab);

    private Wording Wording => field ??= new(Tab);

    protected override DomContent Render()
    {
        var (grid, id) = (Props, IdOf());
        var settings = new GridSettings<T, TKey>(grid, Tab, _own);
        settings.Check();
        var layout = new RowLayout<T, TKey>(grid.Columns, grid.Selection, grid.RowClass, Wording, Begin, End);
        layout = _layout = layout.Equals(_layout) ? _layout : layout;
        var toolbar = new GridToolbar<T, TKey>(grid, settings, Tab, id);
        return Outermost(Div(), "ar-grid").Add(
            Live.Region(toolbar.Render),
            Live.ErrorBoundary(() => Body(grid, settings, layout), _ => Notices.Failed(Texts, grid.Rows.Refresh)));
    }

    private static DomElement SelectAll(ReactiveSet<TKey> selection, TKey[] keys, string label)
    {
        var count = keys.Count(selection.Contains);
        return Input().Type("checkbox").AriaLabel(label).Set("data-mixed", count > 0 && count < keys.Length)
            .Checked(count > 0 && count == keys.Length, isTicked => Array.ForEach(keys, key => _ = isTicked ? selection.Add(key) : selection.Remove(key)));
    }

    private DomFragment Body(DataGrid<T, TKey> grid, GridSettings<T, TKey> settings, RowLayout<T, TKey> layout)
    {
        var query = settings.Query(order => grid.PageSize is { } size ? new((settings.Page - 1) * size, size) : _viewport.Wanted(order));
        var (version, texts) = (grid.Rows.Version, Texts);
        var slice = grid.Rows.Read(query, Loader);
        var rows = RowsOf(slice, settings.Key, layout, version, query.IsPage);
        var (keys, sort) = (_shown.Keys, settings.Sort);
        var heading = Tr(grid.Selection is { } selection ? Th(Live.Region(() => SelectAll(selection, keys, texts.SelectAll))).Class("ar-tick") : null).Add(grid.Columns.Select(Heading));
        var table = Table(Thead(heading), Gap(), Tbody(Live.Repeat(() => rows, static row => row.Render(), static row => row.Key)).Class("ar-rows"), Gap())
            .Role("grid").AriaLabel(grid.Label).Aria("multiselectable", grid.Selection is null ? null : "true").Aria("busy", slice.IsBusy ? "true" : null).Hook("ar-grid");
        var box = Div(table, rows.Count == 0 ? Notices.Empty(texts, slice.IsBusy, grid.Empty) : null).Class("ar-table");
        if (grid.PageSize is { } pageSize)
        {
            return Fragment(box, new PageButtons(slice.Count, pageSize, () => settings.Page, settings.Turn).Render((slice.Skip / pageSize) + 1, grid.Label, texts).Class("ar-pager"));
        }

        table.AriaRowCount(slice.Count + 1);
        heading.AriaRowIndex(1);
        return Fragment(_viewport.Attach(box, slice, query.Order), Div(P(texts.RowCount(slice.Count)).Role("status")).Class("ar-pager"));

        DomElement? Gap() => query.IsPage ? null : Tbody(Tr(Td().Class("ar-gap"))).AriaHidden();

        DomElement Heading(GridColumn<T> column) =>
            RowLayout<T, TKey>.Styled(Th(column.IsSortable ? Button(column.Title).Type("button").Value(column.Name).OnClick(() => settings.SortBy(column)) : column.Title), column)
                .Scope("col").AriaSort(sort.Column != column ? null : sort.IsDescending ? "descending" : "ascending");
    }

    private List<GridRow<T, TKey>> RowsOf(Slice<T> slice, RowValue<T> key, RowLayout<T, TKey> layout, int version, bool isPage)
    {
        var (editing, place) = (_editing.Get(), $"{slice.Skip} {slice.Order}");
        List<GridRow<T, TKey>> rows = [.. slice.Rows.Select((item, index) => RowOf(item, isPage ? 0 : slice.Skip + index + 2))];
        if (rows.CountBy(row => row.Key).FirstOrDefault(count => count.Value > 1) is { Value: > 1 } twice)
        {
            throw new InvalidOperationException($"Two rows of the grid \"{Props.Label}\" have the key {twice.Key}. RowKey must tell every row from the others.");
        }

        // Someone else's change may push the row off the page while it is being edited.
        if (isPage && editing?.Place == place && !rows.Exists(row => row.Edit is not null))
        {
            rows.Insert(Math.Clamp(Array.IndexOf(_shown.Keys, editing.Key), 0, rows.Count), RowOf(editing.Edit.Row, 0));
        }

        _shown = (place, [.. rows.Select(row => row.Key)]);
        return rows;

        GridRow<T, TKey> RowOf(T item, int index)
        {
            var identity = (TKey)(key.Of(item) ?? throw new InvalidOperationException($"A row of the grid \"{Props.Label}\" has no key."));
            return new(item, identity, index, editing is not null && editing.Key.Equals(identity) ? editing.Edit : null, version, layout);
        }
    }

    // Text that is typed and not saved is never dropped for another cell: the user is taken back to it.
    private void Begin(GridRow<T, TKey> row, GridColumn<T> column)
    {
        if (_editing.Get() is not { } editing || !editing.Edit.IsEdited || !_shown.Keys.Contains(editing.Key))
        {
            _editing.Set(editing = new(row.Key, _shown.Place, column.Edit(row.Item, IdOf("cell"), Wording)));
        }

        (editing.Edit.IsChoice || editing.Edit.IsEdited ? (Action<string>)Tab.Focus : Tab.SelectText)(editing.Edit.InputId);
    }

    private void End(CellEdit<T> edit, bool hasSaved)
    {
        _editing.Update(editing => editing?.Edit == edit ? null : editing);
        if (hasSaved)
        {
            Props.Rows.Refresh();
        }
    }

    private sealed record Editing(TKey Key, string Place, CellEdit<T> Edit);
}
