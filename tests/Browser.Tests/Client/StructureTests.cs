using ActorReactive.Dom;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class StructureTests : ClientTest
{
    private const string CountInsertions = "window.inserted = [], new MutationObserver(records => inserted.push(...records.flatMap(record => [...record.addedNodes]))).observe(list, { childList: true })";

    private readonly ReactiveVariable<int[]> _rows = new([1, 2, 3, 4, 5]);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Moving_another_row_and_then_mine_moves_one_node_each_and_keeps_my_draft_and_focus(bool canMoveInPlace)
    {
        await Profile.AddInitScriptAsync(canMoveInPlace ? "void 0" : "delete Element.prototype.moveBefore");
        var tab = await ShowAsync(() => Ul(_rows.Get().Select(row => Li($"{row}", Input().OnBlur(() => Note("blur")).OnChange(() => Note("change"))).Key(row))).Id("list"));
        await tab.Locator("li:nth-child(3) input").PressSequentiallyAsync("drft");
        await tab.Keyboard.PressAsync("ArrowLeft");
        await tab.Keyboard.PressAsync("ArrowLeft");
        await tab.EvaluateAsync(CountInsertions);
        _rows.Set([5, 1, 2, 3, 4]);
        await tab.Expect("#list").ToHaveTextAsync("51234");
        _rows.Set([3, 5, 1, 2, 4]);
        await tab.Expect("#list").ToHaveTextAsync("35124");
        await tab.Keyboard.TypeAsync("a");
        Assert.Equal("draft", await tab.InputValueAsync("li:first-child input"));
        Assert.Equal("5,3", await tab.EvaluateAsync<string>("inserted.map(row => row.textContent).join()"));
        await ExpectNotesAsync(tab);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Rows_that_are_copies_of_one_another_keep_their_own_content_listeners_and_patches(bool areRegions)
    {
        var (rows, marked) = (new ReactiveList<int>(), new ReactiveVariable<int>(0));
        DomElement Row(int row) => Li(row % 5 == 0 ? I("odd one") : B($"{row}"), Button("pick").Id($"pick{row}").OnClick(() => Note($"{row}")))
            .Class(row % 2 == 0 ? "even" : "odd").Class("marked", when: marked.Get() == row).Key(row);
        var tab = await ShowAsync(() => Ul(areRegions ? Live.Repeat(rows, Row, row => row) : Fragment(rows.Select(Row))));
        await tab.EvaluateAsync("const clone = Node.prototype.cloneNode; window.clones = 0; Node.prototype.cloneNode = function (deep) { clones++; return clone.call(this, deep); }; void 0");
        rows.ReplaceAll([.. Enumerable.Range(1, 12)]);
        await tab.ClickAsync("#pick4");
        await tab.ClickAsync("#pick9");
        await ExpectNotesAsync(tab, "4", "9");
        Assert.InRange(await tab.EvaluateAsync<int>("clones"), 1, 11);
        foreach (var row in new[] { 0, 8, 9, 4 })
        {
            marked.Set(row);
            await EventuallyAsync(async () => Assert.Equal(TreeText.Of(Ul(rows.Select(Row))), await TreeText.InBrowserAsync(tab, "ul")));
        }
    }

    [Fact]
    public async Task Each_of_many_like_rows_gets_its_hook_and_its_control_s_value()
    {
        _rows.Set([]);
        var tab = await ShowAsync(() => Main(
            Ul(_rows.Get().Select(_ => Li().Hook("greet"))),
            Ol(_rows.Get().Select(_ => Li(Select(Option("a"), Option("b")).Set("value", "b"))))));
        await tab.EvaluateAsync("ActorReactive.hook('greet', { mount: element => element.title = 'hi' })");
        _rows.Set([1, 2, 3, 4]);
        await tab.Expect("li[title=hi]").ToHaveCountAsync(4);
        Assert.Equal("b,b,b,b", await tab.EvaluateAsync<string>("Array.from(document.querySelectorAll('select'), select => select.value).join()"));
    }

    [Fact]
    public async Task Two_rows_that_share_a_key_both_show_and_a_warning_names_the_key()
    {
        var tab = await ShowAsync(() => Ul(_rows.Get().Select(row => Li($"{row}").Key($"row-{row % 10}"))));
        _rows.Set([12, 1, 2]);
        await tab.Expect("li").ToHaveTextAsync(["12", "1", "2"]);
        await Site.Logs.WaitForAsync("\"row-2\"");
    }

    [Fact]
    public async Task Elements_inserted_into_svg_and_math_get_the_namespaces_of_a_first_render()
    {
        _rows.Set([]);
        var tab = await ShowAsync(() => Main(
            Svg.Root(Live.Region(() => Fragment(_rows.Get().Select(_ => Svg.G(A(Title("t")).Set("xlink:href", "#a"), Svg.ForeignObject(A(Svg.Root()))))))),
            new DomElement("math").Add(_rows.Get().Select(_ => new DomElement("mtext").Add(B("b"))))));
        _rows.Set([1]);
        await tab.Expect("g").ToHaveCountAsync(1);
        var patched = await TreeText.InBrowserAsync(tab, "main");
        Assert.Contains("⟨Svg:a xlink:href*=#a¦⟨Svg:title", patched);
        Assert.Equal([patched], await TreeText.ParsedAsync(tab, [await (await Profile.APIRequest.GetAsync(Site.Url)).TextAsync()]));
    }

    [Fact]
    public async Task Html_that_the_parser_rearranges_becomes_one_live_copy_with_its_typed_text()
    {
        DomElement Page() => Body(
            Table(_rows.Get().Select(row => Tr(Td($"{row}", Input().Id($"in{row}"))).Key(row))),
            P("before", Div($"{_rows.Get().Length}", Input().Id("nested")), "after"));
        var tab = await ShowUnconnectedAsync(Page);
        await tab.FillAsync("#nested", "one");
        await tab.FillAsync("#in2", "two");
        await ConnectAsync(tab);
        _rows.Set([2, 9]);
        await EventuallyAsync(async () => Assert.Equal(TreeText.Of(Page()), await TreeText.InBrowserAsync(tab, "body")));
        Assert.Equal("one two", await tab.EvaluateAsync<string>("nested.value + ' ' + in2.value"));
        await tab.Expect("#in2").ToBeFocusedAsync();
    }

    [Theory]
    [InlineData("list.prepend(document.createElement('aside'))")]
    [InlineData("const wrapper = document.createElement('font'); const row = list.children[4]; row.before(wrapper); wrapper.append(row)")]
    [InlineData("const wrapper = document.createElement('font'); wrapper.append(...list.childNodes); list.append(wrapper)")]
    [InlineData("list.children[0].remove()")]
    [InlineData("list.remove()")]
    [InlineData("list.innerHTML = list.innerHTML")]
    [InlineData("for (const row of list.children) for (const text of [...row.childNodes]) text.replaceWith(Object.assign(document.createElement('font'), { textContent: 'translated' }))")]
    [InlineData("for (const row of list.children) row.firstChild.splitText(2)")]
    [InlineData("list.normalize()")]
    public async Task The_page_is_repaired_and_carries_on_after_an_extension_changed_it(string change)
    {
        DomElement List(Func<DomContent, DomContent> part) =>
            Ul(_rows.Get().Select(row => Li($"row {row}", part($" of {_rows.Get().Length}")).Key(row).OnClick(() => Note($"{row}")))).Id("list");
        var tab = await ShowAsync(() => Div(List(text => Live.Region(() => text))));
        await tab.EvaluateAsync($"() => {{ {change} }}");
        _rows.Set([5, 6, 1, 2]);
        await tab.ClickAsync("li:has-text('row 1'):nth-of-type(3)");
        await ExpectNotesAsync(tab, "1");
        await tab.EvaluateAsync("document.querySelector('aside')?.remove()");
        Assert.Equal(TreeText.Of(List(text => text)), await TreeText.InBrowserAsync(tab, "#list"));
    }

    [Fact]
    public async Task What_scripts_add_to_html_head_and_body_stays_through_connecting_and_a_resend()
    {
        var tab = await ShowUnconnectedAsync(() => Body(_rows.Get().Select(row => Div($"{row}"))));
        await tab.EvaluateAsync("document.documentElement.className = 'dark', document.body.append(Object.assign(document.createElement('div'), { textContent: 'banner' }))");
        await ConnectAsync(tab);
        await ResendAsync(() => _rows.Set([1, 2, 3, 4, 5, 6]));
        await tab.Expect("html.dark body > div").ToHaveCountAsync(7);
        await tab.Expect("div:text-is('banner')").ToHaveCountAsync(1);
    }

    [Fact]
    public async Task A_page_that_fails_to_render_shows_the_error_document_and_comes_back()
    {
        var tab = await ShowAsync(() => Root(Head(Title("Rows")), Body(Button($"{_rows.Get()[0]}").OnClick(() => Note("click")))).Class("mine"));
        _rows.Set([]);
        await tab.Expect("html[data-live]:not(.mine) h1").ToHaveTextAsync("Something went wrong");
        _rows.Set([7]);
        await tab.ClickAsync("html.mine button:text-is('7')");
        await ExpectNotesAsync(tab, "click");
        Assert.Equal("Rows", await tab.TitleAsync());
    }

    [Fact]
    public async Task A_page_that_was_still_loading_at_the_deadline_replaces_its_stand_in()
    {
        Configure = builder => builder.Configuration["ActorReactive:Pages:FirstResponseDeadline"] = "1ms";
        var isReady = new ReactiveVariable<bool>(false);
        var tab = await ShowUnconnectedAsync(() =>
        {
            if (!isReady.Get())
            {
                ReactiveScope.Block();
            }

            return Body("ready");
        });
        await tab.Expect("body").ToHaveTextAsync("Loading…");
        isReady.Set(true);
        await ConnectAsync(tab);
        await tab.Expect("body").ToHaveTextAsync("ready");
    }
}
