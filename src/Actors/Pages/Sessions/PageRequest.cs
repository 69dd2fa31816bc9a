using System.Globalization;
using System.Security.Claims;
using ActorReactive.Features.Resume;
using ActorReactive.Pages.Protocol;

namespace ActorReactive.Pages.Sessions;

/// <summary>All that a new session needs to know.</summary>
/// <param name="Route">The page to show.</param>
/// <param name="User">Who asks for it.</param>
internal sealed record PageRequest(PageRoute Route, ClaimsPrincipal User)
{
    /// <summary>The network address that the per-client limit counts by, or null for one that is exempt.</summary>
    public string? Client { get; init; }

    public CultureInfo Culture { get; init; } = CultureInfo.CurrentCulture;

    public CultureInfo UICulture { get; init; } = CultureInfo.CurrentUICulture;

    /// <summary>Without one, no checkpoints are made.</summary>
    public (ICheckpointSeal Seal, string? Kept)? Companion { get; init; }
}
