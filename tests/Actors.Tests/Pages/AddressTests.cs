using ActorReactive.Dom;
using ActorReactive.Pages.Protocol;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class AddressTests : PageTest
{
    private static readonly PageAddress Here = new("/shop", "/orders/7", "?page=2&day=friday&bad=x&n=9&price=1.5&empty=&q=a+b%26", new Dictionary<string, string> { ["id"] = "7", ["slug"] = null });

    [Theory]
    [InlineData("/cart", "/shop/cart")]
    [InlineData("/", "/shop/")]
    [InlineData("8", "/shop/orders/8")]
    [InlineData("../cart?a=1#top", "/shop/cart?a=1#top")]
    [InlineData("?page=3", "/shop/orders/7?page=3")]
    [InlineData("/é b", "/shop/%C3%A9%20b")]
    [InlineData("https://other.example/", null)]
    [InlineData("//other.example", null)]
    [InlineData("/\\other.example", null)]
    [InlineData("\\\\other.example", null)]
    [InlineData("/\t/other.example", null)]
    [InlineData("/..//other.example", null)]
    [InlineData(" //other.example", null)]
    [InlineData("javascript:alert(1)", null)]
    [InlineData("/a\r\nSet-Cookie: b", null)]
    public void An_address_resolves_under_the_path_base_or_not_at_all(string url, string? expected) => Assert.Equal(expected, Here.Resolve(url));

    [Fact]
    public void Parameters_are_typed_and_one_that_does_not_fit_is_never_misread()
    {
        Assert.Equal((7, null), (Here.RouteValue<int>("id"), Here.RouteValue<string>("slug")));
        Assert.Equal((2, 1.5m, DayOfWeek.Friday, "a b&"), (Here.QueryValue("page", 1), Here.QueryValue("price", 0m), Here.QueryValue("day", DayOfWeek.Monday), Here.QueryValue("q", "")));
        Assert.Equal((1, 1, 1, DayOfWeek.Monday), (Here.QueryValue("bad", 1), Here.QueryValue("absent", 1), Here.QueryValue("empty", 1), Here.QueryValue("n", DayOfWeek.Monday)));
        Assert.Equal((2, null), (Here.QueryValue<int?>("page", null), Here.QueryValue<int?>("bad", null)));
        Assert.Contains("\"id\"", Assert.Throws<FormatException>(() => Here.RouteValue<Guid>("id")).Message);
        Assert.Contains("id, slug", Assert.Throws<ArgumentException>(() => Here.RouteValue<int>("name")).Message);
    }

    [Fact]
    public async Task A_link_to_another_query_keeps_the_page_and_updates_what_read_it()
    {
        var page = await OpenAsync(tab => Div(P($"{tab.Query("page", 1)}"), A("next").Href(tab.Href("?page=2")), Button().OnClick(() => tab.Navigate("/elsewhere"))), new() { Url = "/list" });

        await page.ClickAsync("a");
        Assert.Equal(("2", "/list?page=2", false), (page.Text("p"), page.Url, page.HasLeft));

        await page.ClickAsync("button");
        Assert.Equal(("/elsewhere", true), (page.Url, page.HasLeft));
    }

    [Fact]
    public async Task Navigating_before_the_first_response_is_a_redirect_and_leaves_no_session()
    {
        var page = await OpenAsync(tab =>
        {
            tab.Navigate("/sign-in");
            return Div();
        });

        Assert.Equal((302, "/sign-in"), (page.StatusCode, page.Url));
        await Stopped(page.Browser.Session);
    }

    [Fact]
    public async Task A_redirect_stays_on_the_site_unless_asked()
    {
        Tab tab = null;
        var page = await OpenAsync(opened => (tab = opened) is null ? null : Div());

        Assert.Contains("NavigateExternal", Assert.Throws<ArgumentException>(() => tab.Navigate("//other.example")).Message);
        Assert.Throws<ArgumentException>(() => tab.NavigateExternal(new("javascript:alert(1)")));
        tab.NavigateExternal(new("https://other.example/a"));
        await page.FlushAsync();

        Assert.Equal("https://other.example/a", page.Url);
    }
}
