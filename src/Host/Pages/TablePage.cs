using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase;

internal sealed class TablePage : Page
{
    private static readonly string[] Adjectives = ["quiet", "rapid", "narrow", "ancient", "bright", "hollow", "gentle"];
    private static readonly string[] Colours = ["amber", "teal", "grey", "violet", "olive"];
    private static readonly string[] Nouns = ["kettle", "bridge", "lamp", "garden", "pencil", "boat"];

    private readonly ReactiveList<Item> _rows = new();
    private int _lastId;

    protected override DomElement Document() =>
        Div(
            Button("Create 1,000 rows").Id("run").OnClick(Create),
            Button("Update every tenth").Id("update").OnClick(Update),
            Button("Swap two").Id("swaprows").OnClick(Swap),
            Button("Clear").Id("clear").OnClick(_rows.Clear),
            Table(Tbody(Live.Repeat(_rows, Row, item => item.Id)).Id("tbody")));

    private DomElement Row(Item item) =>
        Tr(
            Td($"{item.Id}").Class("col-md-1"),
            Td(A(item.Label).Class("lbl").OnClick(() => Select(item))).Class("col-md-4"),
            Td(A(Span().Class("glyphicon glyphicon-remove").AriaHidden(true)).Class("remove").OnClick(() => _rows.RemoveAll(row => row.Id == item.Id))).Class("col-md-1"),
            Td().Class("col-md-6")).Class("danger", when: item.IsSelected);

    private void Create() => _rows.ReplaceAll([.. Enumerable.Range(0, 1000).Select(_ => new Item(++_lastId, $"{Any(Adjectives)} {Any(Colours)} {Any(Nouns)}"))]);

    private void Update()
    {
        for (var i = 0; i < _rows.Count; i += 10)
        {
            _rows.Update(i, item => item with { Label = item.Label + " !!!" });
        }
    }

    private void Swap()
    {
        if (_rows.Count > 998)
        {
            _rows.Swap(1, 998);
        }
    }

    private void Select(Item chosen)
    {
        foreach (var (index, item) in _rows.Index().Where(row => row.Item.IsSelected != (row.Item.Id == chosen.Id)).ToList())
        {
            _rows[index] = item with { IsSelected = !item.IsSelected };
        }
    }

    private static string Any(string[] words) => words[Random.Shared.Next(words.Length)];

    private sealed record Item(int Id, string Label, bool IsSelected = false);
}
