using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace ActorReactive.Dom.Syntax;

/// <summary>Turns the bytes of an HTML or XML file into text.</summary>
internal static partial class MarkupDecoder
{
    public const int MaxBytes = 64 * 1024 * 1024;

    // Browsers look at 1,024 bytes first, and start again if the declaration comes later.
    private const int DeclarationWindow = 16 * 1024;

    // UTF-32 first: its little-endian mark begins with UTF-16's.
    private static readonly Encoding[] WithMarks =
        [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static string DecodeHtml(Stream stream, Encoding? encoding)
    {
        var bytes = ReadAll(stream);
        return (Detect(bytes, encoding) ?? HtmlFallback(bytes)).GetString(bytes);
    }

    public static byte[] ReadAll(Stream stream)
    {
        using var all = new MemoryStream();
        var buffer = new byte[16 * 1024];
        while (stream.Read(buffer) is > 0 and var count)
        {
            if (all.Length + count > MaxBytes)
            {
                throw new FormatException($"The markup is longer than the limit of {MaxBytes / 1024 / 1024} MB.");
            }

            all.Write(buffer, 0, count);
        }

        return all.ToArray();
    }

    /// <summary>The encoding, or null if the bytes are not UTF-8 and nothing says what they are.</summary>
    public static Encoding? Detect(byte[] bytes, Encoding? given)
    {
        var known = WithMarks.FirstOrDefault(encoding => bytes.AsSpan().StartsWith(encoding.Preamble)) ?? given ?? Utf16(bytes);
        if (known is not null)
        {
            return known;
        }

        // Legacy text is almost never valid UTF-8 by chance, while editors often leave a stale declaration.
        // Seven-bit text may still be ISO-2022-JP, which only a declaration reveals.
        var isUtf8 = Utf8.IsValid(bytes);
        return isUtf8 && !Ascii.IsValid(bytes) ? Encoding.UTF8 : DeclaredCodePage(bytes) ?? (isUtf8 ? Encoding.UTF8 : null);
    }

    // Markup has no NUL, but in UTF-16 each of its ASCII characters has a zero byte.
    private static Encoding? Utf16(byte[] bytes)
    {
        var (length, even, odd) = (Math.Min(bytes.Length, 1024) & ~1, 0, 0);
        for (var i = 0; i < length; i += 2)
        {
            even += bytes[i] == 0 ? 1 : 0;
            odd += bytes[i + 1] == 0 ? 1 : 0;
        }

        return (bytes, Math.Abs(odd - even) * 8 > length) switch
        {
            ([(byte)'<', 0, ..], _) => Encoding.Unicode,
            ([0, (byte)'<', ..], _) => Encoding.BigEndianUnicode,
            (_, true) => odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode,
            _ => null,
        };
    }

    private static Encoding? DeclaredCodePage(byte[] bytes)
    {
        var start = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, DeclarationWindow));
        return Declaration().Matches(start)
            .Select(match => CodePage(match.Groups["name"].Value))
            .FirstOrDefault(encoding => encoding is not null);
    }

    // Asks the provider itself: Encoding.GetEncoding and AngleSharp know code pages only if the process registered it.
    // Browsers read the Latin-1 and Latin-5 labels as the Windows code pages that extend them.
    private static Encoding? CodePage(string label) => label.ToLowerInvariant() switch
    {
        "" => null,
        "iso-8859-1" or "iso8859-1" or "iso_8859-1" or "latin1" or "l1" or "us-ascii" or "ascii" => Windows1252,
        "iso-8859-9" or "latin5" => CodePagesEncodingProvider.Instance.GetEncoding(1254),
        ['c', 'p', '1', '2', '5', var last] => CodePagesEncodingProvider.Instance.GetEncoding($"windows-125{last}"),
        var name => CodePagesEncodingProvider.Instance.GetEncoding(name),
    };

    // UTF-8 with a little damage stays UTF-8. Anything else is Windows-1252, as in a browser.
    private static Encoding HtmlFallback(byte[] bytes)
    {
        var text = Encoding.UTF8.GetString(bytes);
        var damaged = text.AsSpan().Count('\uFFFD');
        return text.Count(c => !char.IsAscii(c)) - damaged > damaged ? Encoding.UTF8 : Windows1252;
    }

    // Comments are matched so that a declaration inside one is passed over.
    [GeneratedRegex(
        """<!--.*?-->|(?:<\?xml\s[^>]*?encoding|<meta\s[^>]*?charset)\s*=\s*["']?\s*(?<name>[\w:.-]+)""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline)]
    private static partial Regex Declaration();
}
