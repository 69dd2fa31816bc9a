using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Web.Users;

/// <summary>What a request's user rests on: one ticket of one scheme.</summary>
/// <param name="Scheme">The scheme's name.</param>
/// <param name="Id">What a sign-out names. Null for other schemes than cookies, and without <c>AddReactiveSignOut</c>.</param>
/// <param name="Issued">When the ticket was made or last renewed.</param>
/// <param name="Expires">When it stops being accepted.</param>
/// <param name="IsCookie">Whether the scheme is cookie authentication.</param>
internal sealed record SignIn(string Scheme, string? Id, DateTimeOffset? Issued, DateTimeOffset? Expires, bool IsCookie)
{
    public const string IdKey = ".reactive.sign-in";

    public static string? IdOf(AuthenticationProperties? properties) => properties?.GetString(IdKey);

    public static bool UsesCookie(AuthenticationScheme? scheme) => scheme?.HandlerType.IsAssignableTo(typeof(CookieAuthenticationHandler)) == true;

    /// <summary>The sign-ins behind <c>context.User</c>. A policy that names schemes merges their tickets, so each is asked again; handlers keep their answer.</summary>
    public static async ValueTask<SignIn[]> OfAsync(HttpContext context)
    {
        if (!context.User.Identities.Any(identity => identity.IsAuthenticated) || context.RequestServices.GetService<IAuthenticationSchemeProvider>() is not { } schemes)
        {
            return [];
        }

        var known = await schemes.GetAllSchemesAsync();
        var named = context.Features.Get<IAuthenticateResultFeature>()?.AuthenticateResult?.Ticket?.AuthenticationScheme.Split(';') ?? [];
        List<SignIn> signIns = [];
        foreach (var scheme in known.Where(scheme => named.Contains(scheme.Name)).DefaultIfEmpty(await schemes.GetDefaultAuthenticateSchemeAsync()))
        {
            if (scheme is not null && await context.AuthenticateAsync(scheme.Name) is { Succeeded: true, Properties: var ticket })
            {
                signIns.Add(new(scheme.Name, IdOf(ticket), ticket.IssuedUtc, ticket.ExpiresUtc, UsesCookie(scheme)));
            }
        }

        return [.. signIns];
    }
}
