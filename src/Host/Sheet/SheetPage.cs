using ActorReactive;
using ActorReactive.Dom;
using Showcase.Sheet.Formulas;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Sheet;

[Resumable]
internal sealed class SheetPage(Workbook workbook, Tab tab) : Page
{
    private const int PageRows = 15;

    private static readonly EventOptions Keys = new() { Keys = "Enter Escape F2 ArrowLeft ArrowRight ArrowUp ArrowDown PageUp PageDown" };

    private static readonly DomElement Letters =
        Thead(Tr(Th(Span("Row").Class("unseen")), Fragment(Enumerable.Range('A', CellAddress.Columns).Select(letter => Th($"{(char)letter}").Scope("col"))))).Freeze();

    private readonly CellEditor _editor = new(workbook);
    private readonly Visit<Cursor> _visit = tab.Join(Exhibits.Sheet.Path, new Cursor(Persona.For(tab), default));

    // After a restart the selection is restored, but presence starts afresh.
    protected override void DidMount() => ShareSelection();

    protected override DomElement Document() =>
        Exhibits.Sheet.Around(
            Div(
                Live.Region(FormulaBar),
                Div(Table(Letters, Tbody(Live.Repeat(Rows, row => row.Render(workbook), row => row.Index)).OnClick(SelectAsync).OnDoubleClick(_editor.Open)).Role("grid").AriaLabel("Sheet"))
                    .Class("cells").TabIndex(0),
                Live.Region(StatusBar)).Class("sheet").Hook("sheet"));

    private DomElement FormulaBar() =>
        Div(
            Label($"{_editor.Selected}").For("formula").Id("address"),
            Input().Id("formula").AutoComplete("off").SpellCheck(false).AutoCapitalize("off").AriaDescribedBy("status").Placeholder("A number, text, or =SUM(A1:A9)")
                .Value(_editor.Text, _editor.Type).OnClick(_editor.Open).OnKeyDown(PressAsync, Keys)).Class("formula-bar");

    private DomElement StatusBar() =>
        Div(
            P(_editor.Problem ?? "Arrows move, Enter commits, F2 edits, Escape cancels.").Id("status").Role("status").Class(_editor.Problem is null ? "hint" : "problem"),
            P($"{Math.Max(_visit.Presence.Count, 1)} here").Id("here").Class("hint"))
        .Class("status-bar");

    private IEnumerable<SheetRow> Rows()
    {
        var selected = _editor.Selected;
        var others = _visit.Others.Select(other => other.Data).ToLookup(other => other.Cell.Row);
        return Enumerable.Range(0, CellAddress.Rows).Select(row => new SheetRow(row, row == selected.Row ? selected.Column : null, [.. others[row]]));
    }

    private Task SelectAsync(DomEvent click) => GoToAsync(CellAddress.Parse(click.TargetId) ?? _editor.Selected);

    private async Task PressAsync(DomEvent key)
    {
        switch (key.Key)
        {
            case "Escape": _editor.Cancel(); break;
            case "F2": _editor.Open(); break;
            case "Enter": await MoveAsync(0, 0); break;
            case "ArrowUp": await MoveAsync(0, -1); break;
            case "ArrowDown": await MoveAsync(0, 1); break;
            case "PageUp": await MoveAsync(0, -PageRows); break;
            case "PageDown": await MoveAsync(0, PageRows); break;
            case "ArrowLeft" when !_editor.IsEditing: await MoveAsync(-1, 0); break;
            case "ArrowRight" when !_editor.IsEditing: await MoveAsync(1, 0); break;
        }
    }

    private Task MoveAsync(int columns, int rows)
    {
        var saved = GoToAsync(_editor.Selected.Move(columns, rows));
        Tab.ScrollIntoView($"{_editor.Selected}");
        return saved;
    }

    private Task GoToAsync(CellAddress cell)
    {
        var saved = _editor.CommitAsync(cell);
        ShareSelection();
        return saved;
    }

    private void ShareSelection() => _visit.Set(_visit.Data with { Cell = _editor.Selected });
}
