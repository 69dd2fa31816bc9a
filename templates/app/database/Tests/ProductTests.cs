using Xunit;

public sealed class ProductTests
{
    [Fact]
    public async Task An_edit_in_one_tab_shows_in_another()
    {
        await using var app = new TestApp();
        await using var list = await app.OpenAsync("/");
        await using var editor = await app.OpenAsync("/product/1");
        await editor.FlushAsync();

        await editor.TypeAsync("#product-stock", "100");
        await editor.ClickAsync("#save");
        await editor.WaitForHandlersAsync();
        await list.FlushAsync();

        Assert.Equal("134 items in stock", list.Text("#total"));
    }
}
