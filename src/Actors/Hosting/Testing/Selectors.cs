using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace ActorReactive.Hosting.Testing;

/// <summary>Finds a mirror's elements by CSS selector, with AngleSharp's engine.</summary>
internal static class Selectors
{
    public static List<MirrorNode> All(MirrorTree tree, string selector)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(selector);
        using var document = new HtmlParser().ParseDocument("");
        document.DocumentElement.Remove();
        Dictionary<IElement, MirrorNode> nodes = [];
        Copy(tree.Root, document);
        try
        {
            return [.. document.QuerySelectorAll(selector).Select(element => nodes[element])];
        }
        catch (DomException error)
        {
            throw new ArgumentException($"\"{selector}\" is not a CSS selector.", nameof(selector), error);
        }

        void Copy(MirrorNode from, INode to)
        {
            foreach (var child in from.Content)
            {
                if (child.TagName is null)
                {
                    to.AppendChild(document.CreateTextNode(child.Text!));
                    continue;
                }

                var element = document.CreateElement(child.TagName);
                foreach (var (name, value) in child.Attributes)
                {
                    element.Attributes.SetNamedItem(new Attr(name, value));
                }

                nodes[element] = child;
                Copy(child, element);
                to.AppendChild(element);
            }
        }
    }

    public static MirrorNode One(MirrorTree tree, string selector) => All(tree, selector) switch
    {
        [var only] => only,
        [] => throw new InvalidOperationException($"Nothing matches \"{selector}\". {Describe(tree.Root.ToDom().Text())}"),
        var many => throw new InvalidOperationException($"{many.Count} elements match \"{selector}\". Narrow it to one."),
    };

    private static string Describe(string text) =>
        text.Length == 0 ? "The page shows no text. If it still waits for data, call WaitUntilAsync first." : $"The page reads: {text[..Math.Min(text.Length, 500)]}";
}
