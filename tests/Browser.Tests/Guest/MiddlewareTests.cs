using System.Collections.Concurrent;
using System.Security.Claims;
using ActorReactive.Dom;
using ActorReactive.Tests.Client;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Guest;

public sealed class MiddlewareTests : ClientTest
{
    [Theory]
    [InlineData("cookie with a path")]
    [InlineData("basic")]
    [InlineData("session")]
    public async Task A_page_is_live_through_a_link_a_reconnect_and_a_restart_with_credentials_that_its_socket_lacks(string kind)
    {
        static ClaimsPrincipal Ann() => new(new ClaimsIdentity([new(ClaimTypes.Name, "ann")], "test"));
        Configure = builder => builder.Services.AddDistributedMemoryCache().AddSession().AddAuthorization().AddAuthentication().AddCookie(cookie => cookie.Cookie.Path = "/area");
        void Map(WebApplication app)
        {
            app.UseSession().Use((context, next) =>
            {
                if (kind == "basic" && context.Request.Path.StartsWithSegments("/area"))
                {
                    context.Response.Headers.WWWAuthenticate = "Basic";
                    context.User = Ann();
                    return context.Request.Headers.Authorization.Count > 0 ? next(context) : Task.FromResult(context.Response.StatusCode = 401);
                }

                return next(context);
            });
            app.UseAuthorization();
            app.MapGet("/in", async (HttpContext context) =>
            {
                context.Session.SetString("name", "ann");
                await (kind == "cookie with a path" ? context.SignInAsync(Ann()) : Task.CompletedTask);
                return Results.Redirect("/area/one");
            });
            app.MapPage<CountPage>("/area/{name}").RequireAuthorization(policy => policy.RequireAssertion(context =>
                kind == "session" ? ((HttpContext)context.Resource).Session.GetString("name") == "ann" : context.User.Identity.Name == "ann"));
        }

        await StartAsync(Map);
        var tab = await OpenAsync(Wire.Url + "/in", await NewProfileAsync(new() { HttpCredentials = new() { Username = "ann", Password = "secret" } }));
        await tab.EvaluateAsync("window.wasNeverReloaded = true");
        await tab.ClickAsync("#inc");
        await tab.ClickAsync("a");
        await tab.Expect("p").ToHaveTextAsync("/area/two 1");

        await DisconnectAsync(tab);
        await ConnectAsync(tab);
        await tab.ClickAsync("#inc");
        await tab.Expect("p").ToHaveTextAsync("/area/two 2");

        Session.Actor.Tell(new Pages.Sessions.Drain(), null);
        await tab.ClickAsync("#inc");
        await tab.Expect("p").ToHaveTextAsync("/area/two 3");
        Assert.True(await tab.EvaluateAsync<bool>("window.wasNeverReloaded"));
    }

    [Fact]
    public async Task Behind_a_cache_that_replays_a_page_and_its_cookie_each_browser_has_a_live_page_of_its_own()
    {
        ConcurrentDictionary<string, (string Cookie, byte[] Body)> kept = [];
        await StartAsync(app =>
        {
            app.Use(async (context, next) =>
            {
                var (key, response) = (context.Request.Path + context.Request.QueryString, context.Response);
                if (kept.TryGetValue(key, out var copy))
                {
                    (response.Headers.SetCookie, response.ContentType) = (copy.Cookie, "text/html");
                    await response.Body.WriteAsync(copy.Body);
                }
                else if (key == "/one")
                {
                    var (real, buffer) = (response.Body, response.Body = new MemoryStream());
                    await next(context);
                    await response.BodyWriter.FlushAsync();
                    kept[key] = (response.Headers.SetCookie, ((MemoryStream)buffer).ToArray());
                    await real.WriteAsync(kept[key].Body);
                }
                else
                {
                    await next(context);
                }
            });
            app.MapPage<CountPage>("/one");
        });
        var first = await OpenAsync(Wire.Url + "/one");
        await first.ClickAsync("#inc");
        await first.Expect("p").ToHaveTextAsync("/one 1");

        var second = await OpenAsync(Wire.Url + "/one", await NewProfileAsync());
        await second.Expect("p").ToHaveTextAsync("/one 0");
        await DisconnectAsync(first);
        await ConnectAsync(first);
        await first.ClickAsync("#inc");
        await second.ClickAsync("#inc");
        await first.Expect("p").ToHaveTextAsync("/one 2");
        await second.Expect("p").ToHaveTextAsync("/one 1");
    }

    [Fact]
    public async Task A_page_that_cannot_go_live_reloads_once_and_the_log_says_why_once()
    {
        await StartAsync(app =>
        {
            app.Use((context, next) =>
            {
                context.User = new(new ClaimsIdentity([new(ClaimTypes.Name, Guid.NewGuid().ToString())], "test"));
                return context.Request.Path == "/one" && context.Request.Headers["Sec-Fetch-Mode"] != "navigate" ? Task.FromResult(context.Response.StatusCode = 403) : next(context);
            });
            app.MapPage<CountPage>("/one");
        });
        var tab = await Profile.NewPageAsync();
        await tab.GotoAsync(Wire.Url + "/one", new() { WaitUntil = WaitUntilState.Commit });

        await tab.Expect("#live-notice").ToHaveTextAsync("This page cannot connect to the server.");
        Assert.Equal(2, Site.Pages.All().Length);
        Assert.Matches("CountPage .* cannot go live.* 403", Assert.Single(Site.Logs.Lines, line => line.Level >= LogLevel.Warning).Message);
    }

    [Fact]
    public async Task Under_a_nonce_policy_a_page_is_live_a_linked_page_runs_its_script_and_a_plain_form_is_accepted()
    {
        Configure = builder => builder.Services.AddAntiforgery();
        await StartAsync(
            app =>
            {
                app.Use((context, next) =>
                {
                    context.Response.Headers.ContentSecurityPolicy = $"script-src 'nonce-{Guid.NewGuid():N}'";
                    return next(context);
                });
                app.UseAntiforgery();
                app.MapPage<CountPage>("/one");
                app.MapPage<ScenePage>("/two");
                app.MapPost("/save", ([FromForm] string name) => "saved " + name);
            },
            page => Div(Script().Set("nonce", page.Request.Nonce).Set("src", "/app.js"), Form(Input().Set("name", "name"), Button("Save")).Set("method", "post").Set("action", "/save")));
        AppScript = "window.hasRun = true";
        var tab = await OpenAsync(Wire.Url + "/one");
        await tab.ClickAsync("a");
        await ExpectValueAsync(tab, "window.hasRun === true", true);
        Assert.Single(Site.Pages.All());

        await tab.FillAsync("input", "ann");
        await tab.ClickAsync("button");
        await tab.Expect("body").ToHaveTextAsync("saved ann");
    }
}

[Resumable]
internal sealed class CountPage : TestPage
{
    private readonly ReactiveVariable<int> _count = new(0);

    protected override DomElement Document() => Div(P($"{Tab.Url} {_count.Get()}"), Button("+").Id("inc").OnClick(() => _count.Update(n => n + 1)), A("Next").Href("two"));
}
