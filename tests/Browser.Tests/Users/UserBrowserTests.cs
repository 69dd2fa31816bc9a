using System.Security.Claims;
using ActorReactive.Dom;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Users;

public sealed class UserBrowserTests : BrowserTest
{
    private readonly ReactiveVariable<int> _everyone = new(0);
    private readonly MovableClock _clock = new();

    [Fact]
    public async Task Signing_out_in_one_tab_refuses_the_next_action_of_another_and_that_tab_shows_it()
    {
        var site = await StartAsync();
        var link = Own(new LinkProxy(site.Url));
        var (first, second) = (await OpenAsync($"{site.Url}/in?name=ann"), await OpenAsync($"{link.Url}/desk"));
        var phone = await OpenAsync($"{site.Url}/in?name=ann", await NewProfileAsync());

        // The click is on its way, and is sent again after the break, by when the user has signed out.
        link.LosesUploads = true;
        await second.ClickAsync("#act");
        await first.ClickAsync("#out");
        await first.Expect("body").ToContainTextAsync("Goodbye");
        link.LosesUploads = false;
        await second.Expect("body").ToContainTextAsync("Please sign in");

        await phone.ClickAsync("#act");
        await phone.Expect("#count").ToHaveTextAsync("1");
        Assert.Equal(1, _everyone.Get());
    }

    [Fact]
    public async Task A_user_who_keeps_acting_outlives_the_first_cookie_with_the_same_page_and_one_who_stops_does_not()
    {
        var site = await StartAsync();
        var tab = await OpenAsync($"{site.Url}/in?name=ann");
        for (var round = 1; round <= 3; round++)
        {
            _clock.Ahead += TimeSpan.FromMinutes(12);
            await tab.ClickAsync("#act");
            await tab.Expect("#count").ToHaveTextAsync($"{round}");
        }

        _clock.Ahead += TimeSpan.FromMinutes(21);
        await tab.ClickAsync("#act");
        await tab.Expect("body").ToContainTextAsync("Please sign in");
        Assert.Equal(3, _everyone.Get());
    }

    [Fact]
    public async Task Presence_follows_tabs_that_open_navigate_and_close()
    {
        var site = await StartAsync();
        var ann = await OpenAsync($"{site.Url}/in?name=ann");
        var bob = await OpenAsync($"{site.Url}/in?name=bob", await NewProfileAsync());
        await ann.Expect("#here").ToHaveTextAsync("ann bob");
        await bob.ClickAsync("#away");
        await ann.Expect("#here").ToHaveTextAsync("ann");
        await bob.GoBackAsync();
        await ann.Expect("#here").ToHaveTextAsync("ann bob");
        await ann.CloseAsync();
        await bob.Expect("#here").ToHaveTextAsync("bob");
    }

    private Task<TestSite> StartAsync() => ServeAsync(
        app =>
        {
            app.MapPage<Desk>("/desk/{room?}").RequireAuthorization();
            app.MapGet("/Account/Login", () => "Please sign in");
            app.MapGet("/in", (string name) => Results.SignIn(new(new ClaimsIdentity([new(ClaimTypes.Name, name)], "test")), new() { RedirectUri = "/desk" }));
            app.MapPost("/out", async (HttpContext context) =>
            {
                await context.SignOutAsync();

                // As slow as an identity provider: the socket closes long before this tab has its answer.
                await Task.Delay(500);
                await context.Response.WriteAsync("Goodbye");
            });
        },
        builder => builder.Services.AddSingleton(_everyone).AddSingleton<TimeProvider>(_clock).AddAuthorization().AddReactiveSignOut()
            .AddAuthentication().AddCookie(options => options.ExpireTimeSpan = TimeSpan.FromMinutes(20)));

    private sealed class MovableClock : TimeProvider
    {
        public TimeSpan Ahead { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Ahead;
    }

    private sealed class Desk(Tab tab, ReactiveVariable<int> everyone) : Page
    {
        private readonly ReactiveVariable<int> _count = new(0);
        private readonly Visit<string> _visit = tab.Join(tab.User.Identity.Name);

        protected override DomElement Document() => Div(
            Button("Act").Id("act").OnClick(() =>
            {
                _count.Update(n => n + 1);
                everyone.Update(n => n + 1);
            }),
            Span($"{_count.Get()}").Id("count"),
            Span(string.Join(' ', _visit.Presence.Visitors.Select(visitor => visitor.Data))).Id("here"),
            A("Away").Id("away").Set("href", "/desk/other"),
            Form(Button("Sign out").Id("out")).Set("method", "post").Set("action", "/out"));
    }
}
