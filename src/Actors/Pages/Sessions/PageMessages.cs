using System.Security.Claims;
using System.Text.Json;
using ActorReactive.Dom;
using ActorReactive.Dom.Events;
using ActorReactive.Pages.Protocol;
using Akka.Actor;

namespace ActorReactive.Pages.Sessions;

/// <summary>Asks the supervisor for a session's actor. The reply is <see cref="PageOpened"/>.</summary>
internal sealed record OpenPage(PageSession Session) : PageMessage;

/// <summary>The reply to <see cref="OpenPage"/>.</summary>
internal sealed record PageOpened : PageMessage;

/// <summary>Asks for a <see cref="FirstResponse"/>.</summary>
/// <param name="DescribeListeners">An attribute for elements whose listeners must act before the socket opens.</param>
internal sealed record RenderFirstResponse(Func<ListenerKind[], DomAttribute?> DescribeListeners) : PageMessage;

/// <summary>A document, or an address to redirect to.</summary>
internal sealed record FirstResponse(int StatusCode, DomElement? Document, string? Redirect) : PageMessage;

/// <summary>A browser that has applied frames up to <paramref name="LastFrame"/> wants the session.</summary>
internal sealed record Attach(IPageLink Link, int LastFrame, ClaimsPrincipal User) : PageMessage
{
    /// <summary>The request by which the application let it in.</summary>
    public TabRequest Request { get; init; } = TabRequest.None;

    /// <summary>Null if the browser named none that this machine knows.</summary>
    public TimeZoneInfo? TimeZone { get; init; }
}

internal sealed record Detach(IPageLink Link, bool ForGood) : PageMessage;

/// <summary>The host is stopping: finish, send a last checkpoint and close.</summary>
internal sealed record Drain : PageMessage;

/// <summary>The code has been edited, so every region runs again.</summary>
internal sealed record RenderAll : PageMessage;

/// <summary>Runs a tool's read-only look at the session on its actor, and renders nothing.</summary>
internal sealed record Inspect(Action<PageSession> Look) : PageMessage;
