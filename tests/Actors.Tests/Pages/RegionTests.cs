using ActorReactive.Dom;
using ActorReactive.Pages.Regions;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class RegionTests : PageTest
{
    private readonly List<string> _rendered = [];

    [Fact]
    public async Task One_label_among_ten_thousand_rows_reruns_one_row_and_diffs_no_other()
    {
        var items = new ReactiveList<Item>(Enumerable.Range(0, 10_000).Select(id => new Item(id, "old")));
        var page = await OpenAsync(() => Ul(Live.Repeat(items, Row, item => item.Id)));
        var frames = Record(page);
        var session = page.Browser.Session;
        page.Browser.IsFrozen = true;
        _rendered.Clear();

        items[5000] = new(5000, "new");
        await page.FlushAsync();

        // Every region that the diff visits is remembered until its frame is acknowledged.
        var diffed = Enumerable.Range(1, 10_010).Select(session.Tree.Find).OfType<Region>().Where(region => session.Frames.Window.AsSeen(region) != region.Shown);
        Assert.Equal(5000, Assert.Single(diffed).View.Key);
        Assert.Equal(["new"], _rendered);
        page.Browser.IsFrozen = false;
        Assert.Equal(3, Assert.Single(frames).Size);
        Assert.Equal("new", page.Browser.Read(tree => tree.Root.Descendants.Where(node => node.TagName == "li").ElementAt(5000).ToDom().Text()));
    }

    [Fact]
    public async Task An_insert_removal_move_or_append_renders_only_the_rows_concerned()
    {
        var items = new ReactiveList<Item>([new(1, "a"), new(2, "b"), new(3, "c")]);
        var page = await OpenAsync(() => Ul(Live.Repeat(items, Row, item => item.Id)));

        async Task Check(Action change, string text, string rendered, (int, int) work)
        {
            _rendered.Clear();
            page.Browser.Read(tree => tree.Work = default);
            change();
            await page.FlushAsync();
            Assert.Equal((text, rendered, work), (page.Text("ul"), string.Concat(_rendered), page.Browser.Read(tree => tree.Work)));
        }

        await Check(() => items.Insert(1, new(4, "d")), "adbc", "d", (0, 2));
        await Check(() => items.RemoveAt(0), "dbc", "", (0, 0));
        await Check(() => items.Move(2, 0), "cdb", "", (1, 0));
        await Check(() => items.Add(new(5, "e")), "cdbe", "e", (0, 2));
        await Check(() => items.Swap(0, 3), "edbc", "", (2, 0));
        await Check(() => items[1] = new(6, "f"), "efbc", "f", (0, 2));
        await Check(items.Clear, "", "", (0, 0));
    }

    [Fact]
    public async Task Rows_can_take_their_index_and_do_without_a_wrapper()
    {
        var items = new ReactiveList<string>(["a", "a", "b"]);
        var page = await OpenAsync(() => Dl(Live.Repeat(items, (item, index) => Fragment(Dt($"{index}"), Dd(item)))));

        items.RemoveAt(0);
        await page.FlushAsync();

        Assert.Equal("<dl><dt>0</dt><dd>a</dd><dt>1</dt><dd>b</dd></dl>", Body(page));
        Assert.DoesNotContain(Logs.Lines, line => line.Message.Contains("share the key"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Nested_regions_show_what_a_plain_render_would_after_any_changes(int seed)
    {
        var random = new Random(seed);
        var switches = Enumerable.Range(0, 6).Select(_ => new ReactiveVariable<int>(0)).ToArray();
        var items = new ReactiveList<Item>();
        DomContent Build(int level, int salt, bool live)
        {
            DomContent Inner(int child) => live ? Live.Region(() => Build(level + 1, salt + child, true)) : Build(level + 1, salt + child, false);
            var state = switches[(level + salt) % 6].Get();
            return level == 3 ? $"[{state}]" : state switch
            {
                0 => Fragment(Inner(0), "-", Inner(1)),
                1 => Div(Inner(1), Span(Inner(0))),
                2 => null,
                3 => live ? Live.Repeat(items, item => P(item.Label, Inner(item.Id)), item => item.Id) : Fragment(items.Select(item => P(item.Label, Inner(item.Id)))),
                4 => live ? Live.ErrorBoundary(() => Fragment(Live.Region(() => switches[5].Get() == 4 ? throw new InvalidOperationException() : null), Inner(0)), _ => "error") : switches[5].Get() == 4 ? "error" : Inner(0),
                _ => Section(Inner(2)).Key($"{salt}"),
            };
        }

        var page = await OpenAsync(() => Main(Build(0, 0, true)));
        for (var step = 0; step < 400; step++)
        {
            page.Browser.IsFrozen = random.Next(4) == 0;
            for (var change = random.Next(1, 4); change > 0; change--)
            {
                switches[random.Next(6)].Set(random.Next(6));
                if (items.Count > 0 && random.Next(2) == 0)
                {
                    items.Update(random.Next(items.Count), item => item with { Label = $"{step}" });
                }
                else if (random.Next(3) == 0)
                {
                    items.ReplaceAll([.. Enumerable.Range(0, 4).Where(_ => random.Next(3) > 0).OrderBy(_ => random.Next()).Select(id => new Item(id, "r"))]);
                }
            }

            await page.FlushAsync();
            if (!page.Browser.IsFrozen)
            {
                Assert.Equal(Main(Build(0, 0, false)).ToHtml(), page.Browser.Read(tree => tree.Root.Descendants.Single(node => node.TagName == "main").ToDom().ToHtml()));
            }
        }
    }

    [Fact]
    public async Task A_start_tag_and_its_body_refresh_separately()
    {
        ReactiveVariable<string> colour = new("red"), text = new("a");
        var page = await OpenAsync(() => Div(Live.Tag(() => P().Class(Note(colour.Get())), () => Note(text.Get()))));

        colour.Set("blue");
        await page.FlushAsync();
        text.Set("b");
        await page.FlushAsync();

        Assert.Equal(["red", "a", "blue", "b"], _rendered);
        Assert.Equal("<div><p class=\"blue\">b</p></div>", Body(page));
    }

    [Fact]
    public async Task Visible_body_only_and_replace_with_follow_their_conditions_without_the_parent()
    {
        ReactiveVariable<bool> on = new(false);
        var page = await OpenAsync(() => Div(
            Note("|"),
            Live.Visible(on.Get, () => I("v")),
            Live.BodyOnly(on.Get, B("b")),
            Live.ReplaceWith(() => on.Get() ? U("new") : null, () => S("old"))));
        Assert.Equal("<div>|<b>b</b><s>old</s></div>", Body(page));

        on.Set(true);
        await page.FlushAsync();

        Assert.Equal("<div>|<i>v</i>b<u>new</u></div>", Body(page));
        Assert.Equal(["|"], _rendered);
    }

    [Fact]
    public async Task Cached_output_is_built_once_and_held_once_for_all_pages()
    {
        ReactiveVariable<string> news = new("a");
        var ticker = Live.Cached(() => P(Note(news.Get())));
        PageDriver[] pages = [await OpenAsync(() => Div(ticker)), await OpenAsync(() => Div(ticker)), await OpenAsync(() => Div(ticker))];

        news.Set("b");
        await Task.WhenAll(pages.Select(page => page.FlushAsync()));

        Assert.Equal(["a", "b"], _rendered);
        Assert.All(pages, page => Assert.Equal("b", page.Text("p")));
        Assert.Single(pages.Select(page => page.Browser.Session.Tree.Find(3).Shown[0]).Distinct());
    }

    [Fact]
    public async Task Rows_that_share_a_key_both_show_and_a_warning_names_it()
    {
        var items = new ReactiveList<Item>([new(41, "a"), new(41, "b")]);
        var page = await OpenAsync(() => Div(Ul(Live.Repeat(items, Row, item => item.Id)), Live.Region(() => Ol(Li("c").Key("twin"), Li("d").Key("twin")))));

        Assert.Equal("abcd", page.Text("div"));
        await Logs.WaitForAsync("share the key \"41\"");
        await Logs.WaitForAsync("share the key \"twin\"");
    }

    private DomElement Row(Item item) => Li(Note(item.Label));

    private string Note(string text)
    {
        _rendered.Add(text);
        return text;
    }

    private sealed record Item(int Id, string Label);
}
