using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class TabTests : PageTest
{
    [Fact]
    public async Task A_page_works_while_Akka_checks_that_creators_and_messages_can_be_serialised()
    {
        Hocon = "akka.actor { serialize-creators = on, serialize-messages = on }";
        var count = new ReactiveVariable<int>(0);
        var page = await OpenAsync(() => Button($"{count.Get()}").OnClick(() => count.Update(n => n + 1)));
        await page.ClickAsync("button");
        count.Update(n => n + 10);
        await page.FlushAsync();

        Assert.Equal("11", page.Text("button"));
    }

    [Fact]
    public async Task The_current_tab_follows_a_handler_onto_other_threads_and_no_further()
    {
        (Tab Own, Tab Seen) tabs = default;
        var page = await OpenAsync(tab => Button().OnClick(async () => tabs = (tab, await Task.Run(() => Tab.Current))));
        await page.ClickAsync("button");
        await page.WaitForHandlersAsync();

        Assert.NotNull(tabs.Own);
        Assert.Same(tabs.Own, tabs.Seen);
        Assert.Null(Tab.Current);
    }

    [Theory]
    [InlineData("completes")]
    [InlineData("fails")]
    [InlineData("hangs")]
    public async Task A_hold_lets_events_run_and_shows_nothing_until_it_ends(string ending)
    {
        var (count, until, ran) = (new ReactiveVariable<int>(0), Gate(), Gate());
        var page = await OpenAsync(() => Button($"{count.Get()}").OnClick(() => { count.Set(1); ran.SetResult(); }));
        var (session, frames) = (page.Browser.Session, Record(page));
        session.Tab.HoldFrames(until.Task);
        var click = page.ClickAsync("button");
        await Soon(ran.Task);
        await Akka.Actor.Futures.Ask(session.Actor, new Akka.Actor.Identify(0));
        Assert.Empty(frames);

        Action end = ending == "completes" ? until.SetResult : ending == "fails" ? () => until.SetException(new IOException()) : () => Time.Advance(session.Settings.CallTimeout);
        end();
        await Soon(click);
        Assert.Equal("1", page.Text("button"));
    }
}
