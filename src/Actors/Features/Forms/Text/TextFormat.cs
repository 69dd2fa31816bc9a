using System.Globalization;
using System.Numerics;

namespace ActorReactive.Features.Forms.Text;

/// <summary>How the values of one type are shown in a control and read from it.</summary>
internal abstract class TextFormat
{
    /// <summary>Null for a type that cannot be typed.</summary>
    public static TextFormat? For(Type type) =>
        type == typeof(string) ? new Plain()
        : type == typeof(DateOnly) || type == typeof(DateTime) ? new DateFormat(type, isPicked: false)
        : type == typeof(DateTimeOffset) ? new MomentFormat(type, TimeZoneInfo.Utc, isPicked: false)
        : type == typeof(TimeOnly) ? new Time(isPicked: false)
        : type == typeof(TimeSpan) ? new Length()
        : type == typeof(Uri) ? new Address()
        : type.IsValueType && type != typeof(char) && Implements(type, typeof(INumber<>)) ? Make(typeof(Number<>), type)
        : type != typeof(bool) && Implements(type, typeof(IParsable<>)) ? Make(typeof(Parsable<>), type)
        : null;

    public virtual bool IsNumber => false;

    public abstract string Write(object value, CultureInfo culture);

    /// <summary>Reads text that is not blank.</summary>
    /// <param name="text">What was typed.</param>
    /// <param name="culture">How to read it.</param>
    /// <param name="before">The field's last date or time, if it had one: what the text leaves out is kept from there.</param>
    /// <param name="value">Null unless the text has no fault.</param>
    public abstract TextFault Read(string text, CultureInfo culture, object? before, out object? value);

    protected static TextFault Give(object? read, TextFault otherwise, out object? value) => (value = read) is null ? otherwise : TextFault.None;

    private static bool Implements(Type type, Type generic) =>
        type.GetInterfaces().Any(face => face.IsGenericType && face.GetGenericTypeDefinition() == generic && face.GenericTypeArguments[0] == type);

    private static TextFormat Make(Type generic, Type type) => (TextFormat)Activator.CreateInstance(generic.MakeGenericType(type))!;

    internal sealed class Plain : TextFormat
    {
        public override string Write(object value, CultureInfo culture) => (string)value;

        public override TextFault Read(string text, CultureInfo culture, object? before, out object? value) => Give(text, TextFault.None, out value);
    }

    /// <param name="isPicked">Whether it is for the browser's own control, which takes no more than milliseconds.</param>
    internal sealed class Time(bool isPicked) : TextFormat
    {
        public override string Write(object value, CultureInfo culture) =>
            isPicked ? TimeText.Iso(new(((TimeOnly)value).Hour, ((TimeOnly)value).Minute, ((TimeOnly)value).Second)) : TimeText.Write((TimeOnly)value, culture);

        public override TextFault Read(string text, CultureInfo culture, object? before, out object? value) => Give(TimeText.ReadTime(text, culture), TextFault.NotATime, out value);
    }

    private sealed class Length : TextFormat
    {
        public override string Write(object value, CultureInfo culture) => TimeText.Write((TimeSpan)value);

        public override TextFault Read(string text, CultureInfo culture, object? before, out object? value) => Give(TimeText.ReadLength(text), TextFault.NotADuration, out value);
    }

    // Uri alone would take "/etc" for a file, "example.org:8080" for a scheme, and a script for an address.
    private sealed class Address : TextFormat
    {
        public override string Write(object value, CultureInfo culture) => ((Uri)value).OriginalString;

        public override TextFault Read(string text, CultureInfo culture, object? before, out object? value) => Give(
            Uri.TryCreate(text.Trim(), UriKind.Absolute, out var uri) && uri.Scheme is not ("file" or "javascript" or "vbscript" or "data")
                && (uri.Host != "" || uri.Scheme is "tel" or "urn") ? uri : null,
            TextFault.NotAnAddress,
            out value);
    }

    private sealed class Number<T> : TextFormat
        where T : struct, INumber<T>
    {
        public override bool IsNumber => true;

        public override string Write(object value, CultureInfo culture) => NumberText.Write((T)value, culture);

        public override TextFault Read(string text, CultureInfo culture, object? before, out object? value) =>
            NumberText.Read<T>(text, culture, out var number) is var fault && fault == TextFault.None ? Give(number, fault, out value) : Give(null, fault, out value);
    }

    private sealed class Parsable<T> : TextFormat
        where T : IParsable<T>
    {
        public override string Write(object value, CultureInfo culture) => Convert.ToString(value, culture) ?? "";

        public override TextFault Read(string text, CultureInfo culture, object? before, out object? value) =>
            Give(T.TryParse(text.Trim(), culture, out var read) ? read : null, TextFault.NotReadable, out value);
    }
}
