using System.Security.Claims;
using System.Text.Json;
using ActorReactive.Pages.Regions;
using Akka.Actor;

namespace ActorReactive.Pages.Protocol;

/// <summary>A message to or from a page's actor. It stays in its process, and may outlive the page.</summary>
internal abstract record PageMessage : INoSerializationVerificationNeeded, Akka.Event.IDeadLetterSuppression;

/// <summary>From the browser, which had applied frames up to <paramref name="SeenFrame"/>. By itself it only acknowledges those.</summary>
internal record BrowserMessage(IPageLink Link, int SeenFrame) : PageMessage;

/// <summary>A numbered message from the browser. Each runs once, in order, however often it is sent.</summary>
internal abstract record BrowserEvent(IPageLink Link, int SeenFrame, int Sequence) : BrowserMessage(Link, SeenFrame);

internal sealed record ElementEvent(IPageLink Link, int SeenFrame, int Sequence, int Region, int Handle, string Name, int[] Listeners, JsonElement Data)
    : BrowserEvent(Link, SeenFrame, Sequence);

/// <summary>The tab wants <paramref name="Url"/>. With no <paramref name="Route"/>, only a real page load can answer.</summary>
internal sealed record Navigation(IPageLink Link, int SeenFrame, int Sequence, string Url, string History, PageRoute? Route)
    : BrowserEvent(Link, SeenFrame, Sequence)
{
    /// <summary>The same user, with the claims that the request for the new address had.</summary>
    public ClaimsPrincipal? User { get; init; }
}

/// <summary>A script calls an exposed function.</summary>
internal sealed record ServerCall(IPageLink Link, int SeenFrame, int Sequence, int Id, string Function, JsonElement Argument)
    : BrowserEvent(Link, SeenFrame, Sequence);

/// <summary>The result of a call to the browser, or its error message.</summary>
internal sealed record CallResult(IPageLink Link, int SeenFrame, int Sequence, int Id, bool Succeeded, JsonElement Result)
    : BrowserEvent(Link, SeenFrame, Sequence);
