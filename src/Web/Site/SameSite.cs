using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Site;

/// <summary>Tells the requests of this site's own pages from those that another site has a browser make.</summary>
internal static class SameSite
{
    /// <summary>A navigation, and a GET to the page's own site, name no origin.</summary>
    public static bool Sent(HttpRequest request, WebSettings settings) => request.Headers.Origin.ToString() is { Length: > 0 } origin
        ? IsAllowed(origin, request, settings.AllowedOrigins)
        : request.Headers["Sec-Fetch-Site"].ToString() is "" or "same-origin" or "none";

    /// <summary>
    /// A browser sends cookies with a socket from any site, but always names that site. Plain HTTP may carry an
    /// https origin, as it does behind a proxy that ends TLS; the reverse is refused.
    /// </summary>
    public static bool IsAllowed(string origin, HttpRequest request, string[] allowed) =>
        allowed.Contains(origin, StringComparer.OrdinalIgnoreCase)
        || (Uri.TryCreate(origin, UriKind.Absolute, out var uri) && (uri.Scheme == "https" || (uri.Scheme == "http" && !request.IsHttps))
            && uri.Host.Equals(new HostString(request.Host.Host).ToUriComponent(), StringComparison.OrdinalIgnoreCase)
            && (request.Host.Port is { } port ? port == uri.Port : uri.IsDefaultPort));
}
