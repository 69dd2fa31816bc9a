using ActorReactive.Dom;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class EventTests : ClientTest
{
    private readonly TaskCompletionSource _gate = new(TaskCreationOptions.RunContinuationsAsynchronously);

    [Fact]
    public async Task Focus_key_input_change_and_blur_carry_their_data()
    {
        var tab = await ShowAsync(() => Div(
            Input().Id("box")
                .OnFocus(e => Note($"focus {e.TargetId}"))
                .OnKeyDown(e => Note($"key {e.Key} {e.Code} {e.ShiftKey}"), new() { Keys = "Shift+a" })
                .OnInput(e => Note($"input {e.Value}"))
                .OnChange(e => Note($"change {e.Value}"))
                .OnBlur(e => Note($"blur {e.Value}")),
            Input().Id("tick").Type("checkbox").OnChange(e => Note($"tick {e.Checked}")),
            Select(Option("a"), Option("b"), Option("c")).Id("many").Set("multiple").OnChange(e => Note(string.Join('+', e.Values)))));
        await tab.PressAsync("#box", "Shift+A");
        await tab.CheckAsync("#tick");
        await tab.SelectOptionAsync("#many", ["a", "c"]);
        await ExpectNotesAsync(tab, "focus box", "key A KeyA True", "input A", "change A", "blur A", "tick True", "a+c");
    }

    [Fact]
    public async Task Clicks_and_pointer_events_carry_position_button_modifiers_and_value()
    {
        var tab = await ShowAsync(() => Div(
            Canvas().Id("pad").On("pointerdown", e => Note($"down {e.Button} {e.OffsetX},{e.OffsetY} {e.ClientX - e.OffsetX} {e.AltKey}")).On("pointerenter", () => Note("enter")),
            Button(Span("Buy")).Value("sku-7").OnClick(e => Note($"click {e.Value} {e.CtrlKey}")).OnDoubleClick(() => Note("double"))));
        await tab.ClickAsync("#pad", new() { Position = new() { X = 30, Y = 20 }, Button = MouseButton.Middle, Modifiers = [KeyboardModifier.Alt] });
        await tab.DblClickAsync("span");
        await ExpectNotesAsync(tab, "enter", "down 1 30,20 8 True", "click sku-7 False", "click sku-7 False", "double");
    }

    [Fact]
    public async Task A_submit_carries_its_fields_and_its_button_and_loads_no_page()
    {
        var tab = await ShowAsync(() => Form(
                Input().Name("__proto__").Value("text"),
                Input().Name("tag").Type("checkbox").Value("x").Set("checked"),
                Input().Name("tag").Type("checkbox").Value("y"),
                Input().Name("tag").Type("checkbox").Value("z").Set("checked"),
                Button("Save").Name("verb").Value("save"))
            .OnSubmit(e => Note($"{e.Field("__proto__")} {string.Join('+', e.Fields("tag"))} {e.Field("verb")}")));
        await tab.ClickAsync("button");
        await ExpectNotesAsync(tab, "text x+z save");
        Assert.Equal(Wire.Url + "/", tab.Url);
    }

    [Fact]
    public async Task Key_filters_pass_exact_combinations_and_prevent_only_those()
    {
        var tab = await ShowAsync(() => Input().Id("box").OnKeyDown(e => Note(e.Key), new() { Keys = "escape Ctrl+k Space ? Ctrl++", PreventDefault = true }));
        await tab.FocusAsync("#box");
        foreach (var keys in new[] { "k", "Control+k", "Control+Alt+k", "Shift+Escape", "Escape", "Space", "Shift+?", "Control++", "j" })
        {
            await tab.Keyboard.PressAsync(keys);
        }

        await ExpectNotesAsync(tab, "k", "Escape", " ", "?", "+");
        Assert.Equal("kj", await tab.InputValueAsync("#box"));
    }

    [Fact]
    public async Task An_event_bubbles_to_the_window_in_order_unless_it_is_stopped_and_a_prevented_link_stays()
    {
        var tab = await ShowAsync(() => Div(
                Button("Pass").Id("pass").OnClick(() => Note("first")).OnClick(() => Note("second")),
                A("Stop").Href("/elsewhere").OnClick(() => Note("stopped"), new() { StopPropagation = true, PreventDefault = true }))
            .OnClick(() => Note("window"), new() { OnWindow = true })
            .OnClick(() => Note("parent")));
        await tab.ClickAsync("#pass");
        await tab.ClickAsync("a");
        await ExpectNotesAsync(tab, "first", "second", "parent", "window", "stopped");
    }

    [Fact]
    public async Task A_window_listener_hears_the_window_for_as_long_as_its_element_is_shown()
    {
        var isShown = new ReactiveVariable<bool>(true);
        var tab = await ShowAsync(() => Div(isShown.Get()
            ? P().On("resize", () => Note("resize"), new() { OnWindow = true }).OnKeyDown(() => { Note("escape"); isShown.Set(false); }, new() { OnWindow = true, Keys = "Escape" })
            : null));
        await tab.EvaluateAsync("dispatchEvent(new Event('resize'))");
        await tab.Keyboard.PressAsync("Escape");
        await RoundTripAsync(tab);
        await tab.Keyboard.PressAsync("Escape");
        await ExpectNotesAsync(tab, "resize", "escape");
        Assert.DoesNotContain(Site.Logs.Lines, line => line.Message.Contains("was dropped"));
    }

    [Fact]
    public async Task A_drop_carries_the_data_of_the_dragged_element()
    {
        var tab = await ShowAsync(() => Div(P("Card").Id("card").DragData("card-7"), P("Bin").Id("bin").OnDrop(e => Note(e.DragData))));
        await tab.DragAndDropAsync("#card", "#bin");
        await ExpectNotesAsync(tab, "card-7");
    }

    [Fact]
    public async Task A_custom_event_carries_its_detail_and_one_that_is_not_json_is_reported_without_harm()
    {
        var tab = await ShowAsync(() => Div().Id("map").On("moved", e => Note($"{e.Detail<Dictionary<string, int>>()["zoom"]}")));
        await tab.EvaluateAsync("map.dispatchEvent(new CustomEvent('moved', { detail: { zoom: 1n } })), map.dispatchEvent(new CustomEvent('moved', { detail: { zoom: 3 } }))");
        await ExpectNotesAsync(tab, "3");
        await tab.Expect("[data-pending], [data-slow]").ToHaveCountAsync(0);
        Assert.True(ScriptErrors.TryDequeue(out var error) && error.Contains("BigInt"));
    }

    [Fact]
    public async Task Load_events_and_focus_inside_a_shadow_root_reach_their_element()
    {
        var tab = await ShowAsync(() => Div(Iframe().Id("frame").On("load", () => Note("load")), Span().Id("widget").OnFocus(() => Note("focus"))));
        await tab.EvaluateAsync("widget.attachShadow({ mode: 'open' }).appendChild(document.createElement('input')).focus(), frame.src = '/app.js'");
        await ExpectNotesAsync(tab, "focus", "load");
    }

    [Fact]
    public async Task A_debounce_reports_the_last_edit_after_a_pause_or_ahead_of_the_next_action()
    {
        await Profile.Clock.InstallAsync();
        var text = new ReactiveVariable<string>("");
        var tab = await ShowAsync(() => Form(Input().Id("box").Value(
            text.Get(),
            typed =>
            {
                Note(typed);
                text.Set(typed);
            },
            new() { Debounce = TimeSpan.FromMilliseconds(300) })).OnSubmit(() => Note("submit")));
        await PauseClockAsync(tab);
        await tab.Locator("#box").PressSequentiallyAsync("a");
        await tab.Clock.RunForAsync(200);
        await tab.Keyboard.TypeAsync("b");
        await tab.Clock.RunForAsync(299);
        text.Set("from the server");
        await Site.Runtime.AfterFlushAsync();
        await ExpectNotesAsync(tab);
        Assert.Equal("ab", await tab.InputValueAsync("#box"));

        await tab.Clock.RunForAsync(1);
        await ExpectNotesAsync(tab, "ab");
        await tab.Keyboard.TypeAsync("c\n");
        await tab.Clock.RunForAsync(300);
        await ExpectNotesAsync(tab, "ab", "abc", "submit");
    }

    [Fact]
    public async Task A_throttle_reports_the_first_event_at_once_and_the_last_at_the_end_of_each_period()
    {
        await Profile.Clock.InstallAsync();
        var tab = await ShowAsync(() => Input().Id("box").OnInput(e => Note(e.Value), new() { Throttle = TimeSpan.FromMilliseconds(100) }));
        await PauseClockAsync(tab);
        await tab.Locator("#box").PressSequentiallyAsync("abc");
        await ExpectNotesAsync(tab, "a");
        await tab.Clock.RunForAsync(100);
        await tab.Keyboard.TypeAsync("d");
        await ExpectNotesAsync(tab, "a", "abc");
        await tab.Clock.RunForAsync(200);
        await tab.Keyboard.TypeAsync("e");
        await ExpectNotesAsync(tab, "a", "abc", "abcd", "abcde");
    }

    [Fact]
    public async Task A_double_click_on_a_slow_submit_runs_it_once_and_the_form_is_pending_until_it_ends()
    {
        var tab = await ShowAsync(() => Form(Button("Pay")).OnSubmit(() =>
        {
            Note("pay");
            return _gate.Task;
        }));
        await tab.DblClickAsync("button");
        await ExpectNotesAsync(tab, "pay");
        await tab.ClickAsync("form[data-pending] button");
        await ExpectNotesAsync(tab, "pay");
        _gate.SetResult();
        await tab.ClickAsync("form:not([data-pending]) button");
        await ExpectNotesAsync(tab, "pay", "pay");
    }

    [Fact]
    public async Task A_handler_that_throws_shows_a_notice_without_its_text_and_ends_the_pending_state()
    {
        var tab = await ShowAsync(() => Button("Fail").OnClick(async () =>
        {
            await _gate.Task;
            throw new InvalidOperationException("secret");
        }));
        await tab.ClickAsync("button");
        await tab.Expect("button[data-pending][data-slow]").ToHaveCountAsync(1);
        _gate.SetResult();
        await tab.Expect("#live-notice").ToHaveTextAsync("Something went wrong.");
        await tab.Expect("[data-pending], [data-slow]").ToHaveCountAsync(0);
    }

    [Theory]
    [InlineData(true, "Zoe Ann Bob", "Bob")]
    [InlineData(true, "Ann Cy", null)]
    [InlineData(false, "Zoe Ann Bob", "Bob")]
    public async Task Delete_while_the_list_changes_takes_the_row_that_was_seen_or_none(bool isKeyed, string changed, string? deleted)
    {
        var names = new ReactiveVariable<string>("Ann Bob Cy");
        var tab = await ShowAsync(() => Ul(names.Get().Split(' ').Select(name => Li(name, Button("Delete").OnClick(() => Note(name))).Key(isKeyed ? name : null))));
        Wire.LosesDownloads = true;
        names.Set(changed);
        await Site.Runtime.AfterFlushAsync();
        await tab.ClickAsync("li:nth-child(2):has-text('Bob') button");
        await DisconnectAsync(tab);
        await ConnectAsync(tab);
        await ExpectNotesAsync(tab, deleted is null ? [] : [deleted]);
    }
}
