using System.Globalization;
using System.Security.Claims;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Sessions;

/// <summary>All that a new session needs to know.</summary>
/// <param name="Route">The page to show.</param>
/// <param name="User">Who asks for it.</param>
internal sealed record PageRequest(PageRoute Route, ClaimsPrincipal User)
{
    /// <summary>The network address that the per-client limit counts by, or null for one that is exempt.</summary>
    public string? Client { get; init; }

    /// <summary>What the transport keeps with the session, to tell its browser from others.</summary>
    public object? Owner { get; init; }

    public CultureInfo Culture { get; init; } = CultureInfo.CurrentCulture;

    public CultureInfo UICulture { get; init; } = CultureInfo.CurrentUICulture;

    /// <summary>Asked each time that the tab comes to a page and has no companion. It may decline, with null.</summary>
    public Func<ITabSession, TreeCompanion?>? Companion { get; init; }
}
