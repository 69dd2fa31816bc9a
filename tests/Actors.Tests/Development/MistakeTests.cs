using ActorReactive.Dom;
using Microsoft.Extensions.Logging;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class MistakeTests : PageTest
{
    private static readonly Dictionary<string, Func<DomElement>> Markup = new()
    {
        ["p > div"] = () => P(Div()),
        ["p > span > ul"] = () => P(Span(Live.Region(() => Ul(Li(Div()))))),
        ["table > tr"] = () => Table(Tr(Td())),
        ["tbody > td"] = () => Table(Tbody(Td())),
        ["div > tr"] = () => Div(Tr()),
        ["tbody > div"] = () => Table(Tbody(Div())),
        ["tr > text"] = () => Table(Tbody(Tr("loose"))),
        ["a > b > a"] = () => A(B(A())),
        ["form > div > form"] = () => Form(Div(Form())),
        ["button > button"] = () => Button(Button()),
        ["h1 > h2"] = () => H1(H2()),
        ["svg > div"] = () => Svg.Root(Div()),
        ["head > div"] = () => Root(Head(Div()), Html.Body()),
    };

    private readonly ReactiveVariable<int> _count = new(1);

    public MistakeTests() => EnvironmentName = "Development";

    private string[] Warnings => [.. Logs.Lines.Where(line => line is { Level: LogLevel.Warning, Category: "ActorReactive.Pages" }).Select(line => line.Message)];

    [Fact]
    public async Task A_write_while_rendering_shows_an_error_page_that_names_the_variable_and_says_where_to_write()
    {
        var page = await OpenAsync(() =>
        {
            _count.Set(2);
            return P();
        });

        Assert.Matches(@"Cannot write _count \(MistakeTests\.cs:\d+\) here\..* Write in an event handler or a lifecycle callback", page.Text("pre"));
        Assert.Equal((500, 1), (page.StatusCode, _count.Get()));
    }

    [Fact]
    public async Task Duplicate_keys_are_named_with_the_remedy()
    {
        await OpenAsync(() => Ul(Li().Key("x"), Li().Key("x")));

        Assert.Matches("Scripted share the key \"x\".*Give each its own key", Assert.Single(Warnings));
    }

    [Fact]
    public async Task An_id_that_a_later_render_of_another_region_repeats_is_reported_once_with_both_owners()
    {
        var page = await OpenAsync(() => Div(Input().Id("name"), Live.Region(() => Fragment(Enumerable.Range(1, _count.Get() - 1).Select(_ => new Field())))));
        Assert.Empty(Warnings);

        foreach (var count in new[] { 2, 3 })
        {
            _count.Set(count);
            await page.FlushAsync();
        }

        Assert.Matches("^Field gives the id \"name\" to a second element; the first is in Scripted.*UniqueId", Assert.Single(Warnings));
    }

    [Fact]
    public async Task An_id_that_moves_or_is_shared_with_hidden_content_is_no_duplicate()
    {
        var page = await OpenAsync(() => Div(
            Live.Visible(() => _count.Get() == 2, () => P().Id("moves")),
            Live.Visible(() => _count.Get() == 1, () => P().Id("moves")),
            Template(P().Id("moves")),
            Live.ErrorBoundary(() => Div(P().Id("list"), Live.Region(() => $"{1 / (2 - _count.Get())}")), _ => Span().Id("list"))));

        _count.Set(2);
        await page.FlushAsync();

        Assert.Single(page.FindAll("span#list"));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("p > div", "use Div(...)")]
    [InlineData("p > span > ul", "use Div(...)")]
    [InlineData("table > tr", "in a Tbody(...)")]
    [InlineData("tbody > td", "in a Tr(...)")]
    [InlineData("div > tr", "directly in the Tbody(...)")]
    [InlineData("tbody > div", "in a Td(...)")]
    [InlineData("tr > text", "in a Td(...)")]
    [InlineData("a > b > a", "side by side")]
    [InlineData("form > div > form", "side by side")]
    [InlineData("button > button", "side by side")]
    [InlineData("h1 > h2", "out of the <h1>")]
    [InlineData("svg > div", "Svg.ForeignObject(...)")]
    [InlineData("head > div", "in the Body(...)")]
    public async Task Markup_that_a_browser_would_rearrange_is_reported_once_with_its_path_and_the_remedy(string path, string advice)
    {
        await OpenAsync(Markup[path]);
        await OpenAsync(Markup[path]);

        var warning = Assert.Single(Warnings);
        Assert.Contains($"> {path}, which a browser rearranges", warning);
        Assert.Contains(advice, warning);
    }

    [Fact]
    public async Task Unusual_markup_that_a_browser_keeps_is_not_reported()
    {
        var page = await OpenAsync(() => Root(
            Head(Title("t"), Style("p {}"), Script("1"), Noscript(Link())),
            Html.Body(
                Table(Caption("c"), Colgroup(Col()), Tbody(" ", Input().Type("hidden"), Tr(Td(Table(Tbody(Tr(Td(P("deep"))))))))),
                P(Button(Div()), Svg.Root(Svg.Title("t"), Svg.LinearGradient(), Svg.Image(), Svg.A(Svg.Text("t")), Svg.ForeignObject(Div(P())))),
                A(Div("block link")),
                Select(Optgroup(Option("o"))),
                Textarea("text"),
                Pre("text"),
                Ul(Li(Ul(Li()))),
                Dl(Div(Dt(), Dd())),
                Template(Tr()))));

        Assert.Equal(200, page.StatusCode);
        Assert.Empty(Warnings);
    }

    [Fact]
    public async Task A_large_page_is_checked_a_second_after_it_changed()
    {
        var page = await OpenAsync(() => Div(Fragment(Enumerable.Range(0, 6000).Select(_ => Br())), Live.Region(() => _count.Get() == 2 ? P(Div()) : null)));
        _count.Set(2);
        await page.FlushAsync();
        Assert.Empty(Warnings);

        Time.Advance(TimeSpan.FromSeconds(1));

        await Logs.WaitForAsync("p > div");
    }

    [Fact]
    public async Task Outside_Development_nothing_looks_at_ids_or_nesting()
    {
        EnvironmentName = "Production";

        var page = await OpenAsync(() => P(Div().Id("x"), Div().Id("x")));

        Assert.Empty(page.Browser.Session.Observers);
        Assert.Empty(Warnings);
    }

    private sealed class Field : Component
    {
        protected override DomContent Render() => Input().Id("name");
    }
}
