using System.Globalization;
using System.Text;

namespace ActorReactive.Features.Forms.Text;

/// <summary>Evens out what keyboards, input methods and pasting make of digits and punctuation.</summary>
internal static class TypedText
{
    /// <summary>Longer than any number or date, so that a paste costs no time.</summary>
    public const int MaxLength = 400;

    /// <summary>Gives ASCII digits and marks, single plain spaces, and no invisible direction marks.</summary>
    public static string Clean(string text)
    {
        var clean = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            var plain = Plain(letter);
            if (char.GetUnicodeCategory(letter) != UnicodeCategory.Format && (plain != ' ' || clean is [.., not ' ']))
            {
                clean.Append(plain);
            }
        }

        return clean.ToString().TrimEnd();
    }

    // Not Unicode normalisation, which would read 10² as 102.
    private static char Plain(char letter) => letter switch
    {
        '\u2212' or '\u2010' or '\u2011' or '\u2013' => '-',
        '\u2019' or '\u02BC' => '\'',
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
        _ when char.IsWhiteSpace(letter) => ' ',
        _ when char.IsDigit(letter) => (char)('0' + (int)char.GetNumericValue(letter)),
        _ => letter,
    };
}
