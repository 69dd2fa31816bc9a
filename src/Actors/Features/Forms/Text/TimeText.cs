using System.Globalization;
using System.Text.RegularExpressions;

namespace ActorReactive.Features.Forms.Text;

/// <summary>Reads and writes times of day, dates with times, and lengths of time as people type them.</summary>
internal static partial class TimeText
{
    /// <summary>The culture's form, with seconds only if there are any; or the ISO form where that would not read back the same.</summary>
    public static string Write(TimeOnly time, CultureInfo culture) =>
        time.ToString(time.Second == 0 ? "t" : "T", culture) is var text && ReadTime(text, culture) == time ? text : Iso(time);

    public static string Write(DateTime time, CultureInfo culture) => $"{DateText.Write(DateOnly.FromDateTime(time), culture)} {Write(TimeOnly.FromDateTime(time), culture)}";

    /// <summary>Hours go past 24, since a count of days before them is easily misread.</summary>
    public static string Write(TimeSpan length)
    {
        var ticks = Int128.Abs(length.Ticks);
        var rest = Iso(new TimeOnly((long)(ticks % TimeSpan.TicksPerHour)));
        return string.Create(CultureInfo.InvariantCulture, $"{(length < TimeSpan.Zero ? "-" : "")}{ticks / TimeSpan.TicksPerHour}{rest[2..]}");
    }

    public static string Iso(TimeOnly time) => time.ToString(time.Ticks % TimeSpan.TicksPerMinute == 0 ? "HH':'mm" : "HH':'mm':'ss.FFFFFFF", CultureInfo.InvariantCulture);

    public static TimeOnly? ReadTime(string text, CultureInfo culture) =>
        text.Length <= TypedText.MaxLength && TypedText.Clean(text) is var clean
        && (TimeOnly.TryParse(clean, culture, out var time) || TimeOnly.TryParse(clean, CultureInfo.InvariantCulture, out time)) ? time : null;

    /// <summary>A date and then a time. Either may have spaces in it, so each space is tried as the one between them.</summary>
    public static DateTime? ReadDateAndTime(string text, CultureInfo culture)
    {
        var clean = text.Length > TypedText.MaxLength ? "" : IsoSeparator().Replace(TypedText.Clean(text), " ");
        for (var space = clean.IndexOf(' '); space > 0; space = clean.IndexOf(' ', space + 1))
        {
            if (DateText.Read(clean[..space].TrimEnd(','), culture) is { } day && ReadTime(clean[(space + 1)..], culture) is { } time)
            {
                return day.ToDateTime(time);
            }
        }

        return null;
    }

    /// <summary>.NET's parser reads "5" as five days and "24:00:00" as twenty-four. Here the first number before a colon is always hours.</summary>
    public static TimeSpan? ReadLength(string text)
    {
        if (text.Length > TypedText.MaxLength || Length().Match(TypedText.Clean(text)) is not { Success: true } match)
        {
            return null;
        }

        long Part(string name) => long.Parse("0" + match.Groups[name].Value, CultureInfo.InvariantCulture);
        var seconds = ((((Part("days") * 24) + Part("hours")) * 60) + Part("minutes")) * 60 + Part("seconds");
        var ticks = (((Int128)seconds * TimeSpan.TicksPerSecond) + long.Parse(match.Groups["fraction"].Value.PadRight(7, '0'), CultureInfo.InvariantCulture)) * (match.Value[0] == '-' ? -1 : 1);
        return ticks >= long.MinValue && ticks <= long.MaxValue ? new((long)ticks) : null;
    }

    [GeneratedRegex("(?<=[0-9])T(?=[0-9])")]
    private static partial Regex IsoSeparator();

    [GeneratedRegex(@"^-?(?:(?<days>[0-9]{1,8})\.(?=[0-9]{2}:[0-9]{2}:))?(?<hours>[0-9]{1,9}):(?<minutes>[0-5][0-9])(?::(?<seconds>[0-5][0-9])(?:[.,](?<fraction>[0-9]{1,7}))?)?$")]
    private static partial Regex Length();
}
