using ActorReactive.Pages.Components;
using ActorReactive.Tests.Users;
using ActorReactive.Web.Inspection.Views;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Inspection;

[Collection(nameof(InspectorTest))]
public sealed class PageListTests : InspectorTest
{
    [Fact]
    public async Task The_list_has_each_open_page_with_its_user_frames_render_time_and_the_bytes_its_socket_got()
    {
        var inspector = await OpenAsync<InspectorPage>();
        var tab = await (await SignInAsync("ann")).OpenAsync("/private");
        await tab.HearsAsync("acted 0");

        // Until then the acknowledgement may be in the mailbox.
        Assert.True(SpinWait.SpinUntil(() => Site.Pages.Find(tab.Token).Frames.Window.LastAcknowledged == 1, DeviceTab.Patience));
        await LookAsync(inspector);

        // The count is a sample, and a message may be passing through just as it is taken.
        for (var look = 0; look < 20 && Texts(inspector, "#pages td")[^1] != "0"; look++)
        {
            await LookAsync(inspector);
        }

        var cells = Texts(inspector, "#pages td");
        Assert.Equal(["2AccountPage", "/private", "ann", "live", "1"], cells[..5]);
        Assert.Matches(@"^[\d.,]*[1-9][\d.,]* ms$", cells[6]);
        Assert.Equal([$"{tab.Heard[^1].Length} B", "0"], cells[7..]);
    }

    [Fact]
    public async Task A_stuck_page_shows_its_mailbox_and_its_frames_and_gets_one_message_however_long_it_is_watched()
    {
        using SemaphoreSlim entered = new(0), gate = new(0);
        var page = await OpenAsync(() => P().OnClick(() =>
        {
            entered.Release();
            gate.Wait(TimeSpan.FromSeconds(30));
        }));
        var inspector = await InspectAsync(page);
        var actor = (Akka.Actor.ActorRefWithCell)page.Browser.Session.Actor;
        var click = page.ClickAsync("p");
        await entered.WaitAsync();
        var waiting = actor.Underlying.NumberOfMessages;
        for (var i = 0; i < 7; i++)
        {
            actor.Tell(new RunContinuations(), null);
        }

        for (var i = 0; i < 12; i++)
        {
            await LookAsync(inspector);
        }

        var (shown, actual, frames) = (inspector.Text("#pages .mailbox"), actor.Underlying.NumberOfMessages, Texts(inspector, "#frames button"));
        gate.Release();
        await click;
        Assert.Equal(($"{waiting + 7}", waiting + 8), (shown, actual));
        Assert.Equal(["1", "HTML"], frames);
    }

    [Fact]
    public async Task The_list_is_bounded_and_a_filter_or_an_order_finds_a_page_beyond_it()
    {
        await OpenAsync(() => Ul(Enumerable.Range(0, 100).Select(i => Li($"{i}"))), "/oldest");
        for (var i = 0; i < PageList.MaxRows; i++)
        {
            await OpenAsync(() => P());
        }

        var inspector = await OpenAsync<InspectorPage>();
        Assert.Equal("50 of 51", inspector.Text("#total"));
        Assert.DoesNotContain("/oldest", Texts(inspector, "#pages code"));

        await inspector.SelectAsync("#order", "Most bytes");
        Assert.Equal("/oldest", Texts(inspector, "#pages code")[0]);
        await inspector.TypeAsync("#filter", "OLD");
        Assert.Equal(["/oldest"], Texts(inspector, "#pages code"));
    }

    [Theory]
    [InlineData("99", "Page 99 is not open.")]
    [InlineData("1", "Page 1 is not open.")]
    [InlineData("x", "Choose a page")]
    public async Task An_address_that_names_no_page_or_the_inspector_itself_says_so(string page, string expected) =>
        Assert.StartsWith(expected, (await OpenAsync<InspectorPage>($"/_inspector?page={page}")).Text("main > .hint"));
}
