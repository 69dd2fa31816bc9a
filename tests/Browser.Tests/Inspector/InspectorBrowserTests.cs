using Microsoft.Playwright;

namespace ActorReactive.Tests;

public sealed class InspectorBrowserTests : BrowserTest
{
    [Fact]
    public async Task Under_the_showcases_policy_the_inspector_is_styled_accessible_and_explains_another_tabs_frames()
    {
        var showcase = Own(await ShowcaseProcess.StartAsync("--environment", "Development"));
        var counter = await OpenAsync($"{showcase.Url}/counter");
        var durable = await OpenAsync($"{showcase.Url}/durable");
        var inspector = await OpenAsync($"{showcase.Url}/_inspector");

        await inspector.ClickAsync("#pages a:has-text('DurablePage')");
        await durable.ClickAsync("#inc");
        await inspector.Expect("#frames tr.lit .cause").ToContainTextAsync("by shared state");
        await inspector.Expect("#graph .variable.lit .detail").ToHaveTextAsync("shared state");

        await inspector.ClickAsync("#pages a:has-text('CounterPage')");
        await inspector.Expect("h2:has-text('CounterPage')").ToBeVisibleAsync();
        await inspector.CheckAsync("#slow");
        await inspector.Expect("#pages .chosen .state").ToHaveTextAsync("slowed");
        await counter.ClickAsync("#inc");
        await counter.Expect("#count").ToHaveTextAsync("1");
        await inspector.Expect("#frames tr.lit .cause").ToContainTextAsync("_count = 1 by click on button#inc at CounterPage.cs:");
        await inspector.Expect("#graph .edge.lit").ToHaveCSSAsync("stroke-width", "2px");

        await inspector.AssertAccessibleAsync();
        await inspector.SetViewportSizeAsync(360, 740);
        await inspector.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await inspector.AssertAccessibleAsync();
        Assert.Equal(360, await inspector.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }
}
