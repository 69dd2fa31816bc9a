using System.Globalization;
using System.Numerics;

namespace ActorReactive.Features.Forms.Text;

/// <summary>
/// Reads and writes numbers as people type them. .NET's parsers skip group separators wherever they stand, and so
/// read "1,5" in English as 15; here a separator counts only where a group ends.
/// </summary>
internal static class NumberText
{
    public static string Write<T>(T value, CultureInfo culture)
        where T : INumber<T> => Digits(value).Replace(".", culture.NumberFormat.NumberDecimalSeparator, StringComparison.Ordinal);

    public static TextFault Read<T>(string text, CultureInfo culture, out T value)
        where T : struct, INumber<T>
    {
        value = default;
        var isWhole = T.IsZero(T.One / (T.One + T.One));
        if (text.Length > TypedText.MaxLength || !TrySplit(TypedText.Clean(text), culture.NumberFormat, out var isNegative, out var whole, out var fraction)
            || (isWhole && fraction.Length > 0))
        {
            return isWhole ? TextFault.NotAWholeNumber : TextFault.NotANumber;
        }

        var size = (whole.TrimStart('0') is [_, ..] digits ? digits : "0") + (fraction.Length > 0 ? "." + fraction : "");
        var typed = isNegative && Shortest(size) != "0" ? "-" + size : size;

        // Parsing rounds, and gives infinity for a large double, so the value must write back as what was typed.
        return T.TryParse(typed, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out value) && Shortest(Digits(value)) == Shortest(typed)
            ? TextFault.None
            : TextFault.NumberDoesNotFit;
    }

    private static bool TrySplit(string text, NumberFormatInfo format, out bool isNegative, out string whole, out string fraction)
    {
        isNegative = text.StartsWith('-');
        text = text is ['-' or '+', .. var unsigned] ? unsigned.TrimStart() : text;
        var point = DecimalPoint(text, format);
        var grouped = point < 0 ? text : text[..point];
        fraction = point < 0 ? "" : text[(point + 1)..];
        whole = string.Concat(grouped.Where(char.IsAsciiDigit));
        return whole.Length + fraction.Length > 0 && fraction.All(char.IsAsciiDigit) && (whole == grouped || IsWellGrouped(grouped, point >= 0, format));
    }

    private static int DecimalPoint(string text, NumberFormatInfo format)
    {
        if (text.IndexOf(format.NumberDecimalSeparator, StringComparison.Ordinal) is >= 0 and var own)
        {
            return own;
        }

        // A mark that means nothing in this culture, as a French keypad's full stop, is a decimal point unless it could end a group.
        var foreign = text.AsSpan().IndexOfAny('.', ',');
        return foreign >= 0 && !format.NumberGroupSeparator.Contains(text[foreign]) && (text.Length - foreign != 4 || text[..foreign] is "" or "0")
            && text.AsSpan().LastIndexOfAny('.', ',') == foreign ? foreign : -1;
    }

    private static bool IsWellGrouped(string text, bool hasPoint, NumberFormatInfo format)
    {
        var mark = text.First(letter => !char.IsAsciiDigit(letter));
        var groups = text.Split(mark);
        var isSeparator = mark is ' ' or '\'' || format.NumberGroupSeparator.Contains(mark) || (mark is '.' or ',' && (hasPoint || groups.Length > 2));
        return isSeparator && groups[0] is [not '0', ..] && groups.All(group => group.All(char.IsAsciiDigit)) && (HasSizes(groups, [3]) || HasSizes(groups, format.NumberGroupSizes));
    }

    // Sizes count from the right and the last one repeats, so India's are 3, 2.
    private static bool HasSizes(string[] groups, int[] sizes) =>
        sizes.Length > 0 && groups.Index().All(group =>
            sizes[Math.Min(groups.Length - 1 - group.Index, sizes.Length - 1)] is var size && (group.Index == 0 ? group.Item.Length <= size : group.Item.Length == size));

    private static string Shortest(string digits) => digits.Contains('.') ? digits.TrimEnd('0').TrimEnd('.') : digits;

    /// <summary>The invariant form, with any exponent written out.</summary>
    private static string Digits<T>(T value)
        where T : INumber<T>
    {
        var text = value.ToString(null, CultureInfo.InvariantCulture);
        if (text.Split('E') is not [var mantissa, var exponent])
        {
            return text;
        }

        var digits = string.Concat(mantissa.Where(char.IsAsciiDigit));
        var point = 1 + int.Parse(exponent, CultureInfo.InvariantCulture);
        return (T.IsNegative(value) ? "-" : "")
            + (point <= 0 ? "0." + new string('0', -point) + digits : point >= digits.Length ? digits.PadRight(point, '0') : digits.Insert(point, "."));
    }
}
