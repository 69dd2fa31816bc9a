using ActorReactive.Web.Inspection.Recording;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Inspection;

[Collection(nameof(InspectorTest))]
public sealed class SlowLinkTests : InspectorTest
{
    private readonly ReactiveVariable<int> _value = new(0);

    [Fact]
    public async Task The_switch_delays_each_frame_of_that_page_alone_and_keeps_their_order()
    {
        var (page, _) = await SlowAsync();
        var other = await OpenAsync(() => P($"{_value.Get()}"));

        _value.Set(1);
        await PassAsync(page, 600);
        _value.Set(2);
        await PassAsync(page, 399);
        await other.FlushAsync();
        Assert.Equal(("0", "2"), (page.Text("p"), other.Text("p")));
        await PassAsync(page, 10);
        Assert.Equal("1", page.Text("p"));
        await PassAsync(page, 600);
        Assert.Equal("2", page.Text("p"));
    }

    [Fact]
    public async Task A_large_frame_takes_longer_by_its_size()
    {
        var page = await OpenAsync(() => P(Enumerable.Range(0, _value.Get()).Select(_ => Br())));
        await (await InspectAsync(page)).ClickAsync("#slow");

        _value.Set(2000);
        await page.FlushAsync();
        var size = Assert.Single(page.Browser.Session.Frames.Window.After(1)).Size;
        Assert.InRange(size, 2000, 20_000);

        // At 50 kB/s, 50 bytes take a millisecond.
        await PassAsync(page, 1000 + (size / 50) - 10);
        Assert.Equal(1, page.Browser.LastFrame);
        await PassAsync(page, 20);
        Assert.Equal(2, page.Browser.LastFrame);
    }

    [Theory]
    [InlineData("the switch")]
    [InlineData("the inspector")]
    [InlineData("the host")]
    public async Task What_was_held_back_is_sent_at_once_when_one_turns_off(string which)
    {
        var (page, inspector) = await SlowAsync();
        _value.Set(1);
        await page.FlushAsync();
        Assert.Equal("0", page.Text("p"));

        await (which switch
        {
            "the switch" => inspector.ClickAsync("#slow"),
            "the inspector" => inspector.DisposeAsync().AsTask(),
            _ => Site.DisposeAsync().AsTask(),
        });

        await page.WaitUntilAsync(() => page.Text("p") == "1");
    }

    private async Task<(PageDriver Page, PageDriver Inspector)> SlowAsync()
    {
        var page = await OpenAsync(() => P($"{_value.Get()}"));
        var inspector = await InspectAsync(page);
        await inspector.ClickAsync("#slow");
        return (page, inspector);
    }

    private async Task PassAsync(PageDriver page, int milliseconds)
    {
        await page.FlushAsync();
        Time.Advance(TimeSpan.FromMilliseconds(milliseconds));
        await page.FlushAsync();
    }
}
