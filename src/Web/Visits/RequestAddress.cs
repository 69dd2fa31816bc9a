using System.Collections.ObjectModel;
using System.Globalization;
using System.Text.RegularExpressions;
using ActorReactive.Pages.Protocol;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace ActorReactive.Web.Visits;

/// <summary>Reads the address of a request that routing has matched.</summary>
internal static partial class RequestAddress
{
    /// <summary>A visit ends its query with this to get past a cache. Pages never see it.</summary>
    public const string CacheBuster = "_live=";

    public static PageAddress Of(HttpContext context, bool isVisit)
    {
        var request = context.Request;
        var path = request.Path.HasValue ? request.Path.ToUriComponent() : "/";
        var query = request.QueryString.ToUriComponent();
        var parameters = (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.Parameters ?? [];
        var isSlash = SlashesIn(context);
        IReadOnlyDictionary<string, string?> values = parameters.Count == 0
            ? ReadOnlyDictionary<string, string?>.Empty
            : parameters.ToDictionary(parameter => parameter.Name, parameter => Decode(request.RouteValues[parameter.Name], isSlash), StringComparer.OrdinalIgnoreCase);

        // Escaping takes a "%" before two hex digits for an escape, and would so turn the text "%41" into "A".
        if (isSlash is not null && SlashesIn(context) is { } again)
        {
            path = new PathString(Percent().Replace(request.Path.Value!, found => found.Length > 1 && again.Dequeue() ? found.Value : "%25" + found.Value[1..])).ToUriComponent();
        }

        return new(request.PathBase.ToUriComponent(), path, isVisit ? WithoutBuster(query) : query, values);
    }

    /// <summary>The address as the browser asked for it, before any rewriting. A proxy may have taken the path base off.</summary>
    public static string AsSent(HttpContext context, PageAddress address)
    {
        var target = context.Features.Get<IHttpRequestFeature>()?.RawTarget is ['/', ..] raw ? WithoutBuster(raw) : address.PathBase + address.Url;
        return target.StartsWith(address.PathBase, StringComparison.OrdinalIgnoreCase) ? target : address.PathBase + target;
    }

    /// <summary>JSON does not keep a dictionary's comparer.</summary>
    public static PageAddress FromJson(PageAddress address) => address with { RouteValues = new Dictionary<string, string?>(address.RouteValues, StringComparer.OrdinalIgnoreCase) };

    private static string WithoutBuster(string url) =>
        url.LastIndexOf(CacheBuster, StringComparison.Ordinal) is > 0 and var start && url[start - 1] is '?' or '&' ? url[..(start - 1)] : url;

    private static string? Decode(object? value, Queue<bool>? isSlash) => value is string text && isSlash is not null
        ? Percent().Replace(text, found => found.Length > 1 && isSlash.TryDequeue(out var slash) && slash ? "/" : found.Value)
        : value is null ? null : Convert.ToString(value, CultureInfo.InvariantCulture);

    /// <summary>
    /// The server decodes a path but for "%2F", so there that is either a slash or the text "%2F". This says which, for
    /// each in turn, from the request line. Null if the path has no "%".
    /// </summary>
    private static Queue<bool>? SlashesIn(HttpContext context)
    {
        if (context.Request.Path.Value is not { } path || !path.Contains('%'))
        {
            return null;
        }

        var count = Percent().Matches(path).Count(found => found.Length > 1);
        var sent = SentSlash().Matches((context.Features.Get<IHttpRequestFeature>()?.RawTarget ?? "").Split('?')[0]).Select(found => found.Length == 3).ToArray();

        // From the end, since a path base is taken off the start. One that a rewriter added is a slash.
        return new(Enumerable.Repeat(true, count).Concat(sent).TakeLast(count));
    }

    [GeneratedRegex("%(2F)?", RegexOptions.IgnoreCase)]
    private static partial Regex Percent();

    [GeneratedRegex("%2F|%25(2|%32)(F|%46|%66)", RegexOptions.IgnoreCase)]
    private static partial Regex SentSlash();
}
