using System.Globalization;
using System.Security.Claims;
using System.Security.Principal;
using ActorReactive.Web.Site;
using ActorReactive.Web.Users;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace ActorReactive.Web.Visits;

/// <summary>Takes from a request, at the end of the application's pipeline, all that its page may need once the request is over.</summary>
internal sealed class RequestReader
{
    private const string NonceHeader = "Live-Nonce";

    private readonly LivePageOptions _options;
    private readonly IAntiforgery? _antiforgery;
    private readonly CultureInfo[] _cultures;

    public RequestReader(IServiceProvider services)
    {
        _options = services.GetRequiredService<IOptions<LivePageOptions>>().Value;
        _antiforgery = services.GetService<IAntiforgery>();
        var localization = services.GetRequiredService<IOptions<RequestLocalizationOptions>>().Value;
        _cultures = [.. localization.SupportedCultures ?? [], .. localization.SupportedUICultures ?? []];
        FormField = services.GetRequiredService<IOptions<AntiforgeryOptions>>().Value.FormFieldName;
        ApplyCarried = _options.Carriers.Count == 0 ? null : Apply;
    }

    /// <summary>The name under which a form sends its antiforgery token.</summary>
    public string FormField { get; }

    /// <summary>Null if the application carries nothing into its pages.</summary>
    public Action<IServiceProvider, string?[]>? ApplyCarried { get; }

    /// <summary>Whether the request has failed, and the pipeline is running again to show an error page.</summary>
    public static bool IsReExecuted(HttpContext context) => context.Features.Get<IStatusCodeReExecuteFeature>() is not null || context.Features.Get<IExceptionHandlerFeature>() is not null;

    /// <summary>The application's own instance comes first, as it may have formats of its own.</summary>
    public CultureInfo CultureNamed(string name) => Array.Find(_cultures, culture => culture.Name == name) ?? CultureInfo.GetCultureInfo(name);

    /// <param name="context">The request.</param>
    /// <param name="page">What it reached.</param>
    /// <param name="isVisit">Whether a tab that is already open made it.</param>
    /// <param name="standIn">The path that a visit must ask for instead, if this request cannot be repeated.</param>
    public async ValueTask<RoutedPage> ReadAsync(HttpContext context, PageMetadata page, bool isVisit, string? standIn = null)
    {
        var address = RequestAddress.Of(context, isVisit);
        var request = new TabRequest
        {
            Scheme = context.Request.Scheme,
            Host = context.Request.Host.Value ?? "",
            ClientAddress = context.Connection.RemoteIpAddress,
            Headers = PackedHeaders.Of(context.Request.Headers),

            // A document keeps the policy of its first response, whatever pages it goes on to show.
            Nonce = isVisit ? context.Request.Headers[NonceHeader].FirstOrDefault(nonce => nonce?.Length is > 0 and <= 256) : _options.Nonce?.Invoke(context) ?? ScriptNonce.Of(context.Response),
            AntiforgeryToken = AntiforgeryTokenOf(context, page),
            Culture = CultureInfo.CurrentCulture,
            UICulture = CultureInfo.CurrentUICulture,
            Carried = ApplyCarried is null ? [] : [.. _options.Carriers.Select(carrier => carrier.Read(context))],
            ApplyCarried = ApplyCarried,
            Source = new(
                page,
                standIn ?? address.Path,
                standIn is not null || IsReExecuted(context) ? address.PathBase + (standIn ?? address.Path) + address.Query : RequestAddress.AsSent(context, address)),
        };
        return new(page.RouteTo(address, request), Lasting(context.User), await SignIn.OfAsync(context));
    }

    // Windows authentication disposes its identity with the request.
    private static ClaimsPrincipal Lasting(ClaimsPrincipal user)
    {
        if (!OperatingSystem.IsWindows() || user.Identity is not WindowsIdentity identity)
        {
            return user;
        }

        var copy = new WindowsPrincipal((WindowsIdentity)identity.Clone());
        copy.AddIdentities(user.Identities.Where(other => other != user.Identity));
        return copy;
    }

    private string? AntiforgeryTokenOf(HttpContext context, PageMetadata page)
    {
        if (_antiforgery is null)
        {
            return null;
        }

        var headers = context.Response.Headers;
        var framing = headers.XFrameOptions;
        try
        {
            var token = _antiforgery.GetAndStoreTokens(context).RequestToken;

            // Making a token also forbids framing, which a page with no form never asked for. A view's own forms count on it.
            if (page != PageMetadata.View)
            {
                headers.XFrameOptions = framing;
            }

            return token;
        }
        catch (InvalidOperationException)
        {
            // It wants HTTPS, or a user with a name. A page with no form must still work, and a post says what is wrong.
            return null;
        }
    }

    private void Apply(IServiceProvider scope, string?[] carried)
    {
        foreach (var (carrier, value) in _options.Carriers.Zip(carried))
        {
            carrier.Apply(scope, value);
        }
    }
}
