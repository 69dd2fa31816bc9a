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

    [LoggerMessage(Level = LogLevel.Error, Message = "Routing or authorizing {Path} for a socket failed, so the tab will load it instead.")]
    public static partial void RoutingFailed(this ILogger logger, Exception error, string path);
}
