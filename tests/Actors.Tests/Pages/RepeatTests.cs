using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

/// <summary>A repeat follows the edits of its collection, and looks at no other row.</summary>
public sealed class RepeatTests : PageTest
{
    private int _keys;
    private int _renders;

    [Fact]
    public async Task After_random_edits_the_page_shows_the_list_and_each_row_has_kept_its_region()
    {
        var (random, next) = (new Random(1), 0);
        var (list, isReady, isShown) = (new ReactiveList<int>(), new ReactiveVariable<bool>(true), new ReactiveVariable<bool>(true));
        var odd = list.AsView().Filter(n => n % 2 == 1).Sort(n => n % 3);
        var page = await OpenAsync(() => Div(
            Live.Region(() => isReady.Get() ? "" : Block()),
            Ul(Live.Repeat(list, n => Li($"{n} ").Id(Live.UniqueId("row")), key: n => n)).Id("keyed"),
            Ul(Live.Repeat(list, (n, index) => $"{n}@{index} ")).Id("indexed"),
            Ul(Live.Loading(() => Fragment(Live.Region(() => isShown.Get() ? "" : Block()), Live.Repeat(() => odd, n => $"{n} ")), () => "hidden")).Id("view")));
        Dictionary<string, string> ids = [];
        for (var step = 0; step < 400; step++)
        {
            // While the page is a draft, several passes go into one frame.
            isReady.Set(random.Next(4) > 0);
            isShown.Set(random.Next(6) > 0);
            ReactiveScope.Batch(() => Enumerable.Range(0, random.Next(1, 4)).ToList().ForEach(_ => RandomEdits.Apply(random, list, () => next++)));
            await page.FlushAsync();
            if (isReady.Get())
            {
                Assert.Equal(string.Concat(list.Select(n => $"{n} ")), page.Text("#keyed"));
                Assert.Equal(string.Concat(list.Select((n, index) => $"{n}@{index} ")), page.Text("#indexed"));
                Assert.Equal(isShown.Get() ? string.Concat(odd.Select(n => $"{n} ")) : "hidden", page.Text("#view"));
                Assert.All(page.FindAll("li"), row => Assert.Equal(ids.GetValueOrDefault(row.Text(), row.ElementId), ids[row.Text()] = row.ElementId));
            }
        }

        static string Block()
        {
            ReactiveScope.Block();
            return "";
        }
    }

    [Theory]
    [InlineData("append", 1, 1, 0)]
    [InlineData("insert", 1, 1, 0)]
    [InlineData("remove", 0, 0, 0)]
    [InlineData("move", 1, 0, 1)]
    [InlineData("swap", 2, 0, 2)]
    [InlineData("set", 1, 1, 0)]
    public async Task One_edit_of_a_list_looks_at_its_own_rows(string edit, int keys, int renders, int moves)
    {
        var list = new ReactiveList<int>(Enumerable.Range(0, 500));
        var page = await OpenAsync(() => Ul(Live.Repeat(list, Row, Key)));
        (_keys, _renders) = (0, 0);
        Action change = edit switch
        {
            "append" => () => list.Add(-1),
            "insert" => () => list.Insert(7, -1),
            "remove" => () => list.RemoveAt(7),
            "move" => () => list.Move(400, 7),
            "swap" => () => list.Swap(1, 498),
            _ => () => list[7] = -1,
        };
        change();
        await page.FlushAsync();

        Assert.Equal((keys, renders, moves), (_keys, _renders, page.Browser.Read(tree => tree.Work.Moved)));
        Assert.Equal(string.Concat(list), page.Text("ul"));
    }

    [Fact]
    public async Task One_edit_of_a_dictionary_looks_at_one_row_of_its_values_and_one_of_its_group()
    {
        var map = new ReactiveDictionary<int, int>(Enumerable.Range(0, 500).Select(n => KeyValuePair.Create(n, n)));
        var groups = map.AsView().Map(entry => entry.Value).Group(n => n % 2);
        var page = await OpenAsync(() => Div(Ul(Live.Repeat(() => map.Values, Row, Key)), Ol(Live.Repeat(() => groups, group => Live.Repeat(() => group, Row, Key), group => group.Key))));
        (_keys, _renders) = (0, 0);
        map[8] = 1000;
        await page.FlushAsync();

        Assert.Equal((2, 2), (_keys, _renders));
        Assert.Equal((string.Concat(map.Values), string.Concat(groups.SelectMany(group => group))), (page.Text("ul"), page.Text("ol")));
    }

    [Fact]
    public async Task An_inserted_row_with_the_key_of_another_is_logged()
    {
        var list = new ReactiveList<int>([1, 2]);
        var page = await OpenAsync(() => Ul(Live.Repeat(list, Row, n => n % 10)));
        list.RemoveAt(0);
        list.Add(11);
        await page.FlushAsync();
        Assert.DoesNotContain(Logs.Lines, line => line.Message.Contains("key"));
        list.Add(12);

        Assert.Contains("2", (await Logs.WaitForAsync("key")).Message);
    }

    [Fact]
    public async Task Keys_that_read_a_variable_are_followed_after_an_edit_too()
    {
        var (list, generation) = (new ReactiveList<int>([1, 2]), new ReactiveVariable<int>(0));
        var page = await OpenAsync(() => Ul(Live.Repeat(list, Row, n => (n, generation.Get()))));
        list.RemoveAt(1);
        await page.FlushAsync();
        _renders = 0;
        generation.Set(1);
        await page.FlushAsync();

        Assert.Equal(1, _renders);
    }

    private DomContent Row(int item) => Li($"{item + (0 * _renders++)}");

    private object Key(int item) => item + (0 * _keys++);
}
