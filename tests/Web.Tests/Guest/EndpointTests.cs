using System.Net;
using System.Text.RegularExpressions;
using System.Threading.RateLimiting;
using ActorReactive.Dom;
using ActorReactive.Tests.Users;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Guest;

public sealed class EndpointTests : GuestTest
{
    [Fact]
    public async Task An_error_page_keeps_the_status_of_the_request_that_failed_whatever_its_method()
    {
        await HostAsync(app =>
        {
            app.UseExceptionHandler("/error/500").UseStatusCodePagesWithReExecute("/error/{0}");
            app.MapGroup("/error").MapPage<AccountPage>("/{status:int}").WithName("error");
            app.Map("/boom", string () => throw new InvalidOperationException());
        });
        var device = Anonymous();
        foreach (var method in new[] { HttpMethod.Get, HttpMethod.Post, HttpMethod.Delete })
        {
            foreach (var (path, status) in new[] { ("/missing", 404), ("/boom", 500) })
            {
                var response = await device.Http.SendAsync(new(method, Site.Url + path));
                var html = await response.Content.ReadAsStringAsync();
                Assert.Equal(status, (int)response.StatusCode);
                Assert.Contains($"at /error/{status}", html);
                Assert.Contains($"data-address=\"/error/{status}\"", html);
            }
        }

        var tab = await (await device.ConnectAsync("/boom", Regex.Match(await (await device.GetAsync("/boom")).Content.ReadAsStringAsync(), "data-token=\"([^\"]+)").Groups[1].Value)).WelcomedAsync();
        Assert.Equal(tab.Token, (await (await device.ReconnectAsync(tab)).WelcomedAsync()).Token);
        Assert.Equal("/error/7", Site.App.Services.GetRequiredService<LinkGenerator>().GetPathByName("error", new { status = 7 }));
        Assert.Equal("", await (await device.GetAsync("/_live/poll")).Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData(false, HttpStatusCode.MethodNotAllowed, HttpStatusCode.NotFound)]
    [InlineData(true, HttpStatusCode.Accepted, HttpStatusCode.Accepted)]
    public async Task A_post_to_the_address_of_a_page_is_left_to_the_application(bool hasFallback, HttpStatusCode atPage, HttpStatusCode besidePage)
    {
        await HostAsync(app =>
        {
            app.MapPage<AccountPage>("/orders/{id:int}");
            app.MapPage<AccountPage>("/own");
            app.MapPost("/{name}", () => Results.Created());
            _ = hasFallback ? app.MapFallback(() => Results.Accepted()) : null;
        });
        var http = Anonymous().Http;
        Assert.Equal(atPage, (await http.PostAsync(Site.Url + "/orders/1", null)).StatusCode);
        Assert.Equal(besidePage, (await http.PostAsync(Site.Url + "/orders/x", null)).StatusCode);
        Assert.Equal(HttpStatusCode.Created, (await http.PostAsync(Site.Url + "/own", null)).StatusCode);
        Assert.Empty(Site.Pages.All());
    }

    [Fact]
    public async Task A_plain_form_is_accepted_without_script_and_one_that_leaves_the_site_gets_no_token()
    {
        await HostAsync(
            app =>
            {
                app.UseAntiforgery();
                app.MapPage<FormsPage>("/");
                app.MapPost("/save", ([FromForm] string name) => name);
            },
            services => services.AddAntiforgery());
        var device = Anonymous();
        var response = await device.GetAsync("/");
        var field = Assert.Single(Regex.Matches(await response.Content.ReadAsStringAsync(), "<input type=\"hidden\" name=\"([^\"]+)\" value=\"([^\"]+)\"></form><hr>|type=\"hidden\""));

        var saved = await device.Http.PostAsync(Site.Url + "/save", new FormUrlEncodedContent([new("name", "ann"), new(field.Groups[1].Value, field.Groups[2].Value)]));
        Assert.Equal("ann", await saved.Content.ReadAsStringAsync());
        Assert.False(response.Headers.Contains("X-Frame-Options"));
    }

    [Theory]
    [InlineData("header")]
    [InlineData("late header")]
    [InlineData("option")]
    public async Task The_client_script_has_the_nonce_of_the_policy(string source)
    {
        await HostAsync(
            app =>
            {
                app.Use((context, next) =>
                {
                    Task AddAsync() => Task.FromResult(context.Response.Headers.ContentSecurityPolicy = "style-src 'nonce-other'; script-src 'strict-dynamic' 'nonce-r4nd'");
                    context.Response.OnStarting(() => source == "late header" ? AddAsync() : Task.CompletedTask);
                    _ = source == "header" ? AddAsync() : null;
                    return next(context);
                });
                app.MapPage<AccountPage>("/");
            },
            services => services.Configure<LivePageOptions>(pages => pages.Nonce = source == "option" ? _ => "r4nd" : null));
        Assert.Matches("<script [^>]*nonce=\"r4nd\"", await Anonymous().Http.GetStringAsync(Site.Url));
    }

    [Fact]
    public async Task Open_tabs_hold_no_permit_of_a_concurrency_limiter()
    {
        await HostAsync(
            app =>
            {
                app.UseRateLimiter();
                app.MapPage<AccountPage>("/");
            },
            services => services.AddRateLimiter(limits => limits.GlobalLimiter =
                PartitionedRateLimiter.Create<HttpContext, int>(_ => RateLimitPartition.GetConcurrencyLimiter(0, _ => new() { PermitLimit = 1, QueueLimit = 5 }))));
        var device = Anonymous();
        for (var i = 0; i < 3; i++)
        {
            await (await device.OpenAsync("/")).HearsAsync("acted 0");
        }
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public async Task A_transfer_has_no_request_timeout_unless_a_convention_sets_one(bool precedesRouting, bool hasConvention)
    {
        TaskCompletionSource<CancellationToken> transfer = new(TaskCreationOptions.RunContinuationsAsynchronously);
        TaskCompletionSource done = new();
        await HostAsync(
            app =>
            {
                _ = precedesRouting ? app.UseRequestTimeouts().UseRouting() : app.UseRequestTimeouts();
                app.MapGet("/own", context => Task.Delay(Timeout.Infinite, context.RequestAborted));
                var live = app.MapLiveEndpoints();
                _ = hasConvention ? live.WithRequestTimeout(TimeSpan.FromMilliseconds(1)) : null;
                live.Add(endpoint => endpoint.RequestDelegate = context =>
                {
                    transfer.TrySetResult(context.RequestAborted);
                    return done.Task;
                });
            },
            services => services.AddRequestTimeouts(timeouts => timeouts.DefaultPolicy = new RequestTimeoutPolicy { Timeout = TimeSpan.FromSeconds(1) }));
        var device = Anonymous();
        await device.GetAsync("/missing");
        var downloading = device.GetAsync("/_live/download");
        var aborted = await transfer.Task;

        // A request that began later has timed out, so the transfer's time is over too.
        Assert.Equal(HttpStatusCode.GatewayTimeout, (await device.GetAsync("/own")).StatusCode);
        Assert.Equal(hasConvention, aborted.IsCancellationRequested);
        done.SetResult();
        await downloading;
    }

    private sealed class FormsPage : Page
    {
        protected override DomElement Document() => Div(
            Form().Set("method", "post").Set("action", "/save"),
            Hr(),
            Form().Set("method", "post").Set("action", "https://other.example/"),
            Form().Set("method", "post").Set("action", "//other.example/"),
            Form(Button().Set("formaction", "https://other.example/")).Set("method", "post"),
            Form().Set("action", "/search"));
    }
}
