using System.Net;
using Microsoft.Playwright;

namespace ActorReactive.Tests;

public sealed class VisitorTests(RunningShowcase showcase) : ShowcaseTest(showcase)
{
    [Fact]
    public async Task The_account_asks_for_a_name_which_others_see_and_signing_out_reaches_every_tab()
    {
        var tab = await VisitAsync("/");
        await tab.ClickAsync("a[href='/account']");
        await tab.FillAsync("#name", "  ");
        await tab.ClickAsync("#sign-in");
        await tab.Expect("[role=alert]").ToHaveTextAsync("Type a name of 1 to 40 characters.");
        await tab.FillAsync("#name", "<Ann>");
        await tab.ClickAsync("#sign-in");
        await tab.Expect("#greeting").ToHaveTextAsync("Hello, <Ann>");
        await tab.AssertAccessibleAsync();

        var stranger = await VisitAsync("/people", await NewProfileAsync());
        await VisitAsync("/people");
        await stranger.Expect("#people").ToContainTextAsync("<Ann>");

        var second = await VisitAsync("/account");
        await tab.ClickAsync("#sign-out");
        await second.Expect("#sign-in").ToBeVisibleAsync();
        await stranger.Expect("#people").Not.ToContainTextAsync("<Ann>");
    }

    [Fact]
    public async Task A_sign_in_form_from_another_origin_is_refused()
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { DefaultRequestHeaders = { { "Origin", "http://other.invalid" } } };
        using var response = await http.PostAsync($"{Url}/sign-in", new FormUrlEncodedContent([new("name", "Ann")]));
        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
    }

    [Fact]
    public async Task A_tab_starts_in_its_browsers_culture_and_changes_it_alone()
    {
        var profile = await NewProfileAsync(new BrowserNewContextOptions { Locale = "de-DE" });
        var (tab, other) = (await VisitAsync("/people", profile), await VisitAsync("/people", profile));
        await tab.ClickAsync("text=en-IN");
        await tab.Expect("#number").ToHaveTextAsync("12,34,567.89");
        await other.Expect("#number").ToHaveTextAsync("1.234.567,89");
    }
}
