using System.Text;
using ActorReactive.Dom.Syntax;

namespace ActorReactive.Dom.Tree;

/// <summary>Writes a tree by the HTML standard's rules for serialising, so that a browser reads the same tree back.</summary>
internal static class HtmlWriter
{
    public static void Write(DomContent content, StringBuilder output)
    {
        ReadOnlySpan<DomContent> nodes = content is DomFragment fragment ? fragment.ChildSpan : new(in content);
        WriteNodes(nodes, null, default, output);
    }

    public static void WriteStartTag(DomElement element, StringBuilder output) =>
        WriteStartTag(element, Place.Top(element), output);

    public static void WriteInner(DomElement element, StringBuilder output) =>
        WriteInner(element, Place.Top(element), output);

    private static void WriteNodes(ReadOnlySpan<DomContent> nodes, DomElement? parent, Place place, StringBuilder output)
    {
        foreach (var node in nodes)
        {
            switch (node)
            {
                case DomText text:
                    HtmlEscaping.Text(text.Text(), output);
                    break;
                case DomElement element:
                    var space = parent is null
                        ? DomNamespaces.InHtml(element.TagName)
                        : DomNamespaces.OfChild(parent, place.Namespace, element.TagName);
                    WriteElement(element, place with { Namespace = space, Depth = TreeDepth.Descend(place.Depth) }, output);
                    break;
                default:
                    throw RegionError(node);
            }
        }
    }

    private static void WriteElement(DomElement element, Place place, StringBuilder output)
    {
        WriteStartTag(element, place, output);
        var html = place.Namespace == DomNamespace.Html;

        // The parser drops one line feed after these start tags.
        if (html && element.TagName is "pre" or "textarea" or "listing" && StartsWithLineFeed(element))
        {
            output.Append('\n');
        }

        WriteInner(element, place, output);
        if (!html || !IsVoid(element.TagName))
        {
            output.Append("</").Append(element.TagName).Append('>');
        }
    }

    private static void WriteStartTag(DomElement element, Place place, StringBuilder output)
    {
        output.Append('<').Append(element.TagName);
        if (element.ElementId is { } id)
        {
            WriteAttribute("id", id, output);
        }

        var html = place.Namespace == DomNamespace.Html;
        var choice = html && element.TagName == "option" ? place.Choice : null;
        var leftOut = choice is not null ? "selected" : html && element.TagName is "textarea" or "select" ? "value" : null;
        var attributes = element.AttributeSpan;
        for (var i = 0; i < attributes.Length; i += 2)
        {
            if (attributes[i] != leftOut)
            {
                WriteAttribute(attributes[i], attributes[i + 1], output);
            }
        }

        if (choice?.Take(element) == true)
        {
            WriteAttribute("selected", "", output);
        }

        output.Append('>');
    }

    private static void WriteAttribute(string name, string value, StringBuilder output)
    {
        output.Append(' ').Append(name).Append("=\"");
        HtmlEscaping.AttributeValue(value, output);
        output.Append('"');
    }

    private static void WriteInner(DomElement element, Place place, StringBuilder output)
    {
        var tag = element.TagName;
        switch (place.Namespace == DomNamespace.Html ? tag : null)
        {
            case "script" or "style" or "xmp" or "iframe" or "noembed" or "noframes":
                HtmlEscaping.RawText(tag, OnlyText(element), place.InDoubt, output);
                return;
            case "textarea":
                HtmlEscaping.Text(element.Find("value") ?? OnlyText(element), output);
                return;
            case "title":
                HtmlEscaping.Text(OnlyText(element), output);
                return;
            case "plaintext":
                throw new InvalidOperationException("HTML has no way to end a <plaintext> element. Use <pre>.");
            case "select":
                place = place with { InDoubt = true, Choice = element.Find("value") is { } value ? new(value) : null };
                break;
            case null or "noscript" or "frameset":
            case "template" when element.Element("col") is not null:
                place = place with { InDoubt = true };
                break;
            case var _ when !element.ChildSpan.IsEmpty && IsVoid(tag):
                throw new InvalidOperationException($"<{tag}> is a void element, so it cannot have children.");
        }

        WriteNodes(element.ChildSpan, element, place, output);
    }

    private static string OnlyText(DomElement element)
    {
        foreach (var child in element.ChildSpan)
        {
            if (child is not DomText)
            {
                throw child is DomElement nested
                    ? new InvalidOperationException($"<{element.TagName}> can hold only text, but holds <{nested.TagName}>.")
                    : RegionError(child);
            }
        }

        return element.Text();
    }

    private static bool StartsWithLineFeed(DomElement element)
    {
        if (element.TagName == "textarea" && element.Find("value") is { } value)
        {
            return value.StartsWith('\n');
        }

        foreach (var child in element.ChildSpan)
        {
            if (child is not DomText || child.Text().Length > 0)
            {
                return child is DomText && child.Text()[0] == '\n';
            }
        }

        return false;
    }

    private static bool IsVoid(string tagName) => tagName
        is "area" or "base" or "br" or "col" or "embed" or "hr" or "img" or "input" or "link" or "meta" or "source"
        or "track" or "wbr" or "basefont" or "bgsound" or "frame" or "keygen" or "param";

    private static InvalidOperationException RegionError(DomContent region) => new(
        $"The tree holds a {region.GetType().Name}, which only renders inside a page. Return the tree from a page or a component.");

    /// <summary>What an element's ancestors decide about how it is written.</summary>
    /// <param name="Namespace">The element's own namespace.</param>
    /// <param name="Depth">How deep the element is.</param>
    /// <param name="InDoubt">An ancestor can make a parser ignore or reinterpret a raw-text start tag.</param>
    /// <param name="Choice">The value of the enclosing <c>select</c>, if it has one.</param>
    private readonly record struct Place(DomNamespace Namespace, int Depth, bool InDoubt, SelectChoice? Choice)
    {
        public static Place Top(DomElement element) => new(DomNamespaces.InHtml(element.TagName), 1, false, null);
    }

    /// <summary>Picks the first option that has a value, as setting <c>select.value</c> does.</summary>
    private sealed class SelectChoice(string value)
    {
        private bool _taken;

        public bool Take(DomElement option) => !_taken && (_taken = ValueOf(option) == value);

        private static string ValueOf(DomElement option) => option.Find("value")
            ?? string.Join(' ', option.Text().Split([' ', '\t', '\n', '\f', '\r'], StringSplitOptions.RemoveEmptyEntries));
    }
}
