using System.Text.RegularExpressions;

namespace ActorReactive.Web.Inspection.Recording;

/// <summary>Makes text that came from a page or a browser fit to record: short, and without a session token or a transfer ticket in it.</summary>
internal static partial class SafeText
{
    private const int TokenLength = 32;

    public static string Of(string text, int maxLength = 80)
    {
        // Cut late enough that a token which begins within the limit is still whole.
        var head = text[..Math.Min(text.Length, maxLength + TokenLength)];
        var masked = TokenLike().Replace(head, run => run.Value.Any(char.IsUpper) && run.Value.Any(char.IsLower) ? new string('•', run.Length) : run.Value);
        return Cut(masked, maxLength);
    }

    public static string Cut(string text, int maxLength) =>
        text.Length <= maxLength ? text : text[..(maxLength - (char.IsHighSurrogate(text[maxLength - 2]) ? 2 : 1))] + "…";

    /// <summary>A file without its folders, which are those of the machine that compiled it, and a line.</summary>
    public static string Place(string file, int line) => $"{file[(file.AsSpan().LastIndexOfAny('/', '\\') + 1)..]}:{line}";

    // A GUID or a slug is as long, but has letters of one case.
    [GeneratedRegex("[A-Za-z0-9_-]{32,}")]
    private static partial Regex TokenLike();
}
