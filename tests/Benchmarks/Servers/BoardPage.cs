using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Benchmarks;

/// <summary>One table that every page shows, with the showcase's row markup. Its handlers belong to the page.</summary>
internal sealed class BoardPage : Page
{
    public const int Rows = 1000;

    private static readonly ReactiveList<Item> Items = new(Enumerable.Range(1, Rows).Select(id => new Item(id, $"entry number {id}")));
    private static readonly DomElement RemoveIcon = Span().Class("glyphicon glyphicon-remove").AriaHidden().Freeze();
    private static readonly DomElement Filler = Td().Class("col-md-6").Freeze();

    private readonly ReactiveVariable<int> _picked = new(0);

    protected override DomElement Document() =>
        Div(Live.Region(() => Span($"{_picked.Get()}").Id("picked")), Table(Tbody(Live.Repeat(Items, Row, item => item.Id)).Id("tbody")));

    private DomElement Row(Item item) =>
        Tr(
            Td($"{item.Id}").Class("col-md-1"),
            Td(A(item.Label).Class("lbl").OnClick(() => _picked.Set(item.Id))).Class("col-md-4"),
            Td(A(RemoveIcon).Class("remove").OnClick(() => Items.Remove(item))).Class("col-md-1"),
            Filler);

    private sealed record Item(int Id, string Label);
}
