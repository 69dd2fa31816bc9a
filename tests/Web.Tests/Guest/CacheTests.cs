using System.Net;
using ActorReactive.Pages.Protocol;
using ActorReactive.Tests.Users;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Tests.Guest;

public sealed class CacheTests : GuestTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Output_caching_keeps_neither_a_page_nor_one_encoding_of_the_script(bool precedesRouting)
    {
        await HostAsync(
            app =>
            {
                _ = precedesRouting ? app.UseOutputCache().UseRouting() : app.UseOutputCache();
                app.MapPage<AccountPage>("/").CacheOutput();
                app.MapGet("/own", Guid.NewGuid);
            },
            services => services.AddOutputCache(cache => cache.AddBasePolicy(policy => policy.Cache())));

        // With its cookie already there, so that no Set-Cookie keeps the response out of the cache.
        var device = Anonymous();
        var first = await device.LoadAsync("/");
        var tokens = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => device.LoadAsync("/")));
        Assert.Equal(9, tokens.Append(first).Distinct().Count());
        Assert.Equal(await device.Http.GetStringAsync(Site.Url + "/own"), await device.Http.GetStringAsync(Site.Url + "/own"));

        await device.Http.SendAsync(new(HttpMethod.Get, Site.Url + "/_live/client.js") { Headers = { { "Accept-Encoding", "br" } } });
        Assert.Empty((await device.GetAsync("/_live/client.js")).Content.Headers.ContentEncoding);
    }

    [Fact]
    public async Task Another_browser_that_comes_first_with_a_token_gets_a_page_of_its_own()
    {
        await HostAsync(app => app.MapPage<AccountPage>("/"));
        var (owner, other) = (Anonymous(), Anonymous());
        await other.LoadAsync("/");
        var token = await owner.LoadAsync("/");

        Assert.NotEqual(token, (await (await other.ConnectAsync("/", token)).WelcomedAsync()).Token);
        Assert.NotEqual(token, (await (await Anonymous().ConnectAsync("/", token)).WelcomedAsync()).Token);
        Assert.Equal(token, (await (await owner.ConnectAsync("/", token)).WelcomedAsync()).Token);
    }

    [Fact]
    public async Task A_token_that_was_cached_with_its_cookie_is_useless_once_a_tab_has_it()
    {
        await HostAsync(app => app.MapPage<AccountPage>("/"));
        var owner = Anonymous();
        var tab = await owner.OpenAsync("/");
        await tab.CallAsync("act");
        await tab.HearsAsync("acted 1");

        await (await Own(owner.Copy()).ConnectAsync("/", tab.Token)).HearsAsync("acted 0");
        await tab.CallAsync("act");
        await tab.HearsAsync("acted 2");
    }

    [Fact]
    public async Task A_token_and_its_new_cookie_do_not_open_a_page_that_other_cookies_were_let_into()
    {
        await HostAsync(app =>
        {
            app.Use((context, next) => context.Request.Path != "/" || context.Request.Cookies.ContainsKey("pass") ? next(context) : Task.FromResult(context.Response.StatusCode = 403));
            app.MapPage<AccountPage>("/");
        });
        var (owner, other) = (Anonymous(), Anonymous());
        owner.Cookies.SetCookies(new(Site.Url), "pass=1");
        var token = await owner.LoadAsync("/");
        other.Cookies.Add(owner.Cookies.GetAllCookies()["live-browser"]);

        Assert.Equal(CloseReason.Reload, await (await other.ConnectAsync("/", token)).ClosedAsync());
        Assert.Equal(token, (await (await owner.ConnectAsync("/", token)).WelcomedAsync()).Token);
    }

    [Fact]
    public async Task Another_site_cannot_have_a_browser_make_a_visit()
    {
        await HostAsync(app => app.MapPage<AccountPage>("/"));
        var response = await Anonymous().Http.SendAsync(new(HttpMethod.Get, Site.Url) { Headers = { { "Live-Visit", "any" }, { "Origin", "https://other.example" } } });
        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
        Assert.Empty(Site.Pages.All());
    }
}
