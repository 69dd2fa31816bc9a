using System.Buffers.Text;
using System.Security.Claims;
using System.Security.Cryptography;
using ActorReactive.Features.Users;
using ActorReactive.Hosting;
using ActorReactive.Pages.Protocol;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace ActorReactive.Web.Users;

/// <summary>Gives each sign-in an id that its cookie keeps through renewals, and ends that id when the cookie is given up.</summary>
internal sealed class SignInCookies(ReactiveRuntime runtime, IAuthenticationSchemeProvider schemes, IOptionsMonitor<CookieAuthenticationOptions> monitor)
{
    private readonly SignOutList _signOuts = RuntimeParts.Of(runtime).SignOuts;

    /// <summary>The properties for a new cookie. The same user keeps the id, so a later sign-out still reaches the tabs that are open now.</summary>
    public async Task<AuthenticationProperties?> BeginAsync(HttpContext context, string? scheme, ClaimsPrincipal user, AuthenticationProperties? properties)
    {
        if (await OptionsOfAsync(scheme ?? (await schemes.GetDefaultSignInSchemeAsync())?.Name) is not { } options)
        {
            return properties;
        }

        var old = await ReadAsync(context, options);
        var id = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(16));
        if (SignIn.IdOf(old?.Properties) is { } oldId && !_signOuts.Contains(oldId) && UserIdentity.Of(old!.Principal) == UserIdentity.Of(user))
        {
            // The tabs fetch the new claims by reconnecting, which is of use only once the browser has the cookie.
            id = oldId;
            context.Response.OnCompleted(() =>
            {
                _signOuts.Reissue(oldId);
                return Task.CompletedTask;
            });
        }
        else
        {
            await EndAsync(old, options);
        }

        properties = properties?.Clone() ?? new();
        properties.Items[SignIn.IdKey] = id;
        return properties;
    }

    public async Task EndAsync(HttpContext context, string? scheme)
    {
        if (await OptionsOfAsync(scheme ?? (await schemes.GetDefaultSignOutSchemeAsync())?.Name) is { } options)
        {
            await EndAsync(await ReadAsync(context, options), options);
        }
    }

    // Not AuthenticateAsync: a validator such as Identity's signs out from inside that call, which would then wait for itself.
    private static async Task<AuthenticationTicket?> ReadAsync(HttpContext context, CookieAuthenticationOptions options)
    {
        var ticket = options.CookieManager.GetRequestCookie(context, options.Cookie.Name!) is { Length: > 0 } cookie ? options.TicketDataFormat.Unprotect(cookie) : null;

        // With a session store, the cookie's one claim is the key of the real ticket.
        return options.SessionStore is { } store && ticket?.Principal.Claims.FirstOrDefault() is { } key
            ? await store.RetrieveAsync(key.Value, context, CancellationToken.None)
            : ticket;
    }

    // A request in flight may be renewing the cookie at this moment, so the id is kept for a whole lifetime from now.
    private Task EndAsync(AuthenticationTicket? ticket, CookieAuthenticationOptions options)
    {
        if (SignIn.IdOf(ticket?.Properties) is not { } id)
        {
            return Task.CompletedTask;
        }

        var now = runtime.Time.GetUtcNow();
        var lifetime = ((ticket!.Properties.ExpiresUtc - ticket.Properties.IssuedUtc) ?? options.ExpireTimeSpan) + TimeSpan.FromMinutes(5);
        return _signOuts.EndAsync(id, lifetime < DateTimeOffset.MaxValue - now ? now + lifetime : DateTimeOffset.MaxValue);
    }

    private async Task<CookieAuthenticationOptions?> OptionsOfAsync(string? scheme) =>
        scheme is not null && SignIn.UsesCookie(await schemes.GetSchemeAsync(scheme)) ? monitor.Get(scheme) : null;
}
