using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

/// <summary>A patch leaves the page as the parser, scripts and the user would expect to find it.</summary>
public sealed class ParsedAlikeTests : ClientTest
{
    private readonly ReactiveVariable<int> _step = new(0);
    private readonly ReactiveVariable<string> _text = new("1000");

    [Fact]
    public async Task An_element_that_a_patch_makes_behaves_as_the_same_markup_does_when_it_is_parsed()
    {
        AppScript = "customElements.define('fancy-button', class extends HTMLButtonElement { isFancy = true; }, { extends: 'button' })";
        DomElement Samples(int max) => Div(
            Input().Type("range").Set("value", 1000).Set("max", max),
            Input().Type("range").Set("max", max),
            Input().Type("range").Set("value", 0.25).Set("step", 0.25),
            Input().Type("range").Value("1500", _ => { }).Set("max", max),
            Video().Set("muted"),
            Button().Set("is", "fancy-button"));
        var tab = await ShowAsync(() => Root(Head(Script().Set("src", "/app.js")), Body(
            Samples(2000).Id("parsed"), _step.Get() > 0 ? Samples(2000).Id("made") : null, Samples(_step.Get() > 0 ? 2000 : 100).Id("changed"))));
        _step.Set(1);

        static string StateOf(string id) => $"Array.from(window.{id}?.children || [], e => e.isFancy || e.muted || e.value).join()";
        await ExpectValueAsync(tab, StateOf("parsed"), "1000,1000,0.25,1500,true,true");
        await ExpectValueAsync(tab, StateOf("made"), "1000,1000,0.25,1500,true,true");
        await ExpectValueAsync(tab, StateOf("changed"), "1000,1000,0.25,1500,true,true");
    }

    [Fact]
    public async Task What_a_script_adds_to_a_list_attribute_outlives_connecting_patches_and_a_resend()
    {
        var tab = await ShowUnconnectedAsync(() => Div(
            P().Id("box").Class(_step.Get() < 3 ? $"fixed step{_step.Get()}" : null).Set("aria-describedby", $"hint{_step.Get()}"),
            _step.Get() > 0 ? P().Id("styled").Set("style", _step.Get() switch { 1 => "color: red; width: 1px", 2 => "color: blue", _ => null }) : null));
        await tab.EvaluateAsync("box.classList.add('early')");
        await ConnectAsync(tab);
        await tab.EvaluateAsync("box.classList.add('show'), box.setAttribute('aria-describedby', 'hint0 tip')");
        _step.Set(1);
        await ExpectValueAsync(tab, "box.className + '|' + box.getAttribute('aria-describedby')", "fixed early show step1|tip hint1");

        await tab.EvaluateAsync("styled.style.top = '5px'");
        await ResendAsync(() => _step.Set(2));
        await ExpectValueAsync(tab, "box.className + '|' + styled.style.cssText", "fixed early show step2|color: blue; top: 5px;");
        _step.Set(3);
        await ExpectValueAsync(tab, "box.className + '|' + styled.style.cssText", "early show|top: 5px;");
    }

    [Fact]
    public async Task Typing_wins_in_an_editable_element_on_a_slow_link_and_the_servers_text_shows_once_it_has_caught_up()
    {
        var tab = await ShowAsync(() => Editable(text => text.Replace("x", "")));
        Wire.RoundTripMilliseconds = SlowLink;
        await tab.ClickAsync("#box");
        await tab.Keyboard.TypeAsync("abc de", new() { Delay = 40 });
        await RoundTripAsync(tab);
        Assert.Equal(("1000abc de", "1000abc de"), (_text.Get(), await tab.InnerTextAsync("#box")));

        await tab.Keyboard.PressAsync("ArrowLeft");
        await tab.Keyboard.TypeAsync("x");
        await tab.Expect("#box").ToHaveTextAsync("1000abc de");
        await tab.Keyboard.TypeAsync("-");
        await RoundTripAsync(tab);
        Assert.Equal(("1000abc d-e", "1000abc d-e"), (_text.Get(), await tab.InnerTextAsync("#box")));

        await tab.Keyboard.PressAsync("Enter");
        await RoundTripAsync(tab);
        Assert.Equal("1000abc d-\ne", _text.Get());
        _text.Set("new");
        await ExpectValueAsync(tab, "box.innerHTML", "new");
    }

    [Fact]
    public async Task Text_typed_into_an_editable_element_before_the_socket_opens_is_kept()
    {
        var tab = await ShowUnconnectedAsync(() => Editable(text => text));
        await tab.ClickAsync("#box");
        await tab.Keyboard.TypeAsync("ab");
        await ConnectAsync(tab);
        await tab.Keyboard.TypeAsync("c");
        await RoundTripAsync(tab);
        Assert.Equal(("1000abc", "1000abc"), (_text.Get(), await tab.InnerTextAsync("#box")));
    }

    [Fact]
    public async Task An_editable_element_that_the_page_only_listens_to_keeps_what_is_typed()
    {
        var tab = await ShowAsync(() => Div(B("bold")).Id("box").Set("contenteditable", "true").OnInput(e => Note(e.Value)));
        await tab.ClickAsync("#box");
        await tab.Keyboard.TypeAsync("er");
        await ExpectNotesAsync(tab, "bolde", "bolder");
        Assert.Equal("<b>bolder</b>", await tab.InnerHTMLAsync("#box"));
    }

    private DomElement Editable(Func<string, string> filter) => Div(_text.Get()).Id("box").Set("contenteditable", "true").OnInput(e => _text.Set(filter(e.Value)));
}
