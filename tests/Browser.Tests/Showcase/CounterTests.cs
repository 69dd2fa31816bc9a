namespace ActorReactive.Tests;

public sealed class CounterTests(RunningShowcase showcase) : ShowcaseTest(showcase)
{
    [Theory]
    [InlineData("/shared")]
    [InlineData("/durable")]
    public async Task A_click_in_one_tab_shows_in_another(string path)
    {
        var (one, other) = (await VisitAsync(path), await VisitAsync(path));
        var before = long.Parse(await one.TextContentAsync("#count"), null);
        await one.ClickAsync("#inc");
        await other.Expect("#count").ToHaveTextAsync($"{before + 1}");
        await other.ClickAsync("#inc");
        await one.Expect("#count").ToHaveTextAsync($"{before + 2}");
    }

    [Fact]
    public async Task Each_tab_has_its_own_counter()
    {
        var (one, other) = (await VisitAsync("/counter"), await VisitAsync("/counter"));
        await one.ClickAsync("#inc", new() { ClickCount = 3 });
        await one.Expect("#count").ToHaveTextAsync("3");
        await other.ClickAsync("#inc");
        await other.Expect("#count").ToHaveTextAsync("1");
    }

    [Fact]
    public async Task One_counter_sets_the_step_of_the_other()
    {
        var tab = await VisitAsync("/components");
        await tab.GetByLabel("Increase delta").ClickAsync(new() { ClickCount = 2 });
        await tab.GetByLabel("Increase count").ClickAsync(new() { ClickCount = 3 });
        await tab.GetByLabel("Decrease count").ClickAsync();
        await tab.Expect(".stepper output").ToHaveTextAsync(["3", "6"]);
    }

    [Fact]
    public async Task The_button_opens_and_closes_the_sidebar_of_its_own_tab()
    {
        var tab = await VisitAsync("/components");
        await tab.ClickAsync("text=Toggle sidebar");
        await tab.Expect("#drawer").ToBeVisibleAsync();
        await (await VisitAsync("/components")).Expect("#drawer").ToHaveCountAsync(0);
        await tab.ClickAsync("text=Toggle sidebar");
        await tab.Expect("#drawer").ToHaveCountAsync(0);
    }
}
