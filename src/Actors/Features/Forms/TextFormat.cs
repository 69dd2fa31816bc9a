using System.Globalization;
using System.Numerics;

namespace ActorReactive.Features.Forms;

/// <summary>How the values of one type are shown in a text box and read from it.</summary>
internal abstract class TextFormat
{
    /// <summary>Null for a type that cannot be typed.</summary>
    public static TextFormat? For(Type type) =>
        type == typeof(string) ? new Plain()
        : type == typeof(DateOnly) || type == typeof(DateTime) ? new Date(type == typeof(DateTime))
        : type.IsValueType && type != typeof(char) && type.GetInterfaces().Any(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(INumber<>))
            ? (TextFormat)Activator.CreateInstance(typeof(Number<>).MakeGenericType(type))!
        : null;

    public abstract string Write(object value, CultureInfo culture);

    /// <summary>Reads text that is not blank.</summary>
    public abstract TextFault Read(string text, CultureInfo culture, out object? value);

    internal sealed class Plain : TextFormat
    {
        public override string Write(object value, CultureInfo culture) => (string)value;

        public override TextFault Read(string text, CultureInfo culture, out object? value)
        {
            value = text;
            return TextFault.None;
        }
    }

    internal sealed class Date(bool isDateTime) : TextFormat
    {
        /// <summary>The day of a date or time; null for the type's default, which stands for no date.</summary>
        public static DateOnly? DayOf(object? value) =>
            (value is DateTime time ? DateOnly.FromDateTime(time) : value as DateOnly?) is { DayNumber: > 0 } day ? day : null;

        public override string Write(object value, CultureInfo culture) => DayOf(value) is { } day ? DateText.Write(day, culture) : "";

        public override TextFault Read(string text, CultureInfo culture, out object? value)
        {
            var day = DateText.Read(text, culture);
            value = isDateTime ? day?.ToDateTime(default) : day;
            return day is null ? TextFault.NotADate : TextFault.None;
        }
    }

    private sealed class Number<T> : TextFormat
        where T : struct, INumber<T>
    {
        public override string Write(object value, CultureInfo culture) => NumberText.Write((T)value, culture);

        public override TextFault Read(string text, CultureInfo culture, out object? value)
        {
            var fault = NumberText.Read<T>(text, culture, out var number);
            value = fault == TextFault.None ? number : null;
            return fault;
        }
    }
}
