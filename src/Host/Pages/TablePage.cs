using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Pages;

internal sealed class TablePage : Page
{
    private static readonly string[] Adjectives = ["quiet", "rapid", "narrow", "ancient", "bright", "hollow", "gentle"];
    private static readonly string[] Colours = ["amber", "teal", "grey", "violet", "olive"];
    private static readonly string[] Nouns = ["kettle", "bridge", "lamp", "garden", "pencil", "boat"];
    private static readonly DomElement RemoveIcon = Span().Class("glyphicon glyphicon-remove").AriaHidden().Freeze();
    private static readonly DomElement Filler = Td().Class("col-md-6").Freeze();

    private readonly ReactiveList<Item> _rows = new();
    private int _lastId;

    protected override DomElement Document() =>
        Exhibits.Table.Around(
            Div(
                Button("Create 1,000 rows").Id("run").Class("primary").OnClick(Create),
                Button("Update every tenth").Id("update").OnClick(Update),
                Button("Swap two").Id("swaprows").OnClick(Swap),
                Button("Clear").Id("clear").OnClick(_rows.Clear)).Class("toolbar"),
            Table(Tbody(Live.Repeat(_rows, Row, item => item.Id)).Id("tbody")).Class("rows"));

    private DomElement Row(Item item) =>
        Tr(
            Td($"{item.Id}").Class("col-md-1"),
            Td(A(item.Label).Class("lbl").OnClick(() => Select(item.Id))).Class("col-md-4"),
            Td(A(RemoveIcon).Class("remove").OnClick(() => _rows.RemoveAll(row => row.Id == item.Id))).Class("col-md-1"),
            Filler).Class("danger", when: item.IsSelected);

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

    private void Select(int id)
    {
        foreach (var (index, item) in _rows.Index().Where(row => row.Item.IsSelected != (row.Item.Id == id)).ToList())
        {
            _rows[index] = item with { IsSelected = !item.IsSelected };
        }
    }

    private static string Any(string[] words) => words[Random.Shared.Next(words.Length)];

    private sealed record Item(int Id, string Label, bool IsSelected = false);
}
