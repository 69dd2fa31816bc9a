using ActorReactive.Dom;
using ActorReactive.Tests.Client;
using ActorReactive.Tests.Guest;
using Microsoft.Extensions.DependencyInjection;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Engines;

public sealed class FirefoxTests(Firefox firefox) : EngineTests(firefox), IClassFixture<Firefox>;

public sealed class WebKitTests(WebKit webKit) : EngineTests(webKit), IClassFixture<WebKit>;

/// <summary>Typing, patching, navigation and reconnects, where engines differ. The tests under Client go into each in depth, in Chromium.</summary>
public abstract class EngineTests(Engine browser) : IAsyncLifetime
{
    private const string IsLive = "document.documentElement.hasAttribute('data-live')";

    private readonly ReactiveVariable<string> _text = new("");
    private readonly ReactiveVariable<int> _step = new(0);
    private Func<DomElement> _render;
    private TestSite _site;

    private LinkProxy Wire { get; set; }

    public async Task InitializeAsync()
    {
        _site = await StartSiteAsync();
        Wire = new(_site.Url);
    }

    public async Task DisposeAsync()
    {
        var errors = await browser.EvaluateAsync("window.errors || ''");
        await browser.GoToAsync("about:blank");
        await _site.DisposeAsync();
        await Wire.DisposeAsync();
        Assert.Equal("", errors);
    }

    [Fact]
    public async Task Fast_typing_on_a_slow_link_into_a_box_that_the_server_changes_loses_nothing_and_keeps_the_caret()
    {
        await ShowAsync(() => Div(_text.Get().Length % 2 == 0 ? P("Even") : null, Input().Id("box").Set("size", 50).Value(_text.Get(), text => _text.Set(text.ToUpperInvariant().Replace("#", "")))));
        Wire.RoundTripMilliseconds = 150;
        await browser.ClickAsync("#box");
        await browser.TypeAsync("the quick brown fox");
        await browser.ExpectAsync("box.value", "THE QUICK BROWN FOX");
        await browser.TypeAsync($"{Engine.Left}{Engine.Left}{Engine.Left}old ");
        await browser.ExpectAsync("[box.value, box.selectionStart]", "THE QUICK BROWN OLD FOX,20");
        await browser.TypeAsync("#");
        await browser.ExpectAsync("[box.value, box.selectionStart]", "THE QUICK BROWN OLD FOX,20");
        Assert.Equal("THE QUICK BROWN OLD FOX", _text.Get());
    }

    [Fact]
    public async Task Typing_wins_in_an_editable_element()
    {
        _text.Set("1000");
        await ShowAsync(() => Div(_text.Get()).Id("box").Set("contenteditable", "true").OnInput(e => _text.Set(e.Value)));
        Wire.RoundTripMilliseconds = 150;
        await browser.ClickAsync("#box");
        await browser.TypeAsync($"abcx{Engine.Backspace} d{Engine.Enter}e");
        await RoundTripAsync();
        Assert.Equal(("1000abc d\ne", "1000abc d\ne"), (_text.Get(), (await browser.EvaluateAsync("box.innerText")).TrimEnd()));
        _text.Set("new");
        await browser.ExpectAsync("box.innerHTML", "new");
    }

    [Fact]
    public async Task Text_ticks_and_clicks_from_before_the_socket_opens_are_delivered_in_order()
    {
        Wire.RefusesSockets = true;
        _render = () => Form(
            Input().Id("box").Value(_text.Get(), _text.Set),
            Input().Id("tick").Type("checkbox").Checked(_step.Get() > 0, isTicked => _step.Set(isTicked ? 1 : 0)),
            Button("Send")).OnSubmit(() => _text.Set($"sent {_text.Get()} {_step.Get()}"));
        await browser.GoToAsync(Wire.Url);
        await browser.ClickAsync("#box");
        await browser.TypeAsync("early");
        await browser.ClickAsync("#tick");
        await browser.ClickAsync("button");
        await ReconnectAsync();
        await browser.ExpectAsync("[box.value, tick.checked]", "sent early 1,true");
    }

