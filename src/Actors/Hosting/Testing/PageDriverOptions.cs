using System.Collections.ObjectModel;
using System.Globalization;
using System.Security.Claims;
using System.Text.Json;
using ActorReactive.Features.Resume;
using ActorReactive.Pages.Protocol;

namespace ActorReactive;

/// <summary>The request that a <see cref="PageDriver"/> opens a page with, and the browser it stands in for. Immutable.</summary>
public sealed record PageDriverOptions
{
    /// <summary>The path and query.</summary>
    public string Url { get; init; } = "/";

    /// <summary>What routing would have taken from the path.</summary>
    public IReadOnlyDictionary<string, string?> RouteValues { get; init; } = ReadOnlyDictionary<string, string?>.Empty;

    /// <summary>Anonymous unless set.</summary>
    public ClaimsPrincipal User { get; init; } = new(new ClaimsIdentity());

    /// <summary>What <see cref="Tab.Request"/> gives: plain HTTP to localhost, unless set.</summary>
    public TabRequest Request { get; init; } = TabRequest.None;

    /// <summary>Invariant unless set, so that a test reads the same on every machine.</summary>
    public CultureInfo Culture { get; init; } = CultureInfo.InvariantCulture;

    /// <summary>The browser's time zone; UTC unless set.</summary>
    public TimeZoneInfo TimeZone { get; init; } = TimeZoneInfo.Utc;

    /// <summary>Answers <see cref="Tab.CallAsync"/>, given the function's name and argument. Unless set, every call fails.</summary>
    public Func<string, JsonElement, object?>? BrowserFunctions { get; init; }

    /// <summary>Gives the page at an escaped path and query, or null if none is there. Without it, the driver stays on its path.</summary>
    internal Func<PageAddress, Task<PageRoute?>>? Router { get; init; }

    internal ICheckpointSeal? Seal { get; init; }

    internal string? Checkpoint { get; init; }
}
