using System.Globalization;
using System.Text.RegularExpressions;

namespace ActorReactive.Features.Forms.Text;

/// <summary>
/// Reads and writes dates as people type them. .NET's parser guesses a missing year, day or century; here all
/// three parts must be there, in the culture's order or year first.
/// </summary>
internal static partial class DateText
{
    private static readonly GregorianCalendar Gregorian = new();

    /// <summary>The culture's short form, or the ISO form where that would not read back as the same day.</summary>
    public static string Write(DateOnly date, CultureInfo culture)
    {
        var (time, calendar) = (date.ToDateTime(default), culture.DateTimeFormat.Calendar);
        return time >= calendar.MinSupportedDateTime && time <= calendar.MaxSupportedDateTime
            && time.ToString(Pattern(culture), culture) is var text && Read(text, culture) == date ? text : Iso(date);
    }

    public static string Iso(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>The order of the parts, such as <c>dd.mm.yyyy</c>.</summary>
    public static string Hint(CultureInfo culture) => Pattern(culture).Replace("'", "", StringComparison.Ordinal).Replace('M', 'm');

    public static DateOnly? Read(string text, CultureInfo culture)
    {
        if (text.Length > TypedText.MaxLength || TypedText.Clean(text) is var clean && !Shape().IsMatch(clean))
        {
            return null;
        }

        var format = culture.DateTimeFormat;
        var numbers = Numbers().Matches(clean).Select(match => match.Value).ToList();
        var words = Words().Matches(clean).Select(match => match.Value).ToList();
        if (numbers.Count == 2 && words.FindAll(word => MonthOf(word, culture) > 0) is [var name])
        {
            words.Remove(name);
            var month = MonthOf(name, culture);
            numbers.Sort((a, b) => b.Length - a.Length);
            return words.TrueForAll(word => IsOrdinal(word) || IsFiller(word, format)) ? Compose(numbers[0], $"{month}", numbers[1], format.Calendar, isMonthNamed: true) : null;
        }

        if (numbers is not [var first, var second, var third] || !words.TrueForAll(word => IsFiller(word, format)))
        {
            return null;
        }

        var order = string.Concat(Parts().Matches(format.ShortDatePattern).Select(match => match.Value[0]).Where(part => part != '\''));
        return order switch
        {
            "ydM" when first.Length == 4 && clean != $"{first}-{second}-{third}" => Compose(first, third, second, format.Calendar),
            _ when first.Length == 4 => Compose(first, second, third, format.Calendar),
            "dMy" => Compose(third, second, first, format.Calendar),

            // Those who write dates with dots put the day first, so there the culture's order settles nothing.
            "Mdy" when !clean.Contains('.') || Compose(third, second, first, format.Calendar) is not { } other || other.Day == other.Month
                => Compose(third, first, second, format.Calendar),
            _ => null,
        };
    }

    private static DateOnly? Compose(string year, string month, string day, Calendar calendar, bool isMonthNamed = false)
    {
        if (year is not [not '0', _, _, _] || month.Length > 2 || day.Length > 2)
        {
            return null;
        }

        var (y, m, d) = (int.Parse(year, CultureInfo.InvariantCulture), int.Parse(month, CultureInfo.InvariantCulture), int.Parse(day, CultureInfo.InvariantCulture));
        if (calendar is GregorianCalendar)
        {
            return In(calendar, y, m, d);
        }

        // People with another calendar use both, and the years of the two are centuries apart.
        return In(calendar, y, m, d) is { Year: >= 1900 and < 2200 } own ? own : y is >= 1900 and < 2200 && !isMonthNamed ? In(Gregorian, y, m, d) : null;
    }

    private static DateOnly? In(Calendar calendar, int year, int month, int day)
    {
        try
        {
            return new(year, month, day, calendar);
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    /// <summary>The one month that has this name, or whose name starts with these three letters or more; else zero.</summary>
    private static int MonthOf(string word, CultureInfo culture)
    {
        const CompareOptions Loosely = CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace;
        var format = culture.DateTimeFormat;
        string[][] lists = [format.MonthNames, format.MonthGenitiveNames, format.AbbreviatedMonthNames, format.AbbreviatedMonthGenitiveNames];
        int[] Months(Func<string, bool> fits) => [.. lists.SelectMany(names => names.Index()).Where(month => fits(month.Item.TrimEnd('.'))).Select(month => month.Index + 1).Distinct()];
        return Months(name => culture.CompareInfo.Compare(name, word, Loosely) == 0) is [var named] ? named
            : word.Length >= 3 && Months(name => culture.CompareInfo.IsPrefix(name, word, Loosely)) is [var begun] ? begun
            : 0;
    }

    // Only beside a month's name: in "4th/3/2026" it would mark as the day what the culture reads as the month.
    private static bool IsOrdinal(string word) => word.ToLowerInvariant() is "st" or "nd" or "rd" or "th" or "er";

    // A word of the culture's own patterns, such as "de" or "年".
    private static bool IsFiller(string word, DateTimeFormatInfo format) =>
        Words().Matches(Parts().Replace($"{format.ShortDatePattern} {format.LongDatePattern}", part => part.Value[0] == '\'' ? part.Value : " "))
            .Any(literal => literal.Value.Equals(word, StringComparison.OrdinalIgnoreCase));

    private static string Pattern(CultureInfo culture) =>
        Parts().Replace(culture.DateTimeFormat.ShortDatePattern, part => part.Value[0] switch { 'y' => "yyyy", 'M' => "MM", 'd' => "dd", _ => part.Value });

    [GeneratedRegex(@"^[0-9\p{L}][0-9\p{L}\p{M} ,./-]*$")]
    private static partial Regex Shape();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Numbers();

    [GeneratedRegex(@"[\p{L}\p{M}]+")]
    private static partial Regex Words();

    [GeneratedRegex("'[^']*'|y+|M+|d+")]
    private static partial Regex Parts();
}
