using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace ActorReactive.Tests;

public sealed class InteractionTests(RunningShowcase showcase) : ShowcaseTest(showcase)
{
    [Fact]
    public async Task Links_change_page_and_title_over_the_socket_and_Back_restores_the_scroll_position()
    {
        var tab = await VisitAsync("/orders");
        await tab.MarkDocumentAsync();
        await tab.ClickAsync("a[href='/orders?page=2']");
        await tab.ClickAsync("text=Order 60");
        await Assertions.Expect(tab).ToHaveTitleAsync("Order 60 · ActorReactive");
        await tab.GoBackAsync();
        await tab.Expect("text=Order 60").ToBeInViewportAsync();
        await Assertions.Expect(tab).ToHaveTitleAsync("Orders, page 2 · ActorReactive");
        await tab.ClickAsync("text=Latest order");
        await Assertions.Expect(tab).ToHaveURLAsync($"{Url}/orders/120");
        await tab.Expect("main h2").ToHaveTextAsync("Order 120");
        await tab.AssertNotReloadedAsync();
    }

    [Fact]
    public async Task A_shortcut_focuses_the_pad_and_arrows_steer_it()
    {
        var tab = await VisitAsync("/events");
        await tab.Keyboard.PressAsync("Control+k");
        await tab.Expect("#keys").ToBeFocusedAsync();
        await tab.PressAllAsync("ArrowRight", "x", "ArrowUp", "ArrowUp", "ArrowUp");
        await tab.Expect("#place").ToHaveTextAsync("Column 6, row 1");
    }

    [Fact]
    public async Task The_pointer_is_followed_and_a_click_on_a_dot_does_not_reach_the_pad()
    {
        var tab = await VisitAsync("/events");
        await tab.ClickAsync("#pointer", new() { Position = new() { X = 45, Y = 35 } });
        await tab.Expect("#position").ToHaveTextAsync(new Regex("^x 4[456], y 3[456]$"));
        await tab.ClickAsync("#pointer circle");
        await tab.Expect("#pointer circle").ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_task_moves_by_dragging_or_by_its_button()
    {
        var tab = await VisitAsync("/events");
        await tab.SetViewportSizeAsync(1280, 1000);
        await tab.DragAndDropAsync("text=Sand the door", "#lane-2");
        await tab.GetByLabel("Move Buy brushes to Done").ClickAsync();
        await tab.Expect("#lane-2 li").ToHaveCountAsync(2);
        await tab.Expect("#lane-0 li span, #lane-1 li span").ToHaveTextAsync(["Mix the paint"]);
    }

    [Fact]
    public async Task Hooks_custom_events_and_calls_work_on_a_page_reached_by_a_link()
    {
        var tab = await VisitAsync("/", await NewProfileAsync(new() { TimezoneId = "Asia/Tokyo" }));
        await tab.ClickAsync("a[href='/scripts']");
        await tab.Expect("#chart button").ToHaveTextAsync(["3", "7", "4", "9", "6", "8", "2", "5"]);
        await tab.ClickAsync("#chart button:nth-child(3)");
        await tab.Expect("#picked").ToHaveTextAsync("You picked bar 3.");

        await tab.ClickAsync("#rotate");
        await tab.Expect("#chart").ToHaveTextAsync("74968253");
        await tab.ClickAsync("#ask");
        await tab.Expect("#zone").ToHaveTextAsync("Asia/Tokyo");
        await tab.FillAsync("#words input", " one two  three");
        await tab.Expect("#words output").ToHaveTextAsync("Words: 3");
    }
}
