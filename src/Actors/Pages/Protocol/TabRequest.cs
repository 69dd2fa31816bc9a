using System.Collections.ObjectModel;
using System.Globalization;
using System.Net;
using ActorReactive.Pages.Protocol;

namespace ActorReactive;

/// <summary>
/// What a page knows of the HTTP request that reached it, as the application's middleware left that. A link, a reconnect
/// and a restart each make a new request. Immutable.
/// </summary>
public sealed class TabRequest
{
    internal static readonly TabRequest None = new();

    /// <summary>"http" or "https".</summary>
    public string Scheme { get; init; } = "http";

    /// <summary>The host, with its port if the address has one.</summary>
    public string Host { get; init; } = "localhost";

    /// <summary>Behind a proxy, the visitor's only if the application uses forwarded headers.</summary>
    public IPAddress? ClientAddress { get; init; }

    /// <summary>By name, in any case. <c>Cookie</c> and <c>Authorization</c> are not kept, and asking for either throws.</summary>
    public IReadOnlyDictionary<string, string> Headers { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The Content-Security-Policy nonce of the tab's document, if it has one.</summary>
    public string? Nonce { get; init; }

    /// <summary>For a script's own requests; a plain form gets it unasked. Null unless the application has antiforgery services.</summary>
    public string? AntiforgeryToken { get; init; }

    internal CultureInfo Culture { get; init; } = CultureInfo.InvariantCulture;

    internal CultureInfo UICulture { get; init; } = CultureInfo.InvariantCulture;

    /// <summary>What the application carries from its middleware into each service scope.</summary>
    internal string?[] Carried { get; init; } = [];

    internal Action<IServiceProvider, string?[]>? ApplyCarried { get; init; }

    internal RequestSource Source { get; init; }

    /// <summary>Whether what was built for the other request's scope may stay.</summary>
    internal bool HasSameScope(TabRequest other) => Carried.AsSpan().SequenceEqual(other.Carried);

    /// <summary>Whether this request reached what the other did.</summary>
    internal bool Repeats(TabRequest other) => Source.Endpoint == other.Source.Endpoint && Source.Path == other.Source.Path && HasSameScope(other);
}
