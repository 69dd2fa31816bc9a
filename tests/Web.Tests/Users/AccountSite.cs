using System.Security.Claims;
using ActorReactive.Dom;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Users;

/// <summary>What the tests of users have in common: a way in, a way out, and a page that says who is there.</summary>
internal static class AccountSite
{
    public static void MapAccounts(this WebApplication app)
    {
        app.MapPost("/in", (HttpContext context, string name, string? role, string? scheme) => context.SignInAsync(scheme, User(name, role))).AllowAnonymous();
        app.MapPost("/out", (HttpContext context, string? scheme) => context.SignOutAsync(scheme)).AllowAnonymous();
        app.MapPost("/touch", () => "").AllowAnonymous();
    }

    private static ClaimsPrincipal User(string name, string role) => new(new ClaimsIdentity([new(ClaimTypes.Name, name), new(ClaimTypes.Role, role ?? "none")], "test"));
}

/// <summary>Counts the actions that ran, on all pages of a site.</summary>
internal sealed class Actions
{
    public ReactiveVariable<int> Count { get; } = new(0);
}

internal sealed class AccountPage(Actions actions) : Page
{
    private readonly ReactiveVariable<int> _count = new(0);

    protected override void WillMount() => Tab.Expose("act", (string text) =>
    {
        actions.Count.Update(n => n + 1);
        _count.Update(n => n + 1);
        return Task.FromResult(text);
    });

    protected override DomElement Document() => Div($"{Tab.User.Identity?.Name ?? "nobody"} as {Tab.User.FindFirstValue(ClaimTypes.Role)} at {Tab.Path} acted {_count.Get()}");
}
