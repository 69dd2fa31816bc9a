using ActorReactive.Dom;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using Akka.Actor;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class ConnectionTests : ClientTest
{
    private readonly ReactiveVariable<int> _count = new(0);

    [Fact]
    public async Task An_event_lost_on_the_way_up_runs_once()
    {
        var tab = await ShowAsync(Counter);
        Wire.LosesUploads = true;
        await tab.ClickAsync("#inc");
        await DisconnectAsync(tab);
        Assert.Equal(0, _count.Get());
        await ConnectAsync(tab);
        await ExpectCountAsync(tab, 1);
    }

    [Fact]
    public async Task An_event_whose_acknowledgement_is_lost_on_the_way_down_runs_once()
    {
        var tab = await ShowAsync(Counter);
        Wire.LosesDownloads = true;
        await tab.ClickAsync("#inc");
        await EventuallyAsync(() => Assert.Equal(1, _count.Get()));
        await DisconnectAsync(tab);
        await tab.Expect("#inc[data-pending] + #count").ToHaveTextAsync("0");
        await ConnectAsync(tab);
        await ExpectCountAsync(tab, 1);
        await tab.Expect("[data-pending]").ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Clicks_while_offline_wait_behind_a_notice_and_run_once_when_the_link_returns_by_itself()
    {
        var tab = await ShowAsync(Counter);
        await DisconnectAsync(tab);
        await tab.ClickAsync("#inc", new() { ClickCount = 3 });
        await tab.Expect("#live-notice[role=status]").ToHaveTextAsync("Reconnecting…");
        Wire.IsDown = false;
        await tab.WaitLiveAsync();
        await tab.Expect("#live-notice").ToHaveCountAsync(0);
        await ExpectCountAsync(tab, 3);
    }

    [Fact]
    public async Task Every_click_of_a_stream_runs_once_and_in_order_across_many_cuts()
    {
        var tab = await ShowAsync(() => Div($"{_count.Get()}").Id("target").On("step", e =>
        {
            Note($"{e.Detail<int>()}");
            _count.Update(n => n + 1);
        }));
        Wire.RoundTripMilliseconds = 10;
        for (var cut = 0; cut < 8; cut++)
        {
            await tab.EvaluateAsync("from => { for (let n = from; n < from + 50; n++) target.dispatchEvent(new CustomEvent('step', { detail: n })); }", cut * 50);
            await NotedAsync($"{(cut * 50) + cut}");
            await DisconnectAsync(tab);
            await ConnectAsync(tab);
        }

        await ExpectNotesAsync(tab, [.. Enumerable.Range(0, 400).Select(n => $"{n}")]);
    }

    [Fact]
    public async Task The_heartbeat_finds_a_link_that_died_without_closing()
    {
        await Profile.Clock.InstallAsync();
        var tab = await ShowAsync(Counter);
        await PauseClockAsync(tab);
        Wire.LosesUploads = Wire.LosesDownloads = true;
        _count.Set(7);
        await tab.Clock.RunForAsync(10_000);
        await tab.Expect("html[data-live]").ToHaveCountAsync(1);
        await tab.Clock.RunForAsync(21_000);
        await tab.WaitOfflineAsync();
        await tab.Clock.ResumeAsync();
        await DisconnectAsync(tab);
        await ConnectAsync(tab);
        await ExpectCountAsync(tab, 7);
    }

    [Fact]
    public async Task An_idle_tab_on_a_sound_link_keeps_its_socket()
    {
        await Profile.Clock.InstallAsync();
        await StartAsync(app => app.MapPage<ScenePage>("/"), _ => Counter());
        var tab = await Profile.NewPageAsync();
        var sockets = 0;
        tab.WebSocket += (_, socket) =>
        {
            sockets++;
            socket.FrameReceived += (_, frame) => Note(frame.Text);
        };
        await tab.GotoAsync(Wire.Url);
        await tab.WaitLiveAsync();
        await PauseClockAsync(tab);
        for (var beat = 1; beat <= 3; beat++)
        {
            await RoundTripAsync(tab);
            await tab.Clock.RunForAsync(22_000);
            await EventuallyAsync(() => Assert.Equal(beat, Notes.Count(frame => frame == "[]")));
        }

        Assert.Equal(1, sockets);
    }

    [Fact]
    public async Task A_phone_that_slept_for_two_minutes_has_the_same_page_and_state_with_no_reload()
    {
        var time = new FakeTimeProvider();
        Configure = builder => builder.Services.AddSingleton<TimeProvider>(time);
        await Profile.Clock.InstallAsync();
        var tab = await ShowAsync(() => Div(Counter(), Input().Id("draft")));
        var session = Session;
        await tab.FillAsync("#draft", "half a thou");
        await DisconnectAsync(tab);
        await EventuallyAsync(() => Assert.Null(session.Frames.Link));
        time.Advance(TimeSpan.FromMinutes(2));
        await tab.Clock.FastForwardAsync("02:00");
        Wire.IsDown = false;
        await tab.EvaluateAsync("document.dispatchEvent(new Event('visibilitychange'))");
        await tab.ClickAsync("#inc");
        await ExpectCountAsync(tab, 1);
        Assert.Same(session, Session);
        Assert.Equal("half a thou", await tab.InputValueAsync("#draft"));
    }

    [Fact]
    public async Task A_crashed_page_actor_resends_the_page_and_keeps_focus_drafts_and_what_scripts_added()
    {
        // Not reactive, so only a render from scratch shows a change.
        var hasNews = false;
        var tab = await ShowAsync(() => Div(hasNews ? P("news") : null, Form(Input()), P("footer"), Details().Set("open", !hasNews), Counter()));
        await tab.FillAsync("input", "draft");
        await tab.EvaluateAsync("document.querySelector('form').dataset.mine = 'yes'");
        var session = Session;
        hasNews = true;
        session.Actor.Tell(Kill.Instance);
        await tab.Expect("p + form[data-mine] > input").ToBeFocusedAsync();
        Assert.Equal("draft", await tab.InputValueAsync("input"));
        await tab.Expect("details:not([open])").ToHaveCountAsync(1);
        await tab.ClickAsync("#inc");
        await ExpectCountAsync(tab, 1);
        Assert.Same(session, Session);
    }

    [Fact]
    public async Task A_frame_that_cannot_be_applied_is_reported_and_the_tab_recovers_with_a_new_session()
    {
        var tab = await ShowAsync(() => Div(Counter(), _count.Get() > 0 ? Hr() : null));
        var session = Session;
        await tab.EvaluateAsync("void (document.createElement = () => { delete document.createElement; throw new Error('broken once'); })");
        _count.Set(1);
        await tab.Expect("hr").ToHaveCountAsync(1);
        await tab.ClickAsync("#inc");
        await ExpectCountAsync(tab, 2);
        Assert.DoesNotContain(session, Site.Pages.All());
        Assert.True(ScriptErrors.TryDequeue(out var error) && error.Contains("broken once"));
    }

    [Fact]
    public async Task A_large_frame_arrives_whole_and_ahead_of_the_small_ones_after_it()
    {
        var text = new ReactiveVariable<string>("");
        var tab = await ShowAsync(() => Div(P(text.Get()).Set("hidden"), Counter()));
        var large = string.Concat(Enumerable.Range(0, 60_000).Select(n => $"€{n}😀"));
        text.Set(large);
        await Site.Runtime.AfterFlushAsync();
        _count.Set(1);
        await tab.Expect("#count").ToHaveTextAsync("1");
        Assert.Equal(large, await tab.TextContentAsync("p"));
    }

    [Fact]
    public async Task An_order_to_reload_is_followed_but_does_not_cancel_a_form_that_is_being_posted()
    {
        var mayAnswer = new TaskCompletionSource<string>();
        await StartAsync(
            app =>
            {
                app.MapPage<ScenePage>("/");
                app.MapPost("/leave", () =>
                {
                    Note("posted");
                    return mayAnswer.Task;
                });
            },
            _ => Form(Button("Leave")).Set("method", "post").Set("action", "/leave"));
        var tab = await OpenAsync(Site.Url);
        var first = Session;
        first.Frames.Link.Close(CloseReason.Reload);
        await EventuallyAsync(() => Assert.NotSame(first, Assert.Single(Site.Pages.All(), session => session.Frames.Link is not null)));
        await tab.WaitLiveAsync();

        // A tab cannot be asked anything while it loads, so it tells when it has heard the order and had time to act.
        tab.Console += (_, message) => Note(message.Text);
        await tab.EvaluateAsync("""
            new MutationObserver(() => setTimeout(console.log, 50, 'closed')).observe(document.documentElement, { attributeFilter: ['data-live'] });
            void setTimeout(() => document.querySelector('button').click());
            """);
        await NotedAsync("posted");
        Site.Pages.All().Single(session => session.Frames.Link is not null).Frames.Link.Close(CloseReason.Reload);
        await NotedAsync("closed");
        mayAnswer.SetResult("left");
        await tab.Expect("body").ToHaveTextAsync("left");
    }

    [Fact]
    public async Task A_frozen_tab_is_sent_a_few_frames_and_shows_the_latest_state_when_it_wakes()
    {
        var tab = await ShowAsync(Counter);
        var debugger = await Profile.NewCDPSessionAsync(tab);
        debugger.Event("Debugger.paused").OnEvent += (_, _) => Note("frozen");
        await debugger.SendAsync("Debugger.enable");
        await debugger.SendAsync("Debugger.pause");
        await NotedAsync("frozen");
        for (var n = 1; n <= 300; n++)
        {
            _count.Set(n);
            await Site.Runtime.AfterFlushAsync();
        }

        Assert.InRange(Session.Frames.Window.LastSent, 2, 1 + FrameWindow.BackgroundFrames);
        await debugger.SendAsync("Debugger.disable");
        await tab.Expect("#count").ToHaveTextAsync("300");
    }

    [Fact]
    public async Task A_flood_of_writes_costs_few_renders_and_its_last_value_shows()
    {
        var renders = 0;
        var tab = await ShowAsync(() =>
        {
            renders++;
            return Counter();
        });
        await Task.Run(() =>
        {
            for (var n = 1; n <= 200_000; n++)
            {
                _count.Set(n);
            }
        });
        await ExpectCountAsync(tab, 200_000);
        Assert.InRange(renders, 2, 2_000);
    }

    private async Task ExpectCountAsync(IPage tab, int count)
    {
        await RoundTripAsync(tab);
        await tab.Expect("#count").ToHaveTextAsync($"{count}");
        Assert.Equal(count, _count.Get());
    }

    private DomElement Counter() => Div(Button("+").Id("inc").OnClick(() => _count.Update(n => n + 1)), Span($"{_count.Get()}").Id("count"));
}
