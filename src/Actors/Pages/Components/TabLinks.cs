using System.Web;
using ActorReactive.Dom;

namespace ActorReactive;

/// <summary>Links that know where the tab is.</summary>
public static class TabLinks
{
    /// <summary>
    /// A link to an address as <see cref="Tab.Href"/> takes it. It has <c>aria-current="page"</c> while the tab is there, and
    /// <c>aria-current="true"</c> while it is on a path below. A query counts only as far as the link has one. Reactive.
    /// </summary>
    public static DomElement Link(this Tab tab, string url, params ReadOnlySpan<DomContent?> children)
    {
        ArgumentNullException.ThrowIfNull(tab);
        ArgumentNullException.ThrowIfNull(url);
        return Html.A(children).Href(tab.Href(url)).Aria("current", Currency(tab, url));
    }

    private static string? Currency(Tab tab, string url)
    {
        var here = Normal(tab.Href("/").TrimEnd('/') + tab.Path);
        if (tab.Address.Resolve(url)?.Split('#')[0].Split('?', 2) is not [var path, .. var query])
        {
            return null;
        }

        var wanted = HttpUtility.ParseQueryString(query.FirstOrDefault() ?? "");
        var there = Normal(path);
        return !wanted.AllKeys.OfType<string>().All(name => tab.Query<string>(name) == wanted.GetValues(name)![0]) ? null
            : here.Equals(there, StringComparison.OrdinalIgnoreCase) ? "page"
            : there != Normal(tab.Href("/")) && here.StartsWith(there + "/", StringComparison.OrdinalIgnoreCase) ? "true"
            : null;
    }

    // As routing compares paths.
    private static string Normal(string path) => Uri.UnescapeDataString(path).TrimEnd('/');
}
