using System.Globalization;

namespace ActorReactive.Features.Forms.Text;

/// <summary>An instant, shown and typed as the clocks of one time zone have it.</summary>
/// <param name="type"><see cref="DateTimeOffset"/>, or <see cref="DateTime"/>, which is taken for UTC unless it says that it is local.</param>
/// <param name="zone">The user's.</param>
/// <param name="isPicked">Whether it is for the browser's own control.</param>
internal sealed class MomentFormat(Type type, TimeZoneInfo zone, bool isPicked) : TextFormat
{
    /// <summary>Null if the instant is beyond what the type holds.</summary>
    public static DateTimeOffset? At(DateTime clock, TimeSpan offset) =>
        clock.Ticks - offset.Ticks is >= 0 and var ticks && ticks <= DateTime.MaxValue.Ticks ? new DateTimeOffset(clock.Ticks, offset) : null;

    public override string Write(object value, CultureInfo culture)
    {
        if (DateFormat.DayOf(value) is null)
        {
            return "";
        }

        var instant = value is DateTime time ? new(time.Kind == DateTimeKind.Local ? time.ToUniversalTime().Ticks : time.Ticks, TimeSpan.Zero) : (DateTimeOffset)value;
        var clock = TimeZoneInfo.ConvertTime(instant, zone).DateTime;
        return isPicked ? clock.ToString("yyyy-MM-dd'T'HH':'mm", CultureInfo.InvariantCulture) : TimeText.Write(clock.AddTicks(-(clock.Ticks % TimeSpan.TicksPerSecond)), culture);
    }

    public override TextFault Read(string text, CultureInfo culture, object? before, out object? value) => Meanings(text, culture, before) switch
    {
        null => Give(null, TextFault.NotADateAndTime, out value),
        [] => Give(null, TextFault.SkippedTime, out value),
        [var only] => Give(only.Value, TextFault.None, out value),
        _ => Give(null, TextFault.DoubledTime, out value),
    };

    /// <summary>The instants at which the zone's clocks show this text, earliest first. Null if it is no date and time.</summary>
    public (object Value, TimeSpan Offset)[]? Meanings(string text, CultureInfo culture, object? before)
    {
        if (TimeText.ReadDateAndTime(text, culture) is not { Year: < 9999 } clock)
        {
            return null;
        }

        // IsInvalidTime and IsAmbiguousTime know only of daylight saving, and miss a zone that changes its standard time.
        var guess = new DateTimeOffset(clock.Ticks, TimeSpan.Zero);
        TimeSpan[] offsets = [zone.GetUtcOffset(guess.AddDays(-1)), zone.GetUtcOffset(guess), zone.GetUtcOffset(guess.AddDays(1))];
        return [.. offsets.Distinct().Select(offset => new DateTimeOffset(clock.Ticks, offset)).Where(instant => zone.GetUtcOffset(instant) == instant.Offset).Order()
            .Select(instant => (Like(before, instant), instant.Offset))];
    }

    // UTC unless the field held something else, since PostgreSQL's driver takes no other offset.
    private object Like(object? before, DateTimeOffset instant) =>
        type == typeof(DateTimeOffset) ? (object)(before is DateTimeOffset { Offset.Ticks: not 0 } ? instant : instant.ToUniversalTime())
        : before is DateTime { Kind: DateTimeKind.Local } ? instant.LocalDateTime
        : before is DateTime { Kind: DateTimeKind.Unspecified, Ticks: > 0 } ? new DateTime(instant.UtcTicks)
        : instant.UtcDateTime;
}
