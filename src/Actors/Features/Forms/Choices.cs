using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using ActorReactive.Features.Forms.Models;

namespace ActorReactive.Features.Forms;

/// <summary>One option of a select or a radio group. The browser names it by <paramref name="Key"/>.</summary>
internal sealed record Choice<T>(T Value, string Key, string Label);

/// <summary>Turns a field's possible values into options.</summary>
internal static class Choices
{
    /// <summary>
    /// The offered values, then any that the field holds without their being offered, so that the form never
    /// submits what the user could not see. A key follows its value, not its place, since the list may change under a click.
    /// </summary>
    public static List<Choice<T>> Of<T>(FieldPath field, IEnumerable<T>? offered, Func<T, string>? label, IEnumerable<T> held)
    {
        HashSet<string> keys = [""];
        List<Choice<T>> choices = [];
        foreach (var value in (offered ?? AllOf<T>(field)).Concat(held).Where(value => value is not null).Distinct())
        {
            var text = label is null ? LabelOf(value!) : label(value);
            var key = value is IConvertible or IFormattable ? Convert.ToString(value, CultureInfo.InvariantCulture)! : text;
            if (value is not "")
            {
                choices.Add(new(value, keys.Add(key) ? key : $"{key}#{choices.Count}", text));
            }
        }

        return choices;
    }

    /// <summary>A single field's value, unless it is its type's default, which stands for no choice.</summary>
    public static T[] Held<T>(object? value) => value is T held && !EqualityComparer<T>.Default.Equals(held, default) ? [held] : [];

    /// <summary>Makes the kind of collection that a multiple select's property is declared as.</summary>
    public static object Collect<T>(FieldPath field, IEnumerable<T> values) => field.Property.ValueType switch
    {
        var type when type.IsAssignableFrom(typeof(T[])) => values.ToArray(),
        var type when type.IsAssignableFrom(typeof(List<T>)) => values.ToList(),
        var type when type.IsAssignableFrom(typeof(HashSet<T>)) => values.ToHashSet(),
        _ => throw new NotSupportedException($"{field.Name} must be an array, a List, a HashSet or an interface of one of them."),
    };

    private static IEnumerable<T> AllOf<T>(FieldPath field) => (Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) is { IsEnum: true } type
        ? Enum.GetValues(type).Cast<T>()
        : throw new ArgumentException($"{field.Name} is not an enum, so its options must be given.", nameof(field));

    public static string LabelOf(object value) => value is Enum && value.GetType().GetField(value.ToString()!) is { } member
        ? member.GetCustomAttribute<DisplayAttribute>()?.GetName() ?? ModelProperty.Humanize(member.Name)
        : Convert.ToString(value, CultureInfo.CurrentCulture) ?? "";
}
