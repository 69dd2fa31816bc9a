using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using ActorReactive.Features.Users;
using ActorReactive.Hosting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace ActorReactive.Web.Users;

/// <summary>Makes the cookie of an ended sign-in unreadable. Any later check would come after the handler had decided to renew it.</summary>
internal sealed class SignInTicketFormat(ISecureDataFormat<AuthenticationTicket> inner, IServiceProvider services) : ISecureDataFormat<AuthenticationTicket>
{
    // Not resolved with the options, which may be validated before the host has started the runtime.
    private SignOutList SignOuts => field ??= RuntimeParts.Of(services.GetRequiredService<ReactiveRuntime>()).SignOuts;

    public string Protect(AuthenticationTicket data) => inner.Protect(data);

    public string Protect(AuthenticationTicket data, string? purpose) => inner.Protect(data, purpose);

    public AuthenticationTicket? Unprotect(string? protectedText) => Check(inner.Unprotect(protectedText), protectedText);

    public AuthenticationTicket? Unprotect(string? protectedText, string? purpose) => Check(inner.Unprotect(protectedText, purpose), protectedText);

    private AuthenticationTicket? Check(AuthenticationTicket? ticket, string? text)
    {
        if (ticket is null)
        {
            return null;
        }

        // A cookie from before the application had this feature is known by its hash, which a renewal then carries on.
        var id = SignIn.IdOf(ticket.Properties) ?? (ticket.Properties.Items[SignIn.IdKey] = Base64Url.EncodeToString(SHA256.HashData(Encoding.UTF8.GetBytes(text!)).AsSpan(0, 16)));
        return SignOuts.Contains(id) ? null : ticket;
    }

    internal sealed class Setup(IDataProtectionProvider protection, IServiceProvider services) : IPostConfigureOptions<CookieAuthenticationOptions>
    {
        public void PostConfigure(string? name, CookieAuthenticationOptions options)
        {
            // The framework's step fills in only what is missing, so running it here makes the order of registration irrelevant.
            new PostConfigureCookieAuthenticationOptions(protection).PostConfigure(name, options);
            options.TicketDataFormat = new SignInTicketFormat(options.TicketDataFormat, services);
        }
    }
}
