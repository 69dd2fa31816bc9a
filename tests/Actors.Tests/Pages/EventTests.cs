using System.Text.Json;
using ActorReactive.Dom;
using ActorReactive.Hosting.Testing;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using Akka.Actor;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class EventTests : PageTest
{
    private readonly List<string> _ran = [];

    [Fact]
    public async Task Handlers_of_one_event_run_in_order_also_when_one_is_async_or_throws()
    {
        var gate = Gate();
        var page = await OpenAsync(() => Div(Button()
            .OnClick(() => _ran.Add("first"))
            .OnClick(async () =>
            {
                await gate.Task;
                _ran.Add("second");
            })
            .OnClick(new Action(() => throw new InvalidOperationException("secret")))
            .OnClick(click => _ran.Add(click.Type))));

        await page.ClickAsync("button");
        Assert.Equal(["first"], _ran);
        gate.SetResult();
        await page.WaitForHandlersAsync();

        Assert.Equal(["first", "second", "click"], _ran);
        Assert.Equal("Something went wrong.", page.Notice);
    }

    [Fact]
    public async Task The_page_renders_and_takes_events_while_a_handler_waits_and_each_stretch_is_one_frame()
    {
        var gate = Gate();
        ReactiveVariable<int> a = new(0), b = new(0), other = new(0);
        var page = await OpenAsync(() => Div(
            $"{a.Get()}{b.Get()}{other.Get()}",
            Button().Id("slow").OnClick(async () =>
            {
                a.Set(1);
                b.Set(1);
                await gate.Task;
                _ran.Add(SynchronizationContext.Current.GetType().Name);
                a.Set(2);
                b.Set(2);
            }),
            Button().Id("quick").OnClick(() => other.Set(1))));
        List<string> shown = [];
        page.Browser.Applied += _ => shown.Add(page.Text("div"));

        await page.ClickAsync("#slow");
        await page.ClickAsync("#quick");
        gate.SetResult();
        await page.WaitForHandlersAsync();

        Assert.Equal(["110", "111", "221"], shown.Distinct());
        Assert.Equal([nameof(PageContext)], _ran);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_click_goes_to_the_row_the_user_saw_or_to_none(bool keyed)
    {
        ReactiveVariable<string[]> names = new(["a", "b", "c"]);
        var page = await OpenAsync(() => Ul(Fragment(names.Get().Select(name => Li(name).Key(keyed ? name : null).OnClick(() => _ran.Add(name))))));
        page.Browser.IsFrozen = true;
        names.Set(["b"]);
        await page.FlushAsync();
        names.Set(["x", "b"]);
        await page.FlushAsync();

        await page.ClickAsync(keyed ? "li:nth-child(2)" : "li:nth-child(1)");
        await page.ClickAsync("li:nth-child(3)");

        Assert.Equal([keyed ? "b" : "a"], _ran);
    }

    [Fact]
    public async Task A_closure_that_changed_with_no_visible_change_is_the_one_that_runs()
    {
        ReactiveVariable<string> hidden = new("old");
        var page = await OpenAsync(() => Div(hidden.Get() is var value ? Button().OnClick(() => _ran.Add(value)) : null));
        var frames = Record(page);

        hidden.Set("new");
        await page.FlushAsync();
        Assert.Empty(frames);

        await page.ClickAsync("button");
        Assert.Equal(["new"], _ran);
    }

    [Fact]
    public async Task Quick_edits_of_two_fields_of_one_record_lose_neither()
    {
        ReactiveVariable<(string First, string Last)> name = new(("", ""));
        var page = await OpenAsync(() => name.Get() is var now
            ? Div(Input().Id("first").Value(now.First, text => name.Set(now with { First = text })), Input().Id("last").Value(now.Last, text => name.Set(now with { Last = text })))
            : null);
        page.Browser.IsFrozen = true;

        await page.TypeAsync("#first", "Ada");
        await page.TypeAsync("#last", "King");

        Assert.Equal(("Ada", "King"), name.Get());
    }

    [Fact]
    public async Task An_event_that_is_sent_again_runs_once_and_a_gap_ends_the_session()
    {
        var page = await OpenAsync(() => Div(Button().OnClick(() => _ran.Add("click"))));
        var session = page.Browser.Session;
        ElementEvent Click(int sequence) => new(page.Browser, 1, sequence, 2, 1, "click", [0], default);

        session.Actor.Tell(Click(1));
        session.Actor.Tell(Click(1));
        session.Actor.Tell(Click(2));
        session.Actor.Tell(Click(4));
        await Stopped(session);

        Assert.Equal(["click", "click"], _ran);
        Assert.Equal(CloseReason.Violation, page.Browser.ClosedWith);
    }

    [Theory]
    [InlineData("#enabled", "click", 0, "", true)]
    [InlineData("#enabled", "click", 1, "", false)]
    [InlineData("#enabled", "keydown", 0, "", false)]
    [InlineData("#disabled", "click", 0, "", false)]
    [InlineData("#in-fieldset", "click", 0, "", false)]
    [InlineData("#in-region", "click", 0, "", false)]
    [InlineData("#readonly", "input", 0, "x", false)]
    [InlineData("select", "input", 0, "offered", true)]
    [InlineData("select", "input", 0, "by text", true)]
    [InlineData("select", "input", 0, "in a region", true)]
    [InlineData("select", "input", 0, "invented", false)]
    [InlineData("select", "input", 0, "", false)]
    [InlineData("select", "input", 0, "greyed", false)]
    [InlineData("select", "input", 0, "in a greyed group", false)]
    public async Task A_browser_can_fire_only_what_the_page_offered(string selector, string name, int listener, string value, bool runs)
    {
        DomElement Clickable(string id) => Button().Id(id).OnClick(() => _ran.Add(id));
        var page = await OpenAsync(() => Div(
            Clickable("enabled"),
            Clickable("disabled").Disabled(),
            Fieldset(Clickable("in-fieldset"), Live.Region(() => Live.Region(() => Clickable("in-region")))).Disabled(),
            Input().Id("readonly").Value("", _ran.Add).ReadOnly(),
            Select(
                Option("A").Value("offered"),
                Option(" by\n text "),
                Live.Region(() => Option("in a region")),
                Option("greyed").Disabled(),
                new DomElement("optgroup").Add(Option("in a greyed group")).Disabled()).Value("offered", _ran.Add)));

        page.Browser.Fire(page.Browser.Read(tree => Selectors.One(tree, selector)), name, [listener], new { value });
        await page.FlushAsync();

        Assert.Equal(runs ? 1 : 0, _ran.Count);
        Assert.False(page.Browser.IsBusy);
    }

    [Fact]
    public async Task A_second_click_finds_the_button_that_the_first_one_disabled()
    {
        ReactiveVariable<int> clicks = new(0);
        var page = await OpenAsync(() => Div(Button().Disabled(clicks.Get() > 0).OnClick(() => clicks.Update(n => n + 1))));
        page.Browser.IsFrozen = true;

        await Task.WhenAll(page.ClickAsync("button"), page.ClickAsync("button"));

        Assert.Equal(1, clicks.Get());
    }

    [Fact]
    public async Task Too_many_waiting_handlers_are_refused_with_a_notice()
    {
        Settings["MaxRunningHandlers"] = "2";
        var gate = Gate();
        var page = await OpenAsync(() => Div(Button().OnClick(() =>
        {
            _ran.Add("started");
            return gate.Task;
        })));

        await Task.WhenAll(page.ClickAsync("button"), page.ClickAsync("button"), page.ClickAsync("button"));

        Assert.Equal(2, _ran.Count);
        Assert.Contains("still busy", page.Notice);
        await Logs.WaitForAsync("max-running-handlers");
    }

    [Fact]
    public async Task A_form_reports_its_fields_and_events_bubble_until_stopped()
    {
        var page = await OpenAsync(() => Div(
            Form(Input().Name("title"), Input().Type("checkbox").Name("tag").Value("red"), Button("Add")).OnSubmit(submit => _ran.Add($"{submit.Field("title")} {submit.Field("tag")}")),
            A("stop").OnClick(() => _ran.Add("link"), new() { StopPropagation = true })).OnClick(() => _ran.Add("outer")));

        await page.TypeAsync("[name=title]", "milk");
        await page.ClickAsync("[name=tag]");
        await page.PressAsync("[name=title]", "Enter");
        await page.ClickAsync("a");

        Assert.Equal(["outer", "milk red", "link"], _ran);
    }

    [Fact]
    public async Task A_call_to_the_browser_gives_its_result_its_error_or_a_timeout()
    {
        Tab tab = null;
        var page = await OpenAsync(
            opened => (tab = opened) is null ? null : Div(),
            new() { BrowserFunctions = (name, argument) => name == "double" ? 2 * argument.GetInt32() : throw new JsonException("no such thing") });

        Assert.Equal(42, await Soon(tab.CallAsync<int>("double", 21)));
        Assert.Equal("no such thing", (await Assert.ThrowsAsync<BrowserException>(() => Soon(tab.CallAsync<int>("other")))).Message);

        page.Browser.IsFrozen = true;
        var (late, abandoned) = (tab.CallAsync<int>("double", 1, TimeSpan.FromSeconds(1)), tab.CallAsync<int>("double", 1));
        Time.Advance(TimeSpan.FromSeconds(1));
        Assert.Contains("\"double\"", (await Assert.ThrowsAsync<TimeoutException>(() => Soon(late))).Message);
        await page.DisposeAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Soon(abandoned));
    }
}
