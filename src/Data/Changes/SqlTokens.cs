using System.Text.RegularExpressions;

namespace ActorReactive.Data.Changes;

internal enum TokenKind
{
    Word,
    QuotedName,
    Text,
    Parameter,
    Number,
    Symbol,
}

/// <summary>One token of SQL, without its quotes.</summary>
internal readonly record struct SqlToken(TokenKind Kind, string Value)
{
    public bool IsName => Kind is TokenKind.Word or TokenKind.QuotedName;

    /// <summary>Whether it is this keyword or symbol.</summary>
    public bool Is(string value) => Kind is TokenKind.Word or TokenKind.Symbol && Value.Equals(value, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Splits SQL of the common dialects into tokens, leaving out comments.</summary>
internal static partial class SqlTokens
{
    private static readonly HashSet<string> ClockWords = new(
        ("now current_timestamp current_date current_time localtime localtimestamp clock_timestamp statement_timestamp transaction_timestamp timeofday "
        + "getdate getutcdate sysdatetime sysutcdatetime sysdatetimeoffset utc_timestamp utc_date curdate curtime sysdate systimestamp").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public static List<SqlToken> Of(string sql)
    {
        List<SqlToken> tokens = [];
        foreach (var match in Token().EnumerateMatches(sql))
        {
            var text = sql.AsSpan(match.Index, match.Length);
            if (!text.StartsWith("--") && !text.StartsWith("/*"))
            {
                tokens.Add(text[0] switch
                {
                    '\'' when text.Length > 1 => new(TokenKind.Text, text[1..^1].ToString()),
                    '"' or '`' or '[' when text.Length > 1 => new(TokenKind.QuotedName, text[1..^1].ToString().Replace("\"\"", "\"")),
                    '@' or '$' when text.Length > 1 => new(TokenKind.Parameter, text[1..].ToString()),
                    var first => new(char.IsAsciiDigit(first) ? TokenKind.Number : char.IsLetter(first) || first == '_' ? TokenKind.Word : TokenKind.Symbol, text.ToString()),
                });
            }
        }

        return tokens;
    }

    /// <summary>Whether the database's own time is among the things that the SQL reads.</summary>
    public static bool ReadsClock(string sql)
    {
        var tokens = Of(sql);
        return tokens.Index().Any(each => each.Item.Kind switch
        {
            TokenKind.Word => ClockWords.Contains(each.Item.Value)
                || (each.Item.Value.ToUpperInvariant() is "DATE" or "TIME" or "DATETIME" or "JULIANDAY" or "UNIXEPOCH" && tokens.ElementAtOrDefault(each.Index + 2) is { Kind: TokenKind.Symbol, Value: ")" }),
            TokenKind.Text => each.Item.Value.Equals("now", StringComparison.OrdinalIgnoreCase),
            _ => false,
        });
    }

    [GeneratedRegex("""--[^\n]*|/\*.*?\*/|'(?:[^']|'')*'|"(?:[^"]|"")*"|`[^`]*`|\[[\w ]+\]|[@$]?\w+|\S""", RegexOptions.Singleline)]
    private static partial Regex Token();
}
