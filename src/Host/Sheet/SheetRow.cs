using ActorReactive.Dom;
using Showcase.Sheet.Formulas;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Sheet;

/// <summary>Someone on the sheet, as the others see them.</summary>
internal sealed record Cursor(Persona Who, CellAddress Cell);

/// <summary>One row, with the selections in it. It renders again when it stops being equal, or when one of its values changes.</summary>
internal sealed record SheetRow(int Index, int? SelectedColumn, Cursor[] Others)
{
    public DomElement Render(Workbook workbook) =>
        Tr(Th($"{Index + 1}").Scope("row"), Fragment(Enumerable.Range(0, CellAddress.Columns).Select(column => Cell(workbook, new(column, Index)))));

    public bool Equals(SheetRow? other) => other is not null && (Index, SelectedColumn) == (other.Index, other.SelectedColumn) && Others.SequenceEqual(other.Others);

    public override int GetHashCode() => Index;

    private DomElement Cell(Workbook workbook, CellAddress cell)
    {
        var value = workbook.ValueOf(cell);
        var td = Td(value.Display).Id($"{cell}").Class("number", when: value is NumberValue).Class("error", when: value is ErrorValue);
        if (Array.Find(Others, other => other.Cell == cell) is { } visitor)
        {
            td.Data("visitor", visitor.Who.Name).Class($"colour-{visitor.Who.Colour}");
        }

        return cell.Column == SelectedColumn ? td.Class("selected").AriaSelected() : td;
    }
}
