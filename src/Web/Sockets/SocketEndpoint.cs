using Microsoft.AspNetCore.Http;

namespace ActorReactive;

/// <summary>Accepts a tab's WebSocket, if it comes from this site.</summary>
internal static class SocketEndpoint
{
    public static async Task AcceptAsync(HttpContext context, LiveSite site)
    {
        if (!context.WebSockets.IsWebSocketRequest)
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            await context.Response.WriteAsync("This address takes WebSocket connections only. Behind a proxy, pass on the Upgrade and Connection headers.\n");
            return;
        }

        if (context.Request.Headers.Origin.ToString() is { Length: > 0 } origin && !IsAllowed(origin, context.Request, site.Settings.AllowedOrigins))
        {
            site.Log.OriginRefused(origin, context.Request.Host.ToString());
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return;
        }

        var signIns = await SignIn.OfAsync(context);

        // The browser answers these pings itself, so a frozen tab stays connected and a dead link is found.
        using var socket = await context.WebSockets.AcceptWebSocketAsync(
            new WebSocketAcceptContext { KeepAliveInterval = 2 * site.Settings.Heartbeat, KeepAliveTimeout = 2 * site.Settings.Heartbeat });
        await new SocketConnection(context, socket, site).RunAsync(signIns);
    }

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
