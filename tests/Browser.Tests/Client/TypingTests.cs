using ActorReactive.Dom;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class TypingTests : ClientTest
{
    private const string Sentence = "the quick brown fox jumps over the lazy dog";

    private readonly ReactiveVariable<string> _text = new("");

    [Fact]
    public async Task Fast_typing_on_a_slow_link_into_a_box_that_the_server_changes_loses_nothing_and_keeps_the_caret()
    {
        var tab = await ShowAsync(Shouting);
        Wire.RoundTripMilliseconds = SlowLink;
        await tab.Locator("#box").PressSequentiallyAsync(Sentence, new() { Delay = 40 });
        await tab.Expect("#box").ToHaveValueAsync(Sentence.ToUpperInvariant());
        Assert.Equal(Sentence.ToUpperInvariant(), _text.Get());
        Assert.Equal(Sentence.Length, await CaretAsync(tab));

        await tab.EvaluateAsync("box.setSelectionRange(4, 4)");
        await tab.Keyboard.TypeAsync("very ", new() { Delay = 40 });
        await tab.Expect("#box").ToHaveValueAsync("THE VERY QUICK BROWN FOX JUMPS OVER THE LAZY DOG");
        await tab.Keyboard.TypeAsync("old ", new() { Delay = 40 });
        await tab.Expect("#box").ToHaveValueAsync("THE VERY OLD QUICK BROWN FOX JUMPS OVER THE LAZY DOG");
        Assert.Equal(13, await CaretAsync(tab));
    }

    [Fact]
    public async Task A_refused_character_goes_and_leaves_the_caret_where_it_was()
    {
        _text.Set("1234");
        var tab = await ShowAsync(() => Textarea().Id("box").Value(_text.Get(), text => _text.Set(string.Concat(text.Where(char.IsDigit)))));
        await tab.EvaluateAsync("box.focus(), box.setSelectionRange(2, 2)");
        await tab.Keyboard.TypeAsync("x");
        await tab.Expect("#box").ToHaveValueAsync("1234");
        Assert.Equal(2, await CaretAsync(tab));
    }

    [Fact]
    public async Task An_async_setter_holds_the_box_until_it_has_finished()
    {
        var gate = new TaskCompletionSource();
        var tab = await ShowAsync(() => Input().Id("box").Value(_text.Get(), async text =>
        {
            await gate.Task;
            _text.Set(text + "!");
        }));
        await tab.FillAsync("#box", "slow");
        await RoundTripAsync(tab);
        Assert.Equal("slow", await tab.InputValueAsync("#box"));
        gate.SetResult();
        await tab.Expect("#box").ToHaveValueAsync("slow!");
    }

    [Fact]
    public async Task A_box_that_the_server_rewrote_still_reports_one_change_when_it_is_left()
    {
        var tab = await ShowAsync(() => Div(Shouting(), Button("Next")).OnChange(e => Note(e.Value)));
        await tab.Locator("#box").PressSequentiallyAsync("ab");
        await tab.Expect("#box").ToHaveValueAsync("AB");
        await tab.Keyboard.PressAsync("Tab");
        await ExpectNotesAsync(tab, "AB");

        await tab.FocusAsync("#box");
        _text.Set("NOT BY THE USER");
        await tab.Expect("#box").ToHaveValueAsync("NOT BY THE USER");
        await tab.Keyboard.PressAsync("Tab");
        await ExpectNotesAsync(tab, "AB");
    }

    [Fact]
    public async Task Focus_stays_when_the_parent_is_redrawn_and_attributes_still_change()
    {
        var tab = await ShowAsync(() =>
        {
            var isLong = _text.Get().Length > 2;
            return Div(isLong ? P("Too long") : null, Shouting().Class("bad", isLong), isLong ? null : Hr()).Class("warned", isLong);
        });
        await tab.Locator("#box").PressSequentiallyAsync("abc");
        await tab.Expect(".warned > p + #box.bad").ToBeFocusedAsync();
    }

    [Fact]
    public async Task A_composition_outlives_patches_and_commits_once_while_its_input_events_flow()
    {
        var tab = await ShowAsync(() => Div(P(_text.Get()).Id("echo"), Shouting().Set("title", _text.Get())).On("compositionend", () => Note("committed")));
        var input = await Profile.NewCDPSessionAsync(tab);
        await tab.FocusAsync("#box");
        foreach (var draft in new[] { "n", "ni", "nih" })
        {
            await input.SendAsync("Input.imeSetComposition", new() { ["text"] = draft, ["selectionStart"] = draft.Length, ["selectionEnd"] = draft.Length });
            await tab.Expect("#echo").ToHaveTextAsync(draft.ToUpperInvariant());
            Assert.Equal(draft, await tab.InputValueAsync("#box"));
        }

        await input.SendAsync("Input.insertText", new() { ["text"] = "你好a" });
        await tab.Expect("#box").ToHaveValueAsync("你好A");
        await ExpectNotesAsync(tab, "committed");
    }

    [Fact]
    public async Task Text_and_clicks_from_before_the_socket_opens_are_kept_and_delivered_in_order()
    {
        var tab = await ShowUnconnectedAsync(() => Form(Shouting(), Button("Save")).OnSubmit(() => Note(_text.Get())));
        await tab.Locator("#box").PressSequentiallyAsync("early");
        await tab.Keyboard.PressAsync("Enter");
        await tab.Keyboard.TypeAsync(" bird");
        await ConnectAsync(tab);
        await tab.Expect("#box").ToHaveValueAsync("EARLY BIRD");
        await tab.Expect("#box").ToBeFocusedAsync();
        await ExpectNotesAsync(tab, "EARLY");
    }

    [Fact]
    public async Task A_value_filled_in_without_an_event_before_the_socket_opens_reaches_the_server()
    {
        var tab = await ShowUnconnectedAsync(() => Div(Shouting(), Input().Value("same", Note)));
        await tab.EvaluateAsync("box.value = 'restored'");
        await ConnectAsync(tab);
        await tab.Expect("#box").ToHaveValueAsync("RESTORED");
        await ExpectNotesAsync(tab);
    }

    [Fact]
    public async Task Unbound_controls_keep_what_was_entered_before_the_socket_opens()
    {
        var tab = await ShowUnconnectedAsync(() => Div(
            Textarea().Id("typed").Value("old"),
            Textarea().Id("focused").Value("kept"),
            Select(Option("a"), Option("b"), Option("c")).Id("picked").Value("b"),
            Select(Option("a"), Option("b")).Id("untouched").Value("b")));
        await tab.FillAsync("#typed", "new");
        await tab.SelectOptionAsync("#picked", "c");
        await tab.FocusAsync("#focused");
        await ConnectAsync(tab);
        Assert.Equal("new kept c b", await tab.EvaluateAsync<string>("[typed, focused, picked, untouched].map(control => control.value).join(' ')"));
    }

    [Fact]
    public async Task A_large_paste_is_taken_and_one_past_the_limit_is_refused_visibly_with_text_and_session_intact()
    {
        var tab = await ShowAsync(() => Div(Textarea().Id("box").Value(_text.Get(), _text.Set), P($"{_text.Get().Length}").Id("length")));
        var session = Session;
        await tab.FocusAsync("#box");
        await tab.Keyboard.InsertTextAsync(new string('a', 50_000));
        await tab.Expect("#length").ToHaveTextAsync("50000");

        // Fewer characters than the limit has bytes, but three bytes each.
        await tab.EvaluateAsync("box.hidden = true, box.value += '€'.repeat(350000), box.dispatchEvent(new Event('input', { bubbles: true }))");
        await tab.Expect("#live-notice").ToContainTextAsync("the limit is 1024 KB");
        await RoundTripAsync(tab);
        Assert.Equal(400_000, await tab.EvaluateAsync<int>("box.value.length"));

        await tab.EvaluateAsync("box.value = 'short', box.hidden = false");
        await tab.FillAsync("#box", "shorter");
        await tab.Expect("#length").ToHaveTextAsync("7");
        Assert.Same(session, Session);
    }

    [Fact]
    public async Task The_last_edit_arrives_even_after_more_offline_typing_than_the_outbox_holds()
    {
        Configure = builder => builder.Configuration["ActorReactive:Web:MaxEventsPerSecond"] = "100000";
        var tab = await ShowAsync(() => Input().Id("box").Value(_text.Get(), _text.Set));
        await DisconnectAsync(tab);
        await tab.EvaluateAsync("for (let n = 1; n <= 10050; n++) box.value = n, box.dispatchEvent(new Event('input', { bubbles: true }))");
        await EndSessionAsync();
        await ConnectAsync(tab);
        await EventuallyAsync(() => Assert.Equal("10050", _text.Get()));
    }

    [Fact]
    public async Task Half_an_emoji_is_replaced_and_does_not_cost_the_session()
    {
        var tab = await ShowAsync(() => Input().Id("box").Value("", Note));
        await tab.EvaluateAsync("box.value = 'a😀'.slice(0, 2), box.dispatchEvent(new Event('input', { bubbles: true }))");
        await ExpectNotesAsync(tab, "a\uFFFD");
    }

    private static Task<int> CaretAsync(IPage tab) => tab.EvaluateAsync<int>("box.selectionStart === box.selectionEnd ? box.selectionStart : -1");

    private DomElement Shouting() => Input().Id("box").Value(_text.Get(), text => _text.Set(text.ToUpperInvariant()));
}
