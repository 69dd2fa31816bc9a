using System.Collections.Frozen;
using System.Text.RegularExpressions;
using ActorReactive.Dom.Syntax;

namespace ActorReactive.Dom.Tree;

/// <summary>What the HTML and XML readers keep, for each level of trust.</summary>
internal static partial class ImportRules
{
    /// <summary>An element's attributes are a flat array, so filling it costs the square of their number.</summary>
    public const int MaxAttributes = 1024;

    private static readonly FrozenSet<string> HarmlessTags = DomNames.Words("""
        a abbr address article aside b bdi bdo blockquote br caption cite code col colgroup dd del details dfn div dl
        dt em figcaption figure footer h1 h2 h3 h4 h5 h6 header hr i img ins kbd li mark ol p pre q rp rt ruby s samp
        section small span strong sub summary sup table tbody td tfoot th thead time tr u ul var wbr
        """);

    // No id, name, class, style or data-*: they would let a stranger pose as, or cover, a part of the page.
    private static readonly FrozenSet<string> HarmlessAttributes =
        DomNames.Words("alt colspan datetime dir height lang open reversed rowspan scope span start title width");

    private static readonly FrozenSet<string> TagsWithoutProse = DomNames.Words(
        "head iframe math noembed noframes noscript object script select style svg template textarea title");

    /// <summary>Whether an element is left out together with all that it holds.</summary>
    public static bool Discards(string tagName, MarkupTrust trust) =>
        trust == MarkupTrust.Untrusted && TagsWithoutProse.Contains(tagName);

    /// <summary>The element for a tag, or null if its children are to take its place.</summary>
    public static DomElement? CreateElement(string tagName, MarkupTrust trust) => DomNames.TryTag(tagName) switch
    {
        null => null,

        // It has no end tag, so it could not be written back.
        "plaintext" => DomElement.Known("pre"),
        var name when trust == MarkupTrust.Untrusted && !HarmlessTags.Contains(name) => null,
        var name => DomElement.Known(name),
    };

    public static void SetAttribute(DomElement element, string rawName, string value, MarkupTrust trust)
    {
        if (DomNames.TryAttribute(rawName) is { } name && Keeps(element.TagName, name, value, trust))
        {
            element.Put(name, value);
        }
    }

    /// <summary>A tree is text, not bytes, and is served as UTF-8: the encoding that its file declared would now be false.</summary>
    public static void DeclareUtf8(DomElement element)
    {
        if (element.TagName != "meta")
        {
            return;
        }

        if (element.Find("charset") is not null)
        {
            element.Put("charset", "utf-8");
        }

        if ("content-type".Equals(element.Find("http-equiv"), StringComparison.OrdinalIgnoreCase)
            && element.Find("content") is { } content)
        {
            element.Put("content", Charset().Replace(content, "charset=utf-8"));
        }
    }

    public static void ThrowIfUndefined(MarkupTrust trust)
    {
        if (!Enum.IsDefined(trust))
        {
            throw new ArgumentOutOfRangeException(nameof(trust), trust, "Use Own, Untrusted or Unsafe.");
        }
    }

    private static bool Keeps(string tagName, string name, string value, MarkupTrust trust) => trust switch
    {
        MarkupTrust.Unsafe => true,
        MarkupTrust.Own => ScriptGuard.IsSafe(tagName, name, value),
        _ when (tagName, name) is ("a", "href") or ("img", "src") => ScriptGuard.IsOrdinaryLink(value),
        _ => HarmlessAttributes.Contains(name),
    };

    [GeneratedRegex(@"charset\s*=\s*[^\s;]+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Charset();
}
