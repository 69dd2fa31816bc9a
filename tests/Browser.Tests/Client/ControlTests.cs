using ActorReactive.Dom;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class ControlTests : ClientTest
{
    private readonly ReactiveVariable<string> _text = new("");
    private readonly ReactiveVariable<bool> _flag = new(false);

    [Fact]
    public async Task A_checkbox_follows_the_user_and_the_server()
    {
        var tab = await ShowAsync(() => Input().Id("box").Type("checkbox").Checked(_flag.Get(), _flag.Set));
        await tab.CheckAsync("#box");
        await RoundTripAsync(tab);
        Assert.True(_flag.Get());
        _flag.Set(false);
        await tab.Expect("#box").Not.ToBeCheckedAsync();
    }

    [Fact]
    public async Task A_tick_that_the_setter_refuses_is_undone_although_the_tree_did_not_change()
    {
        var tab = await ShowAsync(() => Div(
            Input().Id("box").Type("checkbox").Checked(false, ticked => Note($"box {ticked}")),
            Input().Id("one").Type("radio").Name("group").Checked(true, ticked => Note($"one {ticked}")),
            Input().Id("two").Type("radio").Name("group").Checked(false, ticked => Note($"two {ticked}"))));
        await tab.ClickAsync("#box");
        await tab.ClickAsync("#two");
        await ExpectNotesAsync(tab, "box True", "two True");
        Assert.Equal("false,true,false", await tab.EvaluateAsync<string>("[box, one, two].map(control => control.checked).join()"));
    }

    [Fact]
    public async Task A_select_that_fills_a_second_is_cleared_with_it_by_the_server()
    {
        var city = new ReactiveVariable<string>("");
        var tab = await ShowAsync(() => Div(
            Select(Option(""), Option("France"), Option("Peru")).Id("country").Value(_text.Get(), _text.Set),
            Select(Option(""), _text.Get() == "Peru" ? Fragment(Option("Lima"), Option("Cusco")) : null).Id("city").Value(city.Get(), city.Set)));
        await tab.SelectOptionAsync("#country", "Peru");
        await tab.SelectOptionAsync("#city", "Cusco");
        await RoundTripAsync(tab);
        Assert.Equal("Cusco", city.Get());
        ReactiveScope.Batch(() => { _text.Set(""); city.Set(""); });
        await ExpectValueAsync(tab, "[country.selectedIndex, city.selectedIndex].join()", "0,0");
    }

    [Fact]
    public async Task A_select_shows_a_value_whose_option_comes_with_it_or_later()
    {
        var tab = await ShowAsync(() => Div(
            Select(Option("a"), _flag.Get() ? Option("b") : null).Id("bound").Value("b", Note),
            Select(Option("a"), _flag.Get() ? Option("b") : null).Id("plain").Value(_flag.Get() ? "b" : "a")));
        _flag.Set(true);
        await ExpectValueAsync(tab, "bound.value + plain.value", "bb");
    }

    [Fact]
    public async Task Unbound_controls_that_were_used_still_follow_a_change_of_their_attributes()
    {
        var tab = await ShowAsync(() => Div(
            Input().Id("line").Value(_flag.Get() ? "server" : ""),
            Textarea().Id("area").Value(_flag.Get() ? "server" : ""),
            Input().Id("tick").Type("checkbox").Set("checked", _flag.Get()),
            Select(Option("a"), Option("b").Set("selected", _flag.Get())).Id("list")));
        await tab.EvaluateAsync("line.value = area.value = 'user', tick.checked = false, list.value = 'b', list.value = 'a'");
        _flag.Set(true);
        await ExpectValueAsync(tab, "[line.value, area.value, tick.checked, list.value].join()", "server,server,true,b");
    }

    [Fact]
    public async Task One_input_can_turn_from_text_to_checkbox_to_unbound_and_back()
    {
        var tab = await ShowAsync(() => Div(_text.Get() switch
        {
            "checkbox" => Input().Type("checkbox").Checked(true, _ => { }),
            "unbound" => Input().Value("plain"),
            _ => Input().Value("bound", Note),
        }));
        _text.Set("checkbox");
        await tab.Expect("input[type=checkbox]").ToBeCheckedAsync();
        foreach (var (kind, shown) in new[] { ("", "bound"), ("unbound", "plain"), ("", "bound") })
        {
            _text.Set(kind);
            await tab.Expect("input:not([type])").ToHaveValueAsync(shown);
        }
    }

    [Fact]
    public async Task A_reset_button_tells_the_server_and_restores_the_same_value_however_the_form_came()
    {
        _text.Set("start");
        var tab = await ShowAsync(() => Div(Form(Input().Id("box").Value(_text.Get(), _text.Set), Button("Undo").Type("reset")).Key($"{_flag.Get()}")));
        foreach (var isPatchedIn in new[] { false, true })
        {
            _flag.Set(isPatchedIn);
            await RoundTripAsync(tab);
            await tab.FillAsync("#box", "changed");
            await RoundTripAsync(tab);
            await tab.ClickAsync("button");
            await EventuallyAsync(() => Assert.Equal("start", _text.Get()));
        }
    }

    [Fact]
    public async Task A_form_that_resets_on_submit_takes_the_next_entry_before_the_server_answers()
    {
        var tab = await ShowAsync(() => Form(Input().Id("box").Value(_text.Get(), _text.Set)).OnSubmit(
            () =>
            {
                Note(_text.Get());
                _text.Update(text => text == "refused" ? text : "");
            },
            new() { ResetForm = true }));
        Wire.RoundTripMilliseconds = SlowLink;
        await tab.FocusAsync("#box");
        await tab.Keyboard.TypeAsync("one\ntwo\n", new() { Delay = 60 });
        await ExpectNotesAsync(tab, "one", "two");
        Assert.Equal("", await tab.InputValueAsync("#box"));

        await tab.FillAsync("#box", "refused");
        await RoundTripAsync(tab);
        await tab.Keyboard.PressAsync("Enter");
        await tab.Expect("#box").ToHaveValueAsync("refused");
    }

    [Fact]
    public async Task Controls_named_like_a_forms_own_members_do_not_hinder_its_patches()
    {
        string[] names = ["remove", "style", "reset", "id", "action", "children", "submit"];
        var tab = await ShowAsync(() => Div(_text.Get() == "gone" ? null : Form(names.Select(name => Input().Name(name))).Set("style", _flag.Get() ? "opacity: 0.5" : null), Hr()));
        _flag.Set(true);
        await tab.Expect("form").ToHaveCSSAsync("opacity", "0.5");
        _text.Set("gone");
        await tab.Expect("form").ToHaveCountAsync(0);
    }
}
