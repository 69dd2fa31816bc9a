using Microsoft.Extensions.Logging;

namespace ActorReactive.Web.Site;

/// <summary>What the endpoints log. A session token never appears here.</summary>
internal static partial class WebLog
{
    [LoggerMessage(Level = LogLevel.Warning, Message = "A socket from the origin {Origin} was refused for the host {Host}. Behind a proxy, pass the Host header on; for another site, list it in actor-reactive.web.allowed-origins.")]
    public static partial void OriginRefused(this ILogger logger, string origin, string host);

    [LoggerMessage(Level = LogLevel.Information, Message = "A socket was closed: {Reason}")]
    public static partial void SocketRefused(this ILogger logger, string reason);

    [LoggerMessage(Level = LogLevel.Warning, Message = "A page was refused: {Reason}")]
    public static partial void PageRefused(this ILogger logger, string reason);

    [LoggerMessage(Level = LogLevel.Warning, Message = "Tabs are signed in with the cookie scheme {Scheme}, but signing out will not reach them. Call services.AddReactiveSignOut().")]
    public static partial void SignOutsUnseen(this ILogger logger, string scheme);

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Page} was served but cannot go live: when its tab asked for the same address again, {Reason}. The page must answer a second GET from the same browser. This is logged once.")]
    public static partial void CannotGoLive(this ILogger logger, string page, string reason);

    [LoggerMessage(Level = LogLevel.Error, Message = "Serving a tab that polls failed, so it will reconnect.")]
    public static partial void LinkFailed(this ILogger logger, Exception error);

    [LoggerMessage(Level = LogLevel.Error, Message = "Routing or authorizing {Path} for a socket failed, so the tab will load it instead.")]
    public static partial void RoutingFailed(this ILogger logger, Exception error, string path);
}
