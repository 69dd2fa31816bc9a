using System.Collections.Concurrent;
using ActorReactive.Dom;
using ActorReactive.Tests.Client;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Features;

public sealed class ScrollingTests : ClientTest
{
    // The rows at the top and bottom edges of the box, as the user sees them.
    private const string InView = """
        (() => {
          const box = document.querySelector('.virtual-list').getBoundingClientRect();
          return [box.top + 2, box.bottom - 2].map(y => document.elementFromPoint(box.left + 50, y).closest('[role=listitem]')?.textContent).join(' ');
        })()
        """;

    [Fact]
    public async Task A_million_rows_scroll_to_the_very_end_and_back_skip_none_and_keep_their_place_through_a_restart()
    {
        var tab = await ShowAsync(_ => List());
        await ExpectValueAsync(tab, InView, "1 10");
        await tab.Locator(".virtual-list").PressAsync("End");
        await ExpectValueAsync(tab, InView, "999991 1000000");
        await WheelAsync(tab, -1200, "999961 999970");
        await WheelAsync(tab, 1600, "999991 1000000");
        await tab.Locator(".virtual-list").PressAsync("Home");
        await ExpectValueAsync(tab, InView, "1 10");

        await tab.EvaluateAsync("() => { const box = document.querySelector('.virtual-list'); box.scrollTop = (box.scrollHeight - box.clientHeight) / 2; }");
        await ExpectValueAsync(tab, InView, "499996 500005");
        await WheelAsync(tab, 120, "499999 500008");
        await WheelAsync(tab, 1600, "500039 500048");
        Assert.InRange(await tab.Locator("[role=listitem]").CountAsync(), 10, 21);

        await Site.DisposeAsync();
        await tab.WaitOfflineAsync();
        await StartAsync(app => app.MapPage<ScenePage>("/"), _ => List());
        await ConnectAsync(tab);
        await RoundTripAsync(tab);
        await ExpectValueAsync(tab, InView, "500039 500048");
    }

    [Fact]
    public async Task Measurements_follow_the_element_throttled_and_stop_with_their_last_reader()
    {
        var (box, isRead, reports) = (new Measurements { Throttle = TimeSpan.FromSeconds(1) }, new ReactiveVariable<bool>(true), new ConcurrentQueue<string>());
        Profile.Page += (_, page) => page.WebSocket += (_, socket) => socket.FrameSent += (_, frame) =>
        {
            if (frame.Text?.Contains("\"measure\"") == true)
            {
                reports.Enqueue(frame.Text);
            }
        };
        await Profile.Clock.InstallAsync();
        var tab = await ShowAsync(() => Div(
            P(isRead.Get() ? $"{box.Width} {box.ScrollTop} {box.IsHovered}" : "unread"),
            Div(Div(Enumerable.Range(0, 100).Select(_ => Br()))).Id("box").Measure(box)));
        await tab.EvaluateAsync("box.style.cssText = 'width: 200px; height: 100px; overflow: auto'");
        await tab.HoverAsync("#box");
        await tab.Expect("p").ToHaveTextAsync("200 0 True");

        await PauseClockAsync(tab);
        await tab.Clock.RunForAsync(2000);
        await RoundTripAsync(tab);
        reports.Clear();
        for (var top = 1; top <= 10; top++)
        {
            await tab.EvaluateAsync($"box.scrollTop = {top}");
            await tab.Clock.RunForAsync(50);
        }

        await tab.Clock.RunForAsync(1000);
        await tab.Expect("p").ToHaveTextAsync("200 10 True");
        Assert.Equal(2, reports.Count);
        Assert.DoesNotContain("offsetHeight", reports.Last());

        isRead.Set(false);
        await tab.Expect("#box:not([data-measure])").ToHaveCountAsync(1);
        await tab.EvaluateAsync("box.scrollTop = 50");
        await tab.Clock.RunForAsync(2000);
        await RoundTripAsync(tab);
        Assert.Equal(2, reports.Count);
    }

    private static DomElement List() => Div(new VirtualList { Label = "Numbers", Count = 1_000_000, RowHeight = 40, Row = index => $"{index + 1}" });

    private static async Task WheelAsync(IPage tab, int pixels, string expected)
    {
        await tab.Mouse.MoveAsync(100, 100);
        await tab.Mouse.WheelAsync(0, pixels);
        await ExpectValueAsync(tab, InView, expected);
    }
}
