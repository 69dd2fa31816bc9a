using ActorReactive.Dom;
using ActorReactive.Pages.Protocol;
using Akka.Actor;
using Akka.TestKit.Xunit2;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class FaultTests : PageTest
{
    private readonly ReactiveVariable<int> _value = new(1);

    [Fact]
    public async Task A_crashed_page_restarts_with_back_off_while_its_neighbour_notices_nothing()
    {
        var (crashing, neighbour) = (await OpenAsync(Counter), await OpenAsync(() => P("calm")));
        var (frames, neighbourFrames) = (Record(crashing), Record(neighbour));
        var probe = new TestKit(Runtime.System).CreateTestProbe();
        await probe.WatchAsync(crashing.Browser.Session.Actor);
        await probe.WatchAsync(neighbour.Browser.Session.Actor);

        crashing.Browser.Session.Actor.Tell(Kill.Instance);
        await crashing.ClickAsync("p");
        Assert.Equal((2, 0), (_value.Get(), frames.Count));

        Time.Advance(Registry.Settings.RestartBackoff);
        await crashing.FlushAsync();
        Assert.True(Assert.Single(frames).IsWholePage);
        _value.Set(7);
        await crashing.ClickAsync("p");

        Assert.Equal("8", crashing.Text("p"));
        Assert.Empty(neighbourFrames);
        neighbour.Browser.Session.Actor.Tell(new Identify("alive"), probe);
        Assert.NotNull((await probe.ExpectMsgAsync<ActorIdentity>(TimeSpan.FromSeconds(20))).Subject);
    }

    [Fact]
    public async Task A_second_crash_backs_off_for_longer_and_too_many_end_the_session()
    {
        Settings["MaxRestarts"] = "2";
        var page = await OpenAsync(Counter);
        var frames = Record(page);
        var session = page.Browser.Session;
        session.Actor.Tell(Kill.Instance);
        session.Actor.Tell(Kill.Instance);
        await page.FlushAsync();

        Time.Advance(Registry.Settings.RestartBackoff);
        await page.FlushAsync();
        Assert.Empty(frames);
        Time.Advance(Registry.Settings.RestartBackoff);
        await page.FlushAsync();
        Assert.Single(frames);

        session.Actor.Tell(Kill.Instance);
        await Stopped(session);
        Assert.Equal(CloseReason.Gone, page.Browser.ClosedWith);
    }

    [Fact]
    public async Task When_the_page_supervisor_is_killed_tabs_are_told_to_reopen_and_can()
    {
        var page = await OpenAsync(Counter);
        var supervisor = ((IInternalActorRef)page.Browser.Session.Actor).Parent;

        supervisor.Tell(Kill.Instance);
        await Soon(supervisor.WatchAsync());

        Assert.Equal(CloseReason.Gone, page.Browser.ClosedWith);
        Assert.Equal("1", (await OpenAsync(Counter)).Text("p"));
    }

    [Fact]
    public async Task When_the_graphs_supervisor_is_killed_pages_go_on_updating()
    {
        var page = await OpenAsync(Counter);
        var supervisor = Services.GetRequiredService<Akka.Hosting.ActorRegistry>().Get<ReactiveRuntime>();

        supervisor.Tell(Kill.Instance);
        await Soon(supervisor.WatchAsync());
        _value.Set(5);

        await page.WaitUntilAsync(() => page.Text("p") == "5");
    }

    [Theory]
    [InlineData("Production", false)]
    [InlineData("Development", true)]
    public async Task Exception_text_reaches_the_browser_only_in_Development(string environment, bool shown)
    {
        EnvironmentName = environment;
        var page = await OpenAsync(() => _value.Get() == 0 ? throw new InvalidOperationException("secret") : P().OnClick(new Action(() => throw new InvalidOperationException("secret"))));

        await page.ClickAsync("p");
        _value.Set(0);
        await page.FlushAsync();

        Assert.Equal((shown, shown), (page.Notice.Contains("secret"), Body(page).Contains("secret")));
        Assert.Equal("Something went wrong", page.Text("h1"));
        Assert.Equal(2, Logs.Lines.Count(line => line is { Level: LogLevel.Error, Exception.Message: "secret" }));
    }

    [Fact]
    public async Task A_page_that_fails_at_first_answers_500_and_recovers_when_its_input_changes()
    {
        _value.Set(0);
        var page = await OpenAsync(() => P($"{10 / _value.Get()}"));
        Assert.Equal(500, page.StatusCode);

        _value.Set(2);
        await page.FlushAsync();

        Assert.Equal("<p>5</p>", Body(page));
    }

    [Fact]
    public async Task The_nearest_boundary_shows_a_failure_and_the_content_returns_with_its_state()
    {
        var page = await OpenAsync(() => Div(Live.ErrorBoundary(
            () => Fragment("outer ", Live.ErrorBoundary(() => Fragment(new Faulty { Props = new("") }, Live.Region(() => $" {10 / _value.Get()}")), error => error.GetType().Name)),
            _ => "outer fallback")));
        await page.ClickAsync("button");

        _value.Set(0);
        await page.FlushAsync();
        Assert.Equal("outer DivideByZeroException", page.Text("div"));

        _value.Set(5);
        await page.FlushAsync();
        await page.ClickAsync("button");
        Assert.Equal("outer 2 2", page.Text("div"));
    }

    [Fact]
    public async Task A_fallback_that_throws_is_caught_by_the_next_boundary()
    {
        var page = await OpenAsync(() => Div(Live.ErrorBoundary(() => Live.ErrorBoundary(() => throw new InvalidOperationException(), _ => throw new FormatException()), error => error.GetType().Name)));
        Assert.Equal("FormatException", page.Text("div"));
    }

    [Theory]
    [InlineData("WillMount", true)]
    [InlineData("Equals", true)]
    [InlineData("DidMount", false)]
    [InlineData("WillUpdate", false)]
    [InlineData("DidUpdate", false)]
    [InlineData("WillUnmount", false)]
    [InlineData("Dispose", false)]
    public async Task A_callback_that_throws_is_logged_and_the_page_lives(string where, bool tripsBoundary)
    {
        var page = await OpenAsync(() => Div(Counter(), Section(Live.ErrorBoundary(() => _value.Get() < 3 ? new Faulty { Props = new(where) } : "gone", _ => "caught"))));
        var frames = Record(page);

        await page.ClickAsync("p");
        Assert.Equal(tripsBoundary ? "caught" : "0", page.Text("section"));
        await page.ClickAsync("p");

        Assert.Equal("3gone", page.Text("div"));
        Assert.DoesNotContain(frames, frame => frame.IsWholePage);
        Assert.Equal(LogLevel.Error, (await Logs.WaitForAsync($"fault in {where}")).Level);
    }

    [Fact]
    public async Task A_page_that_cannot_be_constructed_answers_500_and_says_why_in_the_log()
    {
        var page = await PageDriver.OpenAsync<NeedsMissingService>(Runtime);
        Assert.Equal(500, page.StatusCode);
        await Logs.WaitForAsync(nameof(IFormatProvider));
    }

    [Fact]
    public async Task An_async_void_that_throws_does_not_end_the_process()
    {
        static async void Careless()
        {
            await Task.Yield();
            throw new InvalidOperationException("careless");
        }

        var page = await OpenAsync(() => Div(Counter(), Button().OnClick(Careless)));
        await page.ClickAsync("button");
        await Logs.WaitForAsync("careless");
        await page.ClickAsync("p");
        Assert.Equal("2", page.Text("p"));
    }

    [Fact]
    public async Task Writing_while_rendering_is_an_error_that_says_what_to_do()
    {
        var page = await OpenAsync(() =>
        {
            _value.Set(2);
            return P();
        });

        Assert.Equal((500, 1), (page.StatusCode, _value.Get()));
        await Logs.WaitForAsync("Write in an event handler");
    }

    [Fact]
    public async Task A_callback_that_keeps_changing_its_parents_input_ends_in_a_named_error()
    {
        var page = await OpenAsync(() => Div(Live.Region(() => new Restless { Props = (_value, _value.Get()) })));
        _value.Set(2);
        await page.FlushAsync();

        await Logs.WaitForAsync("never settles");
        Assert.Equal("Something went wrong", page.Text("h1"));
    }

    [Fact]
    public async Task A_handler_that_never_finishes_is_reported()
    {
        // Held by the page: a fake timer that only an unreachable task leads to is finalised, and never rings.
        var never = Gate();
        var page = await OpenAsync(() => Div(Counter(), Button().OnClick(() => never.Task)));
        await page.ClickAsync("button");

        Time.Advance(Registry.Settings.SlowHandlerWarning);

        await Logs.WaitForAsync("A handler of click on Scripted has not finished after 10 s");
        await page.ClickAsync("p");
        Assert.Equal("2", page.Text("p"));
    }

    [Fact]
    public async Task Handlers_that_block_their_threads_are_reported_and_starve_no_other_page()
    {
        // The pool alone adds a thread or two a second, so it would need more than the time limit for these.
        const int Blockers = 100;
        Settings["SlowHandlerWarning"] = "200ms";
        using var release = new SemaphoreSlim(0);
        var allBlocked = Gate();
        var blocked = 0;
        var healthy = await OpenAsync(Counter);
        List<PageDriver> pages = [];
        for (var i = 0; i < Blockers; i++)
        {
            pages.Add(await OpenAsync(() => P().OnClick(() =>
            {
                _ = Interlocked.Increment(ref blocked) == Blockers && allBlocked.TrySetResult();
                release.Wait();
            })));
        }

        var clicks = pages.ConvertAll(page => page.ClickAsync("p"));
        try
        {
            await Soon(allBlocked.Task);
            _value.Set(9);
            await healthy.WaitUntilAsync(() => healthy.Text("p") == "9");
            await Logs.WaitForAsync("Scripted has held its thread");
        }
        finally
        {
            release.Release(Blockers);
        }

        await Task.WhenAll(clicks);
    }

    [Fact]
    public async Task A_host_that_stops_in_mid_render_still_unmounts_the_page_and_lets_awaits_finish()
    {
        using var proceed = new ManualResetEventSlim();
        var (rendering, awaited, finished) = (Gate(), Gate(), Gate());
        var page = await OpenAsync(() =>
        {
            if (_value.Get() == 2 && rendering.TrySetResult())
            {
                proceed.Wait();
            }

            return P(new Faulty { Props = new("Dispose") }).OnClick(async () =>
            {
                await awaited.Task;
                finished.SetResult();
            });
        });
        await page.ClickAsync("p");
        _value.Set(2);
        await Soon(rendering.Task);

        var stopping = StopHostAsync();
        proceed.Set();
        await Soon(stopping);
        awaited.SetResult();

        await Soon(finished.Task);
        await Logs.WaitForAsync("fault in Dispose");
        Assert.Empty(Registry.All());
    }

    private DomElement Counter() => P($"{_value.Get()}").OnClick(() => _value.Update(n => n + 1));

    private sealed class Fault(string where)
    {
        public void At(string here)
        {
            if (here == where)
            {
                throw new InvalidOperationException($"fault in {here}");
            }
        }

        public override bool Equals(object obj)
        {
            At("Equals");
            return false;
        }

        public override int GetHashCode() => 0;
    }

    private sealed class Faulty : Component<Fault>, IDisposable
    {
        private readonly ReactiveVariable<int> _clicks = new(0);

        public void Dispose() => Props.At(nameof(Dispose));

        protected override DomContent Render() => Button($"{_clicks.Get()}").OnClick(() => _clicks.Update(n => n + 1));

        protected override void WillMount() => Props.At(nameof(WillMount));

        protected override void DidMount() => Props.At(nameof(DidMount));

        protected override void WillUpdate() => Props.At(nameof(WillUpdate));

        protected override void DidUpdate() => Props.At(nameof(DidUpdate));

        protected override void WillUnmount() => Props.At(nameof(WillUnmount));
    }

    private sealed class Restless : Component<(ReactiveVariable<int> Variable, int Seen)>
    {
        protected override void WillUpdate() => Props.Variable.Update(n => n + 1);

        protected override DomContent Render() => $"{Props.Seen}";
    }

    private sealed class NeedsMissingService(IFormatProvider format) : Page
    {
        protected override DomElement Document() => P(1.ToString(format));
    }
}
