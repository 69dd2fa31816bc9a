using System.Net;
using System.Net.WebSockets;
using System.Security.Claims;
using ActorReactive.Pages.Protocol;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Tests.Users;

public sealed class AuthorizationTests : UserTest
{
    public static TheoryData<string> Guarded => ["/role", "/policy", "/group/inner/page", "/fallback", "/attribute"];

    [Theory]
    [MemberData(nameof(Guarded))]
    public async Task A_guard_holds_on_the_first_response_on_live_navigation_and_on_reconnect(string path)
    {
        await StartGuardedAsync();
        var (admin, clerk) = (await SignInAsync("ann", "admin"), await SignInAsync("bob", "clerk"));
        Assert.Equal("/Account/Login", (await Anonymous().GetAsync(path)).Headers.Location.AbsolutePath);
        Assert.Equal("/Account/AccessDenied", (await clerk.GetAsync(path)).Headers.Location.AbsolutePath);
        await (await admin.OpenAsync(path)).HearsAsync($"ann as admin at {path}");

        foreach (var refused in new[] { clerk, Anonymous() })
        {
            var tab = await refused.OpenAsync("/open");
            await tab.NavigateAsync(path);
            await tab.HearsAsync($"\"go\",[\"{path}\",\"load\"]");
            Assert.DoesNotContain(tab.Heard, message => message.Contains($"at {path}"));
            Assert.Equal(CloseReason.Reload, await (await refused.ConnectAsync(path)).ClosedAsync());
        }

        var allowed = await admin.OpenAsync("/open");
        await allowed.NavigateAsync(path);
        await allowed.HearsAsync($"ann as admin at {path}");

        // The tab still claims to be at /open. What counts is the page that its session shows.
        await admin.PostAsync("/in?name=ann&role=clerk");
        Assert.Equal(CloseReason.Retry, await allowed.ClosedAsync());
        Assert.Equal(CloseReason.Reload, await (await admin.ReconnectAsync(allowed)).ClosedAsync());
    }

    [Fact]
    public async Task A_policy_sees_the_route_values_of_a_live_navigation()
    {
        await StartAsync(app => app.MapPage<AccountPage>("/home/{owner}").RequireAuthorization(policy => policy.RequireAssertion(context =>
            Equals(((Microsoft.AspNetCore.Http.HttpContext)context.Resource).Request.RouteValues["owner"], context.User.Identity.Name))));
        var tab = await (await SignInAsync("ann")).OpenAsync("/home/ann");
        await tab.NavigateAsync("/home/bob");
        await tab.HearsAsync("\"go\",[\"/home/bob\",\"load\"]");
    }

    [Fact]
    public async Task A_policy_that_throws_refuses_the_navigation_and_the_tab_lives()
    {
        await StartAsync(app => app.MapPage<AccountPage>("/broken").RequireAuthorization(policy => policy.RequireAssertion(bool (_) => throw new TimeoutException("No directory"))));
        var tab = await Anonymous().OpenAsync("/open");
        await tab.NavigateAsync("/broken");
        await tab.HearsAsync("\"go\",[\"/broken\",\"load\"]");
        await Site.Logs.WaitForAsync("No directory");
        await tab.CallAsync("act");
        await tab.HearsAsync("at /open acted 1");
    }

    [Fact]
    public async Task A_token_is_useless_to_another_user_and_costs_its_owner_nothing()
    {
        await StartAsync();
        var tab = await (await SignInAsync("ann")).OpenAsync("/open");
        foreach (var other in new[] { await SignInAsync("bob"), Anonymous() })
        {
            var attempt = await other.ReconnectAsync(tab);
            Assert.Equal(CloseReason.Reload, await attempt.ClosedAsync());
            Assert.Empty(attempt.Heard);
        }

        await tab.CallAsync("act");
        await tab.HearsAsync("ann as none at /open acted 1");
    }

    [Theory]
    [InlineData("http://other.example")]
    [InlineData("http://127.0.0.1:1")]
    [InlineData("null")]
    public async Task A_socket_from_another_origin_is_refused_although_it_has_the_cookie(string origin)
    {
        await StartAsync();
        var device = await SignInAsync("ann");
        Assert.Contains("403", (await Assert.ThrowsAsync<WebSocketException>(() => device.AcceptAsync(origin))).Message);
    }

    [Fact]
    public async Task A_token_is_in_no_address_and_no_log_and_its_page_is_not_cached()
    {
        await StartAsync(more: builder => builder.Logging.SetMinimumLevel(LogLevel.Trace).AddFilter("ActorReactive", LogLevel.Trace));
        var device = await SignInAsync("ann");
        var response = await device.GetAsync("/private");
        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.True(response.Headers.CacheControl.NoStore);
        var token = Assert.Single(Site.Pages.All()).Token;
        var html = await response.Content.ReadAsStringAsync();
        Assert.DoesNotContain(token, html.Replace($"data-token=\"{token}\"", ""));

        var tab = await (await device.ConnectAsync("/private", token)).WelcomedAsync();
        await tab.CallAsync("missing");
        await (await Anonymous().ReconnectAsync(tab)).ClosedAsync();
        await device.PostAsync("/out");
        await tab.ClosedAsync();
        await Site.DisposeAsync();
        Assert.Contains(Site.Logs.Lines, line => line.Message.Contains("/_live/socket"));
        Assert.DoesNotContain(Site.Logs.Lines, line => $"{line.Message} {line.Exception}".Contains(token));
    }

    private Task StartGuardedAsync() => StartAsync(
        app =>
        {
            app.MapPage<AccountPage>("/role").RequireAuthorization(new AuthorizeAttribute { Roles = "admin" });
            app.MapPage<AccountPage>("/policy").RequireAuthorization("admins");
            app.MapGroup("/group").RequireAuthorization("admins").MapGroup("/inner").MapPage<AccountPage>("/page");
            app.MapPage<AccountPage>("/fallback");
            app.MapPage<AdminPage>("/attribute");
        },
        more: builder => builder.Services.AddAuthorizationBuilder()
            .AddPolicy("admins", policy => policy.RequireClaim(ClaimTypes.Role, "admin"))
            .AddPolicy("attribute", policy => policy.RequireRole("admin"))
            .AddFallbackPolicy("fallback", policy => policy.RequireAssertion(context =>
                ((Microsoft.AspNetCore.Http.HttpContext)context.Resource).Request.Path != "/fallback" || context.User.IsInRole("admin"))));

    [Authorize("attribute")]
    private sealed class AdminPage : Page
    {
        protected override Dom.DomElement Document() => Dom.Html.Div($"{Tab.User.Identity.Name} as admin at {Tab.Path}");
    }
}
