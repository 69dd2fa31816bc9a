using System.Collections.Concurrent;
using System.Net;
using ActorReactive.Features.Users;
using ActorReactive.Hosting;
using ActorReactive.Pages.Protocol;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Tests.Users;

public sealed class SignOutTests : UserTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Signing_out_reaches_every_tab_of_that_browser_and_no_other_device(bool usesTicketStore)
    {
        await StartAsync(cookie: options => options.SessionStore = usesTicketStore ? new TicketStore() : null);
        var (laptop, phone) = (await SignInAsync("ann"), await SignInAsync("ann"));
        DeviceTab[] tabs = [await laptop.OpenAsync("/private"), await laptop.OpenAsync("/open")];
        var other = await phone.OpenAsync("/private");

        await laptop.PostAsync("/out");
        foreach (var tab in tabs)
        {
            await tab.CallAsync("act");
            Assert.Equal(CloseReason.Reload, await tab.ClosedAsync());
        }

        await other.CallAsync("act");
        await other.HearsAsync("acted 1");
        Assert.Equal(1, Actions.Count.Get());
    }

    [Fact]
    public async Task The_old_cookie_neither_reconnects_nor_loads_a_page_nor_is_renewed()
    {
        await StartAsync();
        var device = await SignInAsync("ann");
        var tab = await device.OpenAsync("/private");
        var stale = Own(device.Copy());
        await device.PostAsync("/out");

        Assert.Equal(CloseReason.Reload, await (await stale.ReconnectAsync(tab)).ClosedAsync());
        Time.Advance(TimeSpan.FromMinutes(15));
        var response = await stale.GetAsync("/private");
        Assert.Equal(HttpStatusCode.Redirect, response.StatusCode);
        Assert.False(response.Headers.Contains("Set-Cookie"));
    }

    [Fact]
    public async Task A_socket_whose_cookie_was_accepted_just_before_the_sign_out_does_not_stay_in()
    {
        TaskCompletionSource authenticated = new(), signedOut = new();
        await StartAsync(app => app.Use(async (context, next) =>
        {
            if (context.Request.Path == "/_live/socket")
            {
                authenticated.SetResult();
                await signedOut.Task;
            }

            await next(context);
        }));
        var device = await SignInAsync("ann");
        var connecting = device.ConnectAsync("/private", await device.LoadAsync("/private"));
        await authenticated.Task;
        await device.PostAsync("/out");
        signedOut.SetResult();

        var tab = await connecting;
        Assert.Equal(CloseReason.Reload, await tab.ClosedAsync());
        Assert.Empty(tab.Heard);
    }

    [Fact]
    public async Task Signing_in_again_after_signing_out_works()
    {
        await StartAsync();
        var device = await SignInAsync("ann");
        await device.PostAsync("/out");
        await device.PostAsync("/in?name=ann");
        await (await device.OpenAsync("/private")).HearsAsync("ann as");
    }

    [Fact]
    public async Task Signing_in_as_someone_else_signs_the_first_user_out()
    {
        await StartAsync();
        var device = await SignInAsync("ann");
        var tab = await device.OpenAsync("/private");
        await device.PostAsync("/in?name=bob");
        Assert.Equal(CloseReason.Reload, await tab.ClosedAsync());
    }

    [Fact]
    public async Task New_claims_for_the_same_user_reach_the_tab_with_its_state_kept()
    {
        await StartAsync();
        var device = await SignInAsync("ann", "clerk");
        var tab = await device.OpenAsync("/private");
        await tab.CallAsync("act");
        await tab.HearsAsync("ann as clerk at /private acted 1");

        await device.PostAsync("/in?name=ann&role=admin");
        Assert.Equal(CloseReason.Retry, await tab.ClosedAsync());
        await (await device.ReconnectAsync(tab)).HearsAsync("ann as admin at /private acted 1");
    }

    [Fact]
    public async Task An_expired_cookie_ends_the_tab()
    {
        await StartAsync();
        var device = await SignInAsync("ann");
        var tab = await device.OpenAsync("/private");
        Time.Advance(TimeSpan.FromMinutes(21));
        await tab.CallAsync("act");
        Assert.Equal(CloseReason.Retry, await tab.ClosedAsync());
        Assert.Equal(CloseReason.Reload, await (await device.ReconnectAsync(tab)).ClosedAsync());
        Assert.Equal(0, Actions.Count.Get());
    }

    [Fact]
    public async Task A_cookie_that_another_request_renewed_keeps_the_tab_its_state_and_can_still_be_signed_out()
    {
        await StartAsync();
        var device = await SignInAsync("ann");
        var tab = await device.OpenAsync("/private");
        await tab.CallAsync("act");
        await tab.HearsAsync("acted 1");
        Time.Advance(TimeSpan.FromMinutes(15));
        await device.PostAsync("/touch");
        Time.Advance(TimeSpan.FromMinutes(6));

        Assert.Equal(CloseReason.Retry, await tab.ClosedAsync());
        tab = await (await device.ReconnectAsync(tab)).WelcomedAsync();
        await tab.CallAsync("act");
        await tab.HearsAsync("acted 2");
        await device.PostAsync("/out");
        Assert.Equal(CloseReason.Reload, await tab.ClosedAsync());
    }

    [Fact]
    public async Task Signing_out_with_a_renewed_cookie_reaches_a_tab_that_connected_with_the_first()
    {
        await StartAsync();
        var device = await SignInAsync("ann");
        var tab = await device.OpenAsync("/private");
        Time.Advance(TimeSpan.FromMinutes(15));
        await device.PostAsync("/touch");
        await device.PostAsync("/out");
        Assert.Equal(CloseReason.Reload, await tab.ClosedAsync());
    }

    [Fact]
    public async Task Acting_on_a_page_renews_a_sliding_cookie()
    {
        await StartAsync();
        var device = await SignInAsync("ann");
        var tab = await device.OpenAsync("/private");
        for (var round = 1; round <= 3; round++)
        {
            Time.Advance(TimeSpan.FromMinutes(12));
            await tab.CallAsync("act");
            Assert.Equal(CloseReason.Retry, await tab.ClosedAsync());
            tab.Sequence--;
            tab = await (await device.ReconnectAsync(tab)).WelcomedAsync();
            await tab.CallAsync("act");
            await tab.HearsAsync($"acted {round}");
        }

        Assert.Equal(3, Actions.Count.Get());
    }

    [Fact]
    public async Task A_validator_that_rejects_the_user_is_asked_before_an_action_once_the_time_has_come()
    {
        var isBanned = false;
        await StartAsync(cookie: options =>
        {
            options.ExpireTimeSpan = TimeSpan.FromDays(400);
            options.Events.OnValidatePrincipal = async context =>
            {
                if (isBanned)
                {
                    context.RejectPrincipal();
                    await context.HttpContext.SignOutAsync();
                }
            };
        });
        var device = await SignInAsync("ann");
        var (tab, idle) = (await device.OpenAsync("/private"), await device.OpenAsync("/private"));
        isBanned = true;
        Time.Advance(TimeSpan.FromMinutes(31));

        await tab.CallAsync("act");
        Assert.Equal(CloseReason.Retry, await tab.ClosedAsync());
        Assert.Equal(CloseReason.Reload, await (await device.ReconnectAsync(tab)).ClosedAsync());
        Assert.Equal(CloseReason.Reload, await idle.ClosedAsync());
        Assert.Equal(0, Actions.Count.Get());
    }

    [Fact]
    public async Task A_scheme_that_only_the_policy_names_is_watched_too()
    {
        await StartAsync(
            app => app.MapPage<AccountPage>("/staff").RequireAuthorization(new AuthorizeAttribute { AuthenticationSchemes = "staff" }),
            more: builder => builder.Services.AddAuthentication().AddCookie("staff"));
        var device = await SignInAsync("ann", scheme: "staff");
        var tab = await device.OpenAsync("/staff");
        await device.PostAsync("/out?scheme=main");
        await tab.CallAsync("act");
        await tab.HearsAsync("ann as none at /staff acted 1");
        await device.PostAsync("/out?scheme=staff");
        Assert.Equal(CloseReason.Reload, await tab.ClosedAsync());
    }

    [Fact]
    public async Task Without_the_registration_a_warning_says_so_and_its_cookies_can_be_signed_out_later()
    {
        Site = Own(await TestSite.StartAsync(
            app =>
            {
                app.MapAccounts();
                app.MapPage<AccountPage>("/open");
            },
            builder => builder.Services.AddSingleton(Actions).AddAuthentication().AddCookie("main")));
        var device = await SignInAsync("ann");
        await device.OpenAsync("/open");
        await Site.Logs.WaitForAsync("Call services.AddReactiveSignOut()");

        await StartAsync();
        var upgraded = Own(device.Copy());
        upgraded.Url = Site.Url;
        var tab = await upgraded.OpenAsync("/private");
        await upgraded.PostAsync("/out");
        Assert.Equal(CloseReason.Reload, await tab.ClosedAsync());
    }

    [Fact]
    public async Task The_list_of_sign_outs_drops_expired_ones_and_then_those_nearest_expiry()
    {
        await StartAsync(more: builder => builder.Configuration["ActorReactive:Users:MaxSignOuts"] = "2");
        var list = RuntimeParts.Of(Site.Runtime).SignOuts;
        await list.EndAsync("expired", Time.GetUtcNow().AddMinutes(1));
        Time.Advance(TimeSpan.FromMinutes(2));
        await list.EndAsync("far", Time.GetUtcNow().AddDays(2));
        Assert.False(list.Contains("expired"));
        await list.EndAsync("near", Time.GetUtcNow().AddDays(1));
        await list.EndAsync("new", Time.GetUtcNow().AddHours(1));
        Assert.Equal(["far", "new"], list.Snapshot().Select(entry => entry.Key).Order());
    }

    private sealed class TicketStore : ITicketStore
    {
        private readonly ConcurrentDictionary<string, AuthenticationTicket> _tickets = [];

        public async Task<string> StoreAsync(AuthenticationTicket ticket)
        {
            var key = Guid.NewGuid().ToString();
            await RenewAsync(key, ticket);
            return key;
        }

        public Task RenewAsync(string key, AuthenticationTicket ticket) => Task.FromResult(_tickets[key] = ticket);

        public Task<AuthenticationTicket> RetrieveAsync(string key) => Task.FromResult(_tickets.GetValueOrDefault(key));

        public Task RemoveAsync(string key) => Task.FromResult(_tickets.TryRemove(key, out _));
    }
}
