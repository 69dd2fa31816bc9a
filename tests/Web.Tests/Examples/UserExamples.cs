using System.Globalization;
using System.Security.Claims;
using ActorReactive.Dom;
using ActorReactive.Pages.Protocol;
using ActorReactive.Tests.Users;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Examples;

public sealed class UserExamples : UserTest
{
    [Fact]
    public async Task The_examples_of_users_and_presence_run()
    {
        Site = Own(await TestSite.StartAsync(
            app =>
            {
                app.MapAccounts();
                app.MapPage<ProfilePage>("/profile").RequireAuthorization();
                app.MapGroup("/admin").RequireAuthorization(policy => policy.RequireRole("admin")).MapPage<ProfilePage>("/profile");
                app.MapPost("/sign-out", async (HttpContext context) =>
                {
                    await context.SignOutAsync();
                    return Results.LocalRedirect("~/");
                });
                app.MapPage<BoardPage>("/board/{id:int}");
                app.MapPage<LobbyPage>("/lobby");
            },
            builder =>
            {
                builder.Services.AddAuthentication().AddCookie();
                builder.Services.AddAuthorization();
                builder.Services.AddReactiveSignOut();
            }));
        var (ann, bob) = (await SignInAsync("ann", scheme: "Cookies"), await SignInAsync("bob", scheme: "Cookies"));
        var profile = await ann.OpenAsync("/profile");
        await profile.HearsAsync("Hello, ann");
        await ann.OpenAsync("/board/1");
        await (await bob.OpenAsync("/board/1")).HearsAsync("ann is on no card");
        await (await bob.OpenAsync("/lobby")).HearsAsync("2 on board 1");
        await ann.Http.PostAsync($"{Site.Url}/sign-out", null);
        Assert.Equal(CloseReason.Reload, await profile.ClosedAsync());
    }

    sealed class ProfilePage : Page
    {
        protected override DomElement Document() =>
            Div(
                H1($"Hello, {Tab.User.FindFirstValue(ClaimTypes.Name)}"),
                P($"Your balance is {1234.5m:N2}"),
                Button("Deutsch").OnClick(() => Tab.Culture = CultureInfo.GetCultureInfo("de-DE")));
    }

    sealed record Editor(string Name, string? Card);

    sealed class BoardPage(Tab tab) : Page
    {
        readonly Visit<Editor> _visit = tab.Join(new Editor(tab.User.Identity?.Name ?? "Guest", null));

        protected override DomElement Document() =>
            Div(
                Button("Plan").OnClick(() => _visit.Update(me => me with { Card = "Plan" })),
                Live.Region(() => P($"{_visit.Presence.Count} here")),
                Live.Region(() => Ul(Fragment(_visit.Others.Take(20).Select(other =>
                    Li($"{other.Data.Name} is on {other.Data.Card ?? "no card"}").Key(other.Id))))));
    }

    sealed class LobbyPage(ReactiveRuntime runtime) : Page
    {
        protected override DomElement Document() => P($"{runtime.Presence<Editor>("/board/1").Count} on board 1");
    }
}
