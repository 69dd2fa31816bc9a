using System.Text;
using ActorReactive.Dom;
using ActorReactive.Dom.Tree;
using Microsoft.Playwright;

namespace ActorReactive.Tests.Client;

/// <summary>Spells a tree the same way on the server and in the browser, with what HTML leaves unsaid: namespaces.</summary>
internal static class TreeText
{
    private const string Spell = """
        const spaces = { 'http://www.w3.org/1999/xhtml': 'Html', 'http://www.w3.org/2000/svg': 'Svg', 'http://www.w3.org/1998/Math/MathML': 'MathMl' };
        const spell = node => node.nodeType === Node.TEXT_NODE ? node.data
          : `⟨${spaces[node.namespaceURI]}:${node.localName}`
            + [...node.attributes].map(a => ` ${a.name}${a.namespaceURI ? '*' : ''}=${a.value}`).sort().join('')
            + `¦${[...(node instanceof HTMLTemplateElement ? node.content : node).childNodes].map(spell).join('')}⟩`;
        """;

    public const string SpellFunction = $"selector => {{ {Spell} return spell(document.querySelector(selector)); }}";

    public static Task<string> InBrowserAsync(IPage tab, string selector) => tab.EvaluateAsync<string>(SpellFunction, selector);

    /// <summary>The first element in the body of each document, as the browser parses it.</summary>
    public static Task<string[]> ParsedAsync(IPage tab, string[] documents) =>
        tab.EvaluateAsync<string[]>($"documents => {{ {Spell} return documents.map(html => spell(new DOMParser().parseFromString(html, 'text/html').body.firstChild)); }}", documents);

    public static string Of(DomElement element) => Write(element, DomNamespace.Html, new()).ToString();

    private static StringBuilder Write(DomElement element, DomNamespace space, StringBuilder text)
    {
        var isHtml = space == DomNamespace.Html;
        string Cased(string name) => isHtml ? name.ToLowerInvariant() : name;
        var attributes = element.Attributes.Where(a => a.Name != "id").Select(a => $" {Cased(a.Name)}{(!isHtml && a.Name.Contains(':') ? "*" : "")}={a.Value}");
        text.Append('⟨').Append(space).Append(':').Append(Cased(element.TagName))
            .AppendJoin("", attributes.Append(element.ElementId is { } id ? $" id={id}" : "").Order(StringComparer.Ordinal)).Append('¦');
        foreach (var child in element.Children)
        {
            _ = child is DomElement inner ? Write(inner, DomNamespaces.OfChild(element, space, inner.TagName), text) : text.Append(child.Text());
        }

        return text.Append('⟩');
    }
}
