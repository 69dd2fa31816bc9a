using System.Collections.Concurrent;
using ActorReactive.Dom;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class RestartTests : ClientTest
{
    private readonly TaskCompletionSource _gate = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public RestartTests() => Configure = builder => builder.Services.AddSingleton(_gate);

    [Fact]
    public async Task Several_tabs_keep_their_state_and_half_typed_text_through_a_restart_with_no_reload()
    {
        await StartDeskAsync();
        IPage[] tabs = [await OpenAsync(Wire.Url), await OpenAsync(Wire.Url), await OpenAsync(Wire.Url)];
        foreach (var (index, tab) in tabs.Index())
        {
            await tab.EvaluateAsync("window.isSameDocument = true");
            await tab.ClickAsync("#inc", new() { ClickCount = index + 1 });
            await tab.FillAsync("#text", $"half of {index}");
        }

        await Site.DisposeAsync();
        await StartDeskAsync();
        foreach (var (index, tab) in tabs.Index())
        {
            await tab.Keyboard.TypeAsync("!");
            await tab.ClickAsync("#inc");
            await tab.Expect("#state").ToHaveTextAsync($"{index + 2} half of {index}!");
            Assert.True(await tab.EvaluateAsync<bool>("window.isSameDocument"));
        }
    }

    [Fact]
    public async Task Clicks_during_a_planned_restart_arrive_once()
    {
        await StartDeskAsync();
        var tab = await OpenAsync(Wire.Url);
        await tab.ClickAsync("#inc");
        await tab.ClickAsync("#slow");
        await NotedAsync("slow");

        // The running handler keeps the old server draining, with its socket open.
        Site.Pages.Drain();
        await tab.ClickAsync("#inc", new() { ClickCount = 2 });
        _gate.SetResult();
        await tab.WaitOfflineAsync();
        await Site.DisposeAsync();
        await tab.ClickAsync("#inc");
        await StartDeskAsync();
        await ConnectAsync(tab);
        await ExpectNotesAsync(tab, "inc", "slow", "inc", "inc", "inc");
        await tab.Expect("#state").ToHaveTextAsync("4");
        await tab.Expect("#live-notice").ToHaveCountAsync(0);
    }

    [Fact]
    public async Task After_a_crash_an_event_in_flight_is_not_run_again_but_typed_text_is_sent_again()
    {
        await StartDeskAsync();
        var tab = await OpenAsync(Wire.Url);
        Wire.LosesDownloads = true;
        await tab.FillAsync("#text", "typed");
        await tab.ClickAsync("#inc");
        await NotedAsync("inc");
        await CrashAsync(tab);
        await ExpectNotesAsync(tab, "inc");
        await tab.Expect("#state").ToHaveTextAsync("0 typed");
        await tab.Expect("#live-notice").ToContainTextAsync("check that your last action");
    }

    [Fact]
    public async Task After_a_crash_text_that_was_acknowledged_but_not_yet_in_a_checkpoint_is_sent_again()
    {
        Configure += builder => builder.Configuration["ActorReactive:Pages:CheckpointInterval"] = "1h";
        await StartDeskAsync();
        var tab = await OpenAsync(Wire.Url);
        await tab.FillAsync("#text", "typed");
        await tab.Expect("#state").ToHaveTextAsync("0 typed");
        await CrashAsync(tab);
        await RoundTripAsync(tab);
        await tab.Expect("#state").ToHaveTextAsync("0 typed");
        Assert.Equal("typed", await tab.InputValueAsync("#text"));
    }

    [Fact]
    public async Task A_new_session_gives_no_click_or_text_to_a_row_that_now_shows_something_else()
    {
        var names = new ReactiveVariable<string[]>(["Ann", "Bob"]);
        var tab = await ShowAsync(() => Ul(names.Get().Select(name =>
            Li(name, Input().Name("note").Value("", text => Note($"{name}: {text}")), Button("Delete").OnClick(() => Note($"delete {name}"))).Key(name))));
        await DisconnectAsync(tab);
        await tab.ClickAsync("li:first-child button");
        await tab.FillAsync("li:first-child input", "for Ann");
        await EndSessionAsync();
        names.Set(["Bob", "Ann"]);
        await ConnectAsync(tab);
        await ExpectNotesAsync(tab);
        await tab.Expect("#live-notice").ToContainTextAsync("check that your last action");
    }

    [Fact]
    public async Task Back_to_a_cached_page_whose_session_has_ended_makes_it_live_by_itself()
    {
        await StartAsync(app =>
        {
            app.Use((context, next) =>
            {
                context.Response.OnStarting(() => Task.FromResult(context.Response.Headers.CacheControl = "private, max-age=600"));
                Note(context.Request.Headers.ContainsKey("Live-Visit") ? "visit" : context.Request.Path);
                return next(context);
            });
            app.MapPage<Desk>("/");
        });
        var tab = await OpenAsync(Wire.Url);
        await tab.GotoAsync(Wire.Url + "/app.js");
        await EventuallyAsync(() => Assert.Empty(Site.Pages.All()));
        await tab.GoBackAsync();
        await tab.ClickAsync("#inc");
        await tab.Expect("#state").ToHaveTextAsync("1");
        Assert.Single(Notes, "/");
    }

    [Fact]
    public async Task A_page_thawed_from_the_back_forward_cache_after_its_session_ended_resumes_from_its_checkpoint()
    {
        Configure += builder => builder.Configuration["ActorReactive:Pages:CheckpointInterval"] = "1ms";
        await StartDeskAsync();
        var tab = await Profile.NewPageAsync();
        var checkpoints = 0;
        tab.WebSocket += (_, socket) => socket.FrameReceived += (_, frame) => checkpoints += frame.Text?.Contains("\",1]") == true && frame.Text.Contains("\"keep\"") ? 1 : 0;
        await tab.GotoAsync(Wire.Url);
        await tab.ClickAsync("#inc");
        await EventuallyAsync(() => Assert.NotEqual(0, checkpoints));

        // Playwright turns that cache off, so its two events stand in for it.
        await tab.EvaluateAsync("dispatchEvent(new PageTransitionEvent('pagehide', { persisted: true }))");
        await tab.WaitOfflineAsync();
        await EndSessionAsync();
        await tab.EvaluateAsync("dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }))");
        await tab.ClickAsync("#inc");
        await tab.Expect("#state").ToHaveTextAsync("2");
    }

    [Fact]
    public async Task Every_session_that_a_reload_leaves_behind_is_disposed_and_collected()
    {
        const int Reloads = 25;
        ConcurrentQueue<WeakReference> pages = [];
        Configure = builder => builder.Services.AddSingleton(pages);
        await StartAsync(app => app.MapPage<Disposable>("/"));
        var tab = await OpenAsync(Site.Url);
        for (var i = 0; i < Reloads; i++)
        {
            await tab.ReloadAsync();
            await tab.WaitLiveAsync();
        }

        await EventuallyAsync(() =>
        {
            GC.Collect();
            Assert.Equal((Reloads, 1, 1), (Notes.Length, Site.Pages.All().Length, pages.Count(page => page.IsAlive)));
        });
    }

    private Task StartDeskAsync() => StartAsync(app => app.MapPage<Desk>("/"));

    // With the link down the tab hears nothing of the old server's orderly end.
    private async Task CrashAsync(IPage tab)
    {
        await DisconnectAsync(tab);
        await Site.DisposeAsync();
        await StartDeskAsync();
        await ConnectAsync(tab);
    }

    [Resumable]
    private sealed class Desk(Scene scene, TaskCompletionSource gate) : TestPage
    {
        private readonly ReactiveVariable<int> _count = new(0);
        private readonly ReactiveVariable<string> _text = new("");

        protected override DomElement Document() => Div(
            Button("+").Id("inc").OnClick(() =>
            {
                scene.Note("inc");
                _count.Update(n => n + 1);
            }),
            Button("Wait").Id("slow").OnClick(() =>
            {
                scene.Note("slow");
                return gate.Task;
            }),
            Input().Id("text").Value(_text.Get(), _text.Set),
            P($"{_count.Get()} {_text.Get()}").Id("state"));
    }

    private sealed class Disposable : Page, IDisposable
    {
        private static readonly ReactiveVariable<int> Everyone = new(0);
        private readonly Scene _scene;

        public Disposable(Scene scene, ConcurrentQueue<WeakReference> pages)
        {
            _scene = scene;
            pages.Enqueue(new(this));
        }

        public void Dispose() => _scene.Note("disposed");

        protected override DomElement Document() => Button($"{Everyone.Get()}").OnClick(Dispose);
    }
}