    [Fact]
    public async Task The_browser_ends_with_the_servers_tree_after_every_patch()
    {
        string[] tags = ["div", "p", "table", "tr", "td", "svg", "g", "foreignObject", "math", "mi", "template", "select", "option"];
        DomElement Draw(int step)
        {
            // Most of a tree is as in the step before, so that patches move, change and keep as well as replace.
            var (stable, changing) = (new Random(step / 8), new Random(step));
            DomContent Node(int key, int depth) => depth == 0 ? Span($"{stable.Next(9) + changing.Next(2)}") : new DomElement(tags[stable.Next(tags.Length)]).Key(key).Class($"c{changing.Next(3)}")
                .Add(Enumerable.Range(0, 3).Select(i => Node(i, depth - 1)).ToArray().Where(_ => changing.Next(6) > 0).OrderBy(_ => changing.Next(3)));
            return Main(Node(0, 3), Node(1, 3));
        }

        await ShowAsync(() => Draw(_step.Get()));
        for (var step = 1; step <= 40; step++)
        {
            _step.Set(step);
            await browser.ExpectAsync($"({TreeText.SpellFunction})('body > main:only-child')", TreeText.Of(Draw(step)));
        }
    }

    [Fact]
    public async Task A_moved_row_keeps_its_focus_a_new_slider_its_value_and_a_script_its_class()
    {
        await ShowAsync(() => Div(
            Ul(Enumerable.Range(0, 3).Select(i => (i + _step.Get()) % 3).Select(i => Li(Input().Id($"row{i}")).Key(i))).Id("list").Class($"step{_step.Get()}"),
            _step.Get() > 0 ? Input().Id("slider").Type("range").Set("value", 1000).Set("max", 2000) : null,
            Pre(new string('x', 3000 * _step.Get()))));
        await browser.ClickAsync("#row0");
        await browser.TypeAsync("dra");
        await browser.EvaluateAsync("list.classList.add('show')");
        _step.Set(1);
        await browser.ExpectAsync("[slider.value, list.className, list.lastChild.firstChild.id]", "1000,show step1,row0");
        await browser.TypeAsync("ft");
        await browser.ExpectAsync("row0.value", "draft");
    }

    [Fact]
    public async Task Links_and_back_go_over_the_socket_and_restore_the_scroll_position()
    {
        await ShowAsync(() => Div(Div().Set("style", "height: 3000px"), A("Next").Href("/one"), Div().Set("style", "height: 3000px")));
        await browser.EvaluateAsync("scrollTo(0, 2900)");
        await browser.ClickAsync("a");
        await browser.ExpectAsync("[document.querySelector('p').textContent, location.pathname, scrollY]", "/one 0,/one,0");
        await browser.ClickAsync("a");
        await browser.ExpectAsync("document.querySelector('p').textContent", "/two 0");
        await browser.EvaluateAsync("history.go(-2)");
        await browser.ExpectAsync("[location.pathname, Math.round(scrollY), errors.length]", "/,2900,0");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Each_click_runs_once_across_a_lost_answer_a_break_and_a_restart(bool polls)
    {
        Wire.RefusesUpgrades = polls;
        await ShowAsync(null, "/one");
        Wire.LosesDownloads = true;
        await browser.ClickAsync("#inc");
        Wire.IsDown = true;
        Wire.Cut();
        await browser.ExpectAsync(IsLive, "false");
        await browser.ClickAsync("#inc");
        await ReconnectAsync();
        await browser.ExpectAsync("document.querySelector('p').textContent", "/one 2");

        await _site.DisposeAsync();
        await browser.ClickAsync("#inc");
        Wire.Target = (_site = await StartSiteAsync()).Url;
        await ReconnectAsync();
        await browser.ExpectAsync("[document.querySelector('p').textContent, errors.length]", "/one 3,0");
    }

    private Task<TestSite> StartSiteAsync() => TestSite.StartAsync(
        app =>
        {
            app.MapPage<ScenePage>("/");
            app.MapPage<CountPage>("/{name:alpha}");
        },
        builder => builder.Services.AddSingleton(new Scene(_ => _render(), null)));

    // The list of errors is lost in a reload, so reading it also shows that there was none.
    private async Task ShowAsync(Func<DomElement> render, string path = "/")
    {
        _render = render;
        await browser.GoToAsync(Wire.Url + path);
        await browser.EvaluateAsync("(window.errors = [], addEventListener('error', event => errors.push(event.message)))");
        await browser.ExpectAsync(IsLive, "true");
    }

    private async Task ReconnectAsync()
    {
        Wire.IsDown = Wire.RefusesSockets = Wire.LosesDownloads = false;
        await browser.EvaluateAsync("dispatchEvent(new Event('online'))");
        await browser.ExpectAsync(IsLive, "true");
    }

    private Task<string> RoundTripAsync() => browser.EvaluateAsync("ActorReactive.call('roundTrip')");
}
