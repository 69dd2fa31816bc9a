using Xunit;

public sealed class LunchPageTests
{
    [Fact]
    public async Task Everyone_sees_a_suggestion_but_stars_are_private()
    {
        await using var app = new TestApp();
        await using var mine = await app.OpenAsync("/lunch");
        await using var yours = await app.OpenAsync("/lunch");
        await mine.WaitUntilAsync(() => mine.FindAll("#suggest").Count == 1); // Its data has loaded.

        await mine.TypeAsync("#place-name", "Noodle bar");
        await mine.ClickAsync("#suggest");
        await mine.WaitForHandlersAsync();
        await mine.ClickAsync(".star");
        await yours.FlushAsync();

        Assert.Equal("▲ 0 Noodle bar ★", mine.Text("#places li"));
        Assert.Equal("▲ 0 Noodle bar ☆", yours.Text("#places li"));
    }
}
