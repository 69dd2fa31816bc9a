namespace ActorReactive.Dom.Syntax;

/// <summary>
/// Decides which attributes could run script. The check is made when a tree is built, because a live page's
/// attributes reach the browser without passing through HTML output.
/// </summary>
internal static class ScriptGuard
{
    private static readonly string[] InertMediaTypes =
    [
        "image/png", "image/jpeg", "image/gif", "image/webp", "image/avif",
        "text/plain", "text/csv", "text/calendar", "application/json", "application/octet-stream",
    ];

    public static void ThrowIfUnsafe(string tagName, string name, string? value)
    {
        if (value is not null && Danger(tagName, name, value) is { } danger)
        {
            throw new ArgumentException(
                $"The attribute '{name}' of <{tagName}> {danger}. If the value is your own and you mean it, call SetUnsafe.",
                nameof(value));
        }
    }

    public static bool IsSafe(string tagName, string name, string value) => Danger(tagName, name, value) is null;

    /// <summary>Whether an address is relative or uses one of the few schemes that a stranger's link needs.</summary>
    public static bool IsOrdinaryLink(string url) =>
        AfterPrefix(url, "https:") >= 0 || AfterPrefix(url, "http:") >= 0
        || AfterPrefix(url, "mailto:") >= 0 || AfterPrefix(url, "tel:") >= 0
        || url.AsSpan().IndexOfAny(":/?#") is var end && (end < 0 || url[end] != ':');

    private static string? Danger(string tagName, string name, string value)
    {
        const string ScriptUrl = "has an address that could run script (for a user's link, call UntrustedHref)";
        return name switch
        {
            ['o', 'n', _, ..] => "is inline script (attach a listener, such as OnClick, instead)",
            "srcdoc" => "is a document that could run script",
            "href" or "src" or "action" or "formaction" or "data" or "poster" or "cite" or "background" or "codebase"
                or [.., ':', 'h', 'r', 'e', 'f'] when RunsScript(tagName, value) => ScriptUrl,

            // An SVG animation can write these values into its parent's href.
            "to" or "from" or "by" or "values" when tagName is "set" or "animate" && AnyRunsScript(tagName, value) => ScriptUrl,
            _ => null,
        };
    }

    private static bool AnyRunsScript(string tagName, string urls) => urls.Split(';').Any(url => RunsScript(tagName, url.Trim()));

    private static bool RunsScript(string tagName, string url)
    {
        if (AfterPrefix(url, "javascript:") >= 0 || AfterPrefix(url, "vbscript:") >= 0)
        {
            return true;
        }

        var data = AfterPrefix(url, "data:");
        return data >= 0 && tagName switch
        {
            // These never run what they load, not even an SVG's scripts.
            "img" or "image" or "feImage" or "source" or "video" or "audio" or "track" or "input" or "link" => false,
            "script" => true,
            _ => !IsInert(url[data..]),
        };
    }

    private static bool IsInert(string data) =>
        data.AsSpan().IndexOfAny(';', ',') is >= 0 and var end
        && InertMediaTypes.Contains(data[..end], StringComparer.OrdinalIgnoreCase);

    // Matches as a URL parser does: leading spaces and controls are skipped, and so are tabs and line breaks anywhere.
    private static int AfterPrefix(string url, string prefix)
    {
        var matched = 0;
        for (var i = 0; i < url.Length; i++)
        {
            var c = url[i];
            if (c is '\t' or '\n' or '\r' || (matched == 0 && c <= ' '))
            {
                continue;
            }

            if ((char.IsAsciiLetterUpper(c) ? char.ToLowerInvariant(c) : c) != prefix[matched])
            {
                return -1;
            }

            if (++matched == prefix.Length)
            {
                return i + 1;
            }
        }

        return -1;
    }
}
