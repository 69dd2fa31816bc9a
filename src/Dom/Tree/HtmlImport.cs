using System.Collections.Frozen;
using System.Text.RegularExpressions;
using ActorReactive.Dom.Syntax;
using AngleSharp.Dom;
using AngleSharp.Html;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;

namespace ActorReactive.Dom.Tree;

/// <summary>Parses HTML with AngleSharp and copies the result into our tree.</summary>
internal static partial class HtmlImport
{
    private const int ElementsPerDepthCheck = 256;
    private const long BaseBytes = 16 * 1024 * 1024;
    private const long BytesPerCharacter = 512;

    // An element alone does not know its namespace. These names occur in SVG only.
    private static readonly FrozenSet<string> SvgContainers = DomNames.Words(
        "svg g defs symbol text tspan textPath clipPath mask pattern marker linearGradient radialGradient filter switch");

    /// <summary>Reads a document if the text begins like one, and otherwise whatever may stand in a <c>template</c>.</summary>
    public static DomFragment Read(string html, MarkupTrust trust)
    {
        html = html.TrimStart('\uFEFF');
        return DocumentStart().IsMatch(html)
            ? Convert([Parser(html).ParseDocument(html).DocumentElement], trust)
            : ReadInside("template", html, trust);
    }

    public static DomFragment ReadInside(string tagName, string html, MarkupTrust trust)
    {
        var parser = Parser(html);
        using var document = parser.ParseDocument("<!DOCTYPE html>");
        var context = SvgContainers.Contains(tagName) ? document.CreateElement(NamespaceNames.SvgUri, tagName)
            : tagName == "math" ? document.CreateElement(NamespaceNames.MathMlUri, tagName)
            : document.CreateElement(tagName);
        return Convert(parser.ParseFragment(html, context), trust);
    }

    /// <summary>The childless element that a text describes, or null if the text is not exactly one start tag.</summary>
    public static DomElement? ReadStartTag(string html, MarkupTrust trust)
    {
        ImportRules.ThrowIfUndefined(trust);
        using var source = new TextSource(html.Trim());
        using var tokens = new HtmlTokenizer(source, HtmlEntityProvider.Resolver);
        if (tokens.Get() is not HtmlTagToken { Type: HtmlTokenType.StartTag } tag
            || tokens.Get().Type != HtmlTokenType.EndOfFile
            || DomNames.TryTag(tag.Name) is not { } name)
        {
            return null;
        }

        return WithAttributes(DomElement.Known(name), [.. tag.Attributes.Select(a => new DomAttribute(a.Name, a.Value))], trust);
    }

    private static HtmlParser Parser(string html)
    {
        var allocationLimit = GC.GetAllocatedBytesForCurrentThread() + BaseBytes + (html.Length * BytesPerCharacter);
        var created = 0;
        IElement? previous = null;
        return new HtmlParser(new HtmlParserOptions
        {
            // Past its own limit the parser flattens the tree without a word. Ours comes first, and is an error.
            MaximumDepth = TreeDepth.Max * 2,

            // Parsing takes the square of the depth, so give up early. A new element has no parent yet.
            OnCreated = (element, _) =>
            {
                if (++created % ElementsPerDepthCheck == 0 && previous?.GetAncestors().Count() > TreeDepth.Max + 2)
                {
                    throw TooDeep();
                }

                previous = element;
            },

            // A parser reopens unclosed formatting tags in each new block, so a short text can mean millions of
            // elements. AngleSharp does not report those, so watch the memory that they take.
            OnToken = (_, _) =>
            {
                if (GC.GetAllocatedBytesForCurrentThread() > allocationLimit)
                {
                    throw new FormatException("The HTML expands to far more elements than it has tags. Close its formatting tags.");
                }
            },
        });
    }

    private static DomFragment Convert(IEnumerable<INode> nodes, MarkupTrust trust)
    {
        ImportRules.ThrowIfUndefined(trust);
        var content = new List<DomContent?>();
        Collect(nodes, content, trust, 0);
        return new DomFragment().Add(content);
    }

    private static void Collect(IEnumerable<INode> nodes, List<DomContent?> siblings, MarkupTrust trust, int depth)
    {
        foreach (var node in nodes)
        {
            if (node is IText text)
            {
                siblings.Add(text.Data);
            }
            else if (node is IElement source && !ImportRules.Discards(source.LocalName, trust))
            {
                var below = depth < TreeDepth.Max - 1 ? TreeDepth.Descend(depth) : throw TooDeep();
                var element = ImportRules.CreateElement(source.LocalName, trust);
                var children = element is null ? siblings : [];
                Collect(source is IHtmlTemplateElement template ? template.Content.ChildNodes : source.ChildNodes, children, trust, below);
                if (element is not null)
                {
                    DomAttribute[] attributes = [.. source.Attributes.Select(a => new DomAttribute(NameOf(a), a.Value))];
                    siblings.Add(WithAttributes(element, attributes, trust).Add(children));
                }
            }
        }
    }

    // In SVG and MathML, AngleSharp moves "xlink:" out of the name and into the namespace.
    private static string NameOf(IAttr attribute) =>
        attribute.NamespaceUri == NamespaceNames.XLinkUri ? $"xlink:{attribute.LocalName}" : attribute.Name;

    private static DomElement WithAttributes(DomElement element, DomAttribute[] attributes, MarkupTrust trust)
    {
        if (attributes.Length > ImportRules.MaxAttributes)
        {
            throw new FormatException($"<{element.TagName}> has more than {ImportRules.MaxAttributes} attributes.");
        }

        foreach (var (name, value) in attributes)
        {
            ImportRules.SetAttribute(element, name, value, trust);
        }

        ImportRules.DeclareUtf8(element);
        return element;
    }

    private static FormatException TooDeep() => new($"The HTML reaches the limit of {TreeDepth.Max} levels of nesting.");

    [GeneratedRegex(
        @"\A(?>\s+|<!--.*?-->|<\?[^>]*>)*<(?:!doctype|html|head|body)[\s>/]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline)]
    private static partial Regex DocumentStart();
}
