using System.Text.RegularExpressions;

namespace ActorReactive.Dom.Syntax;

/// <summary>Tells whether a text is at most one CSS value, so that it can neither add a declaration nor swallow the next.</summary>
internal static partial class CssValue
{
    public static bool StaysInDeclaration(string value) => OneValue().IsMatch(value);

    // An unquoted url( ends at the first ')', whatever quotes it holds, so it is a token of its own. An escape is
    // allowed in strings only, because one can spell "url". Atomic groups keep the match linear.
    [GeneratedRegex("""
        \A(?>
            "(?>[^"\\\n\r\f]|\\[^\n\r\f])*"
          | '(?>[^'\\\n\r\f]|\\[^\n\r\f])*'
          | (?<![^ ,(])url\([^"'()\\\[\]{}*]*\)
          | (?<round>url\()(?=[ ]*["'])
          | (?<!url)(?<round>\() | (?<-round>\))
          | \[[\w -]*\]
          | /(?!\*)
          | [^"'()\[\]{};\\/]
        )*(?(round)(?!))\z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OneValue();
}
