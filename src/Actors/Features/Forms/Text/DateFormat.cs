using System.Globalization;

namespace ActorReactive.Features.Forms.Text;

/// <summary>The day of a <see cref="DateOnly"/>, <see cref="DateTime"/> or <see cref="DateTimeOffset"/>. An edit keeps the time of day, the kind and the offset.</summary>
/// <param name="type">Which of the three.</param>
/// <param name="isPicked">Whether it is for the browser's own control, whose value is a Gregorian ISO date.</param>
internal sealed class DateFormat(Type type, bool isPicked) : TextFormat
{
    public static bool Fits(Type type) => type == typeof(DateOnly) || type == typeof(DateTime) || type == typeof(DateTimeOffset);

    /// <summary>The day of a date or time; null for the type's default, which stands for no date.</summary>
    public static DateOnly? DayOf(object? value) =>
        value switch { DateTime time => DateOnly.FromDateTime(time), DateTimeOffset time => DateOnly.FromDateTime(time.DateTime), _ => value as DateOnly? } is { DayNumber: > 0 } day ? day : null;

    public override string Write(object value, CultureInfo culture) => DayOf(value) is not { } day ? "" : isPicked ? DateText.Iso(day) : DateText.Write(day, culture);

    public override TextFault Read(string text, CultureInfo culture, object? before, out object? value) =>
        Give(DateText.Read(text, culture) is { } day ? On(day, before) : null, TextFault.NotADate, out value);

    private object? On(DateOnly day, object? before)
    {
        if (type == typeof(DateTimeOffset))
        {
            var earlier = before as DateTimeOffset? ?? default;
            return MomentFormat.At(day.ToDateTime(TimeOnly.FromTimeSpan(earlier.TimeOfDay)), earlier.Offset);
        }

        return type == typeof(DateOnly) ? day : before is DateTime time ? day.ToDateTime(TimeOnly.FromDateTime(time), time.Kind) : (object)day.ToDateTime(default);
    }
}
