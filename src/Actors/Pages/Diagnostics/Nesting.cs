using System.Collections.Concurrent;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace ActorReactive.Pages.Diagnostics;

/// <summary>A chain of tags from the root of a document, and whether an HTML parser keeps it. A real parser is asked, once for each chain. Thread-safe.</summary>
internal sealed class Nesting
{
    public const string Text = "#text";

    private const int MaxRemembered = 20_000;

    private static int _remembered;

    private readonly ConcurrentDictionary<string, Nesting> _inner = new(concurrencyLevel: 1, capacity: 2);
    private readonly string[] _tags;

    private Nesting(string[] tags) => (_tags, IsKept) = (tags, tags.Length == 0 || Parses(tags));

    public static Nesting Document { get; private set; } = new([]);

    public bool IsKept { get; }

    public string Path => string.Join(" > ", _tags.Select(tag => tag == Text ? "text" : tag));

    public string Advice => (_tags is [.., var parent, _] ? parent : "", _tags[^1]) switch
    {
        ("table", "tr") => "Put the rows in a Tbody(...).",
        ("table", "col") => "Put the columns in a Colgroup(...).",
        (_, "td" or "th") => "Put the cells in a Tr(...), in the Tbody(...) of a Table(...).",
        (_, "tr") => "Put the rows directly in the Tbody(...) of a Table(...).",
        (_, "thead" or "tbody" or "tfoot" or "caption" or "colgroup") => "Put it directly in a Table(...).",
        ("table" or "thead" or "tbody" or "tfoot" or "tr", _) => "Put it in a Td(...), or outside the table.",
        ("html" or "head", _) => "Put it in the Body(...).",
        (_, var tag) when _tags.AsSpan(..^1).Contains(tag) => $"One <{tag}> cannot be inside another here: put them side by side.",
        _ when _tags.Contains("p") => "A <p> holds only text and inline elements: use Div(...) in its place.",
        _ when _tags.Contains("svg") => "Put HTML in an Svg.ForeignObject(...).",
        var (outer, _) => $"Move it out of the <{outer}>.",
    };

    public Nesting Enter(string tag) => _inner.GetOrAdd(tag, static (tag, outer) =>
    {
        if (Interlocked.Increment(ref _remembered) % MaxRemembered == 0)
        {
            Document = new([]);
        }

        return new([.. outer._tags, tag]);
    }, this);

    // Only the last tag is marked: the chain before it is known to be kept.
    private static bool Parses(string[] tags)
    {
        var isText = tags[^1] == Text;
        var elements = isText ? tags[..^1] : tags;
        var html = string.Concat(elements.Select((tag, index) => index == elements.Length - 1 ? $"<{tag} data-last>" : $"<{tag}>"));
        using var document = new HtmlParser().ParseDocument($"<!DOCTYPE html>{html}{(isText ? "x" : "")}");
        return document.QuerySelector("[data-last]") is { } last
            && (!isText || last.FirstChild is IText)
            && last.Ancestors<IElement>().Prepend(last).Reverse().Select(element => element.LocalName).SequenceEqual(elements, StringComparer.OrdinalIgnoreCase);
    }
}
