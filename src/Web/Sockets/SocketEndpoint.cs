using ActorReactive.Web.Site;
using ActorReactive.Web.Users;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Sockets;

/// <summary>Accepts a tab's WebSocket, if it comes from this site.</summary>
internal static class SocketEndpoint
{
    public static async Task AcceptAsync(HttpContext context, LiveSite site, SocketRelay relay)
    {
        if (!context.WebSockets.IsWebSocketRequest)
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            await context.Response.WriteAsync("This address takes WebSocket connections only. Behind a proxy, pass on the Upgrade and Connection headers.\n");
            return;
        }

        if (RefusesOrigin(context, site))
        {
            return;
        }

        var signIns = await SignIn.OfAsync(context);

        // The browser answers these pings itself, so a frozen tab stays connected and a dead link is found.
        using var socket = await context.WebSockets.AcceptWebSocketAsync(
            new WebSocketAcceptContext { KeepAliveInterval = 2 * site.Settings.Heartbeat, KeepAliveTimeout = 2 * site.Settings.Heartbeat });
        await relay.RunAsync(context, socket, signIns);
    }

    /// <summary>Answers 403 to a page of another site.</summary>
    public static bool RefusesOrigin(HttpContext context, LiveSite site)
    {
        if (context.Request.Headers.Origin.ToString() is not { Length: > 0 } origin || SameSite.IsAllowed(origin, context.Request, site.Settings.AllowedOrigins))
        {
            return false;
        }

        if (site.IsFirstReport(origin))
        {
            site.Log.OriginRefused(origin, context.Request.Host.ToString());
        }

        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return true;
    }
}
