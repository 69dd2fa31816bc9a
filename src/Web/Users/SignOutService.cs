using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Users;

/// <summary>Stands in front of the application's authentication service, to see each sign-in and sign-out.</summary>
internal sealed class SignOutService(IAuthenticationService inner, SignInCookies cookies) : IAuthenticationService
{
    public Task<AuthenticateResult> AuthenticateAsync(HttpContext context, string? scheme) => inner.AuthenticateAsync(context, scheme);

    public Task ChallengeAsync(HttpContext context, string? scheme, AuthenticationProperties? properties) => inner.ChallengeAsync(context, scheme, properties);

    public Task ForbidAsync(HttpContext context, string? scheme, AuthenticationProperties? properties) => inner.ForbidAsync(context, scheme, properties);

    public async Task SignInAsync(HttpContext context, string? scheme, ClaimsPrincipal principal, AuthenticationProperties? properties) =>
        await inner.SignInAsync(context, scheme, principal, await cookies.BeginAsync(context, scheme, principal, properties));

    public async Task SignOutAsync(HttpContext context, string? scheme, AuthenticationProperties? properties)
    {
        await cookies.EndAsync(context, scheme);
        await inner.SignOutAsync(context, scheme, properties);
    }
}
