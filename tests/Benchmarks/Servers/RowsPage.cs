using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Benchmarks;

/// <summary>A table of either size, with the showcase's row markup, in which a click changes one row.</summary>
internal sealed class RowsPage : Page
{
    public const int Few = 1_000;
    public const int Many = 100_000;

    private readonly ReactiveList<Item> _rows = new();
    private int _changes;

    /// <summary>The row that the given change goes to. The stride is prime, so changes visit every row and not a cached few.</summary>
    public static int RowOf(int change, int rows) => (int)(change * 7919L % rows);

    protected override DomElement Document() =>
        Div(
            Button("Few").Id($"fill-{Few}").OnClick(() => Fill(Few)),
            Button("Many").Id($"fill-{Many}").OnClick(() => Fill(Many)),
            Button("Change one").Id("change").OnClick(Change),
            Table(Tbody(Live.Repeat(_rows, Row, item => item.Id)).Id("tbody")));

    private DomElement Row(Item item) =>
        Tr(
            Td($"{item.Id}").Class("col-md-1"),
            Td(A(item.Label).Class("lbl").OnClick(Change)).Class("col-md-4"),
            Td(A(Span().Class("glyphicon glyphicon-remove").AriaHidden(true)).Class("remove").OnClick(() => _rows.Remove(item))).Class("col-md-1"),
            Td().Class("col-md-6"));

    private void Fill(int count) => _rows.ReplaceAll(Enumerable.Range(0, count).Select(id => new Item(id, "new")));

    private void Change()
    {
        var change = ++_changes;
        _rows.Update(RowOf(change, _rows.Count), item => item with { Label = $"{change}" });
    }

    private sealed record Item(int Id, string Label);
}
