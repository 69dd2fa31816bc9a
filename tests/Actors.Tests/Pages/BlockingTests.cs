using ActorReactive.Dom;
using ActorReactive.Pages.Sessions;
using Akka.Actor;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class BlockingTests : PageTest
{
    private static readonly ReactiveValue<string> Pending = new(result: null, blocking: true);
    private readonly ReactiveVariable<string> _data = new("ready");
    private readonly ReactiveVariable<int> _tick = new(0);

    [Fact]
    public async Task A_blocked_run_is_a_draft_whose_output_and_exception_are_dropped()
    {
        var page = await OpenAsync(() => Div(Live.Region(() => $"{_tick.Get()} "), Live.Region(() => _data.Get().ToUpperInvariant())));

        ReactiveScope.Batch(() =>
        {
            _data.SetValue(Pending);
            _tick.Set(1);
        });
        await page.FlushAsync();
        Assert.Equal("0 READY", page.Text("div"));

        _data.Set("new");
        await page.FlushAsync();
        Assert.Equal("1 NEW", page.Text("div"));
        Assert.DoesNotContain(Logs.Lines, line => line.Exception is not null);
    }

    [Fact]
    public async Task A_placeholder_stands_in_while_the_rest_of_the_page_goes_on()
    {
        var page = await OpenAsync(() => Div($"{_tick.Get()} ", Live.Loading(() => Live.Region(() => B(_data.Get())), () => I("wait"))));

        _data.SetValue(Pending);
        _tick.Set(1);
        await page.FlushAsync();
        Assert.Equal("<div>1 <i>wait</i></div>", Body(page));

        _data.Set("new");
        await page.FlushAsync();
        Assert.Equal("<div>1 <b>new</b></div>", Body(page));
    }

    [Fact]
    public async Task An_edit_is_not_acknowledged_until_the_frame_that_reflects_it()
    {
        var page = await OpenAsync(() => Div(Input().Value(_data.Get(), _ => _data.SetValue(Pending))));

        await page.TypeAsync("input", "x");
        Assert.True(page.Browser.IsBusy);

        _data.Set("X");
        await page.FlushAsync();
        Assert.Equal((false, "X"), (page.Browser.IsBusy, page.Value("input")));
    }

    [Fact]
    public async Task The_first_response_waits_for_data()
    {
        var first = await RespondAsync(() => Div(Live.Loading(() => _data.Get(), () => "wait")));
        _data.Set("loaded");
        Assert.Equal("loaded", (await Soon(first)).Document.Element("body").Text());
    }

    [Theory]
    [InlineData(true, "wait")]
    [InlineData(false, "Loading…")]
    public async Task The_first_response_goes_out_at_its_deadline(bool hasPlaceholder, string expected)
    {
        var first = await RespondAsync(() => Div(hasPlaceholder ? Live.Loading(() => _data.Get(), () => "wait") : _data.Get()));
        Time.Advance(Registry.Settings.FirstResponseDeadline);
        Assert.Equal(expected, (await Soon(first)).Document.Element("body").Text());
    }

    private async Task<Task<FirstResponse>> RespondAsync(Func<DomElement> document)
    {
        _data.SetValue(Pending);
        var session = await OpenSessionAsync(document);
        var first = session.Actor.Ask<FirstResponse>(new RenderFirstResponse(_ => null));
        await session.Actor.Ask<ActorIdentity>(new Identify(0));
        Assert.False(first.IsCompleted);
        return first;
    }
}
