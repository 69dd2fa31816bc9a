using System.Security.Claims;
using System.Text.Json;
using ActorReactive.Dom;
using ActorReactive.Dom.Events;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;
using Akka.Actor;

namespace ActorReactive.Pages.Sessions;

/// <summary>A message to or from a page's actor. It stays in its process, and may outlive the page.</summary>
internal abstract record PageMessage : INoSerializationVerificationNeeded, Akka.Event.IDeadLetterSuppression;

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
internal sealed record Attach(IPageLink Link, int LastFrame, ClaimsPrincipal User) : PageMessage;

internal sealed record Detach(IPageLink Link, bool ForGood) : PageMessage;

/// <summary>The host is stopping: finish, send a last checkpoint and close.</summary>
internal sealed record Drain : PageMessage;

/// <summary>The code has been edited, so every region runs again.</summary>
internal sealed record RenderAll : PageMessage;

/// <summary>Runs a tool's read-only look at the session on its actor, and renders nothing.</summary>
internal sealed record Inspect(Action<PageSession> Look) : PageMessage;

internal sealed record RunContinuations : PageMessage;

internal sealed record AlarmRang(Alarm Alarm, int Setting) : PageMessage;

/// <summary>From the browser, which had applied frames up to <paramref name="SeenFrame"/>. By itself it only acknowledges those.</summary>
internal record BrowserMessage(IPageLink Link, int SeenFrame) : PageMessage;

/// <summary>A numbered message from the browser. Each runs once, in order, however often it is sent.</summary>
internal abstract record BrowserEvent(IPageLink Link, int SeenFrame, int Sequence) : BrowserMessage(Link, SeenFrame);

internal sealed record ElementEvent(IPageLink Link, int SeenFrame, int Sequence, int Region, int Handle, string Name, int[] Listeners, JsonElement Data)
    : BrowserEvent(Link, SeenFrame, Sequence);

/// <summary>The tab wants <paramref name="Url"/>. With no <paramref name="Route"/>, only a real page load can answer.</summary>
internal sealed record Navigation(IPageLink Link, int SeenFrame, int Sequence, string Url, string History, PageRoute? Route)
    : BrowserEvent(Link, SeenFrame, Sequence);

/// <summary>A script calls an exposed function.</summary>
internal sealed record ServerCall(IPageLink Link, int SeenFrame, int Sequence, int Id, string Function, JsonElement Argument)
    : BrowserEvent(Link, SeenFrame, Sequence);

/// <summary>The result of a call to the browser, or its error message.</summary>
internal sealed record CallResult(IPageLink Link, int SeenFrame, int Sequence, int Id, bool Succeeded, JsonElement Result)
    : BrowserEvent(Link, SeenFrame, Sequence);
