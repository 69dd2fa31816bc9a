using ActorReactive;
using Akka.Actor;
using Xunit;

public sealed class HomePageTests
{
    [Fact]
    public async Task A_click_in_one_tab_shows_in_another()
    {
        using var system = ActorSystem.Create("test");
        var runtime = ReactiveRuntime.Get(system);
        await using var first = await PageDriver.OpenAsync<HomePage>(runtime);
        await using var second = await PageDriver.OpenAsync<HomePage>(runtime);

        await first.ClickAsync("#inc");
        await second.FlushAsync();

        Assert.Equal("1", second.Text("#count"));
    }
}
