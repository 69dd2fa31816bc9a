using System.Text;
using ActorReactive.Dom.Tree;

namespace ActorReactive.Dom;

/// <summary>Reads and replaces an element's start tag and its body as HTML text. Not thread-safe; not reactive.</summary>
public static class ElementMarkup
{
    /// <summary>The start tag with its attributes, such as <c>&lt;input id="name"&gt;</c>.</summary>
    public static string StartTag(this DomElement element)
    {
        var output = new StringBuilder();
        HtmlWriter.WriteStartTag(element, output);
        return output.ToString();
    }

    /// <summary>The HTML between the start tag and the end tag.</summary>
    public static string InnerHtml(this DomElement element)
    {
        var output = new StringBuilder();
        HtmlWriter.WriteInner(element, output);
        return output.ToString();
    }

    /// <summary>The element's HTML after a doctype, ready to be saved as UTF-8.</summary>
    public static string ToHtmlDocument(this DomElement element) => "<!DOCTYPE html>" + element.ToHtml();

    /// <summary>Replaces the id and all attributes with those of a start tag. Children, key and listeners stay.</summary>
    /// <exception cref="ArgumentException">The text is not one start tag with this element's name.</exception>
    public static DomElement SetStartTag(this DomElement element, string html, MarkupTrust trust = MarkupTrust.Own)
    {
        ArgumentNullException.ThrowIfNull(html);
        if (HtmlImport.ReadStartTag(html, trust) is not { } parsed || parsed.TagName != element.TagName)
        {
            throw new ArgumentException($"Expected one <{element.TagName}> start tag and nothing else.", nameof(html));
        }

        element.Id(parsed.ElementId).SetAttributes([.. parsed.AttributeSpan]);
        return element;
    }

    /// <summary>Replaces the children with HTML parsed as this element's content. For a user's HTML, pass <see cref="MarkupTrust.Untrusted"/>.</summary>
    /// <exception cref="FormatException">The HTML is past a limit of the reader.</exception>
    public static DomElement SetInnerHtml(this DomElement element, string html, MarkupTrust trust = MarkupTrust.Own)
    {
        ArgumentNullException.ThrowIfNull(html);
        if (trust == MarkupTrust.Untrusted && element.TagName is "script" or "style")
        {
            throw new ArgumentException($"The content of <{element.TagName}> is code, so it cannot be untrusted.", nameof(trust));
        }

        var content = HtmlImport.ReadInside(element.TagName, html, trust);
        element.Children.Clear();
        return element.Add(content);
    }
}
