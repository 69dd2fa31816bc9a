using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Controls.Grid;

/// <summary>What all rows of a grid have in common. Equal ones render equal rows.</summary>
internal sealed record RowLayout<T, TKey>(
    IReadOnlyList<GridColumn<T>> Columns, ReactiveSet<TKey>? Selection, Func<T, string?>? RowClass, Wording Wording, Action<GridRow<T, TKey>, GridColumn<T>> Begin, Action<CellEdit<T>, bool> End)
    where TKey : notnull
{
    public static DomElement Styled(DomElement cell, GridColumn<T> column) => cell.Class("ar-number", column.Value is { IsNumber: true }).Class("ar-minor", column.IsMinor).Class(column.Class);

    public bool Equals(RowLayout<T, TKey>? other) => other is not null && Columns.SequenceEqual(other.Columns) && Selection == other.Selection && RowClass == other.RowClass;

    public override int GetHashCode() => Columns.Count;
}

/// <summary>All that a row's render depends on, so that it is skipped while this is equal.</summary>
/// <param name="Item">The data.</param>
/// <param name="Key">Its identity.</param>
/// <param name="Index">Its place in a grid that scrolls; otherwise zero, so that a row which only moves does not render.</param>
/// <param name="Edit">Its cell that is being edited, if any.</param>
/// <param name="Version">That of the source, since a refresh may be for an object that was changed in place.</param>
/// <param name="Layout">The columns.</param>
internal sealed record GridRow<T, TKey>(T Item, TKey Key, int Index, CellEdit<T>? Edit, int Version, RowLayout<T, TKey> Layout)
    where TKey : notnull
{
    public DomElement Render()
    {
        var row = Tr().Class(Layout.RowClass?.Invoke(Item));
        if (Layout.Selection is { } selection)
        {
            var (isSelected, name) = (selection.Contains(Key), Layout.Columns.FirstOrDefault(column => column.Value is not null) is { } first ? TextOf(first) : $"{Key}");
            row.AriaSelected(isSelected).Add(
                Td(Input().Type("checkbox").AriaLabel(Layout.Wording.Texts.SelectRow(name)).Checked(isSelected, isTicked => _ = isTicked ? selection.Add(Key) : selection.Remove(Key))).Class("ar-tick"));
        }

        return (Index > 0 ? row.AriaRowIndex(Index) : row).Add(Layout.Columns.Select(column => RowLayout<T, TKey>.Styled(CellOf(column), column)));
    }

    private string TextOf(GridColumn<T> column) => Layout.Wording.Of(column, column.Value!.Of(Item));

    private DomElement CellOf(GridColumn<T> column)
    {
        if (Edit is { } edit && column.IsEditable && edit.ColumnName == column.Name)
        {
            return Td(edit.Render(Item, hasSaved => Layout.End(edit, hasSaved))).Class("ar-editing");
        }

        var cell = Td(column.Cell is { } build ? build(Item) : TextOf(column));
        return column.IsEditable ? cell.Class("ar-editable").OnDoubleClick(() => Layout.Begin(this, column)) : cell;
    }
}
