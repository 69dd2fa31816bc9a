using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace ActorReactive.Dom.Syntax;

/// <summary>Writes text so that a parser cannot take any of it for markup.</summary>
internal static partial class HtmlEscaping
{
    // Beyond the standard's list: a parser would turn a literal CR into LF, and drop or replace NUL.
    private static readonly SearchValues<char> InText = SearchValues.Create("&<>\u00A0\r\0");
    private static readonly SearchValues<char> InAttribute = SearchValues.Create("&<>\u00A0\r\0\"");

    public static void Text(string text, StringBuilder output) => Escape(text, InText, output);

    public static void AttributeValue(string value, StringBuilder output) => Escape(value, InAttribute, output);

    /// <summary>
    /// Writes the content of an element in which entities mean nothing, using its own language's escapes instead.
    /// Where a parser might not read it as raw text (<paramref name="inDoubt"/>), nothing in it may look like a tag.
    /// </summary>
    public static void RawText(string tagName, string text, bool inDoubt, StringBuilder output)
    {
        switch (tagName)
        {
            case "script":
                output.Append((inDoubt ? AnyTag() : ScriptBreak()).Replace(text, @"\u003C"));
                break;
            case "style":
                output.Append((inDoubt ? AnyTag() : StyleBreak()).Replace(text, @"\3C "));
                break;
            case var _ when (inDoubt && AnyTag().IsMatch(text)) || text.Contains($"</{tagName}", StringComparison.OrdinalIgnoreCase):
                Text(text, output);
                break;
            default:
                output.Append(text);
                break;
        }
    }

    private static void Escape(ReadOnlySpan<char> text, SearchValues<char> special, StringBuilder output)
    {
        while (text.IndexOfAny(special) is >= 0 and var at)
        {
            output.Append(text[..at]).Append(text[at] switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                '\u00A0' => "&nbsp;",
                '\r' => "&#13;",
                _ => "\uFFFD",
            });
            text = text[(at + 1)..];
        }

        output.Append(text);
    }

    [GeneratedRegex("<(?=[a-zA-Z/!?])")]
    private static partial Regex AnyTag();

    // After "<!--", a "<script" makes the parser pass over the real end tag.
    [GeneratedRegex(@"<(?=/?script[\s/>])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ScriptBreak();

    [GeneratedRegex("<(?=/style)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StyleBreak();
}
