using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using ActorReactive.Graph.Store;
using ActorReactive.Sources.Collections;

namespace ActorReactive.Web.Inspection.Recording;

/// <summary>Says briefly what a revision holds. It never calls an application's <c>ToString</c> or properties, which could read, write, block or throw.</summary>
internal static class ValueText
{
    private const int MaxLength = 40;
    private const int MaxFields = 4;

    private static readonly MethodInfo Generic = typeof(ValueText).GetMethod(nameof(Describe), BindingFlags.Static | BindingFlags.NonPublic)!;
    private static readonly ConditionalWeakTable<Type, Func<Revision, string?>> Describers = [];

    /// <summary>Null for a value about which there is nothing brief to say.</summary>
    public static string? Of(Revision revision) =>
        Describers.GetOrAdd(revision.Value.GetType(), static type => Generic.MakeGenericMethod(type.GenericTypeArguments).CreateDelegate<Func<Revision, string?>>())(revision);

    public static string NameOf(Type type) => type.Name.Split('`')[0];

    private static string? Describe<T>(Revision revision) => (ReactiveValue<T>)revision.Value switch
    {
        { Blocking: true } => "not ready",
        { Exception: { } error } => $"threw {NameOf(error.GetType())}",
        { Result: var result } => Plain(result) ?? Items(result!) ?? Fields(result!),
    };

    private static string? Plain(object? value) => value switch
    {
        null => "null",
        string text => $"\"{SafeText.Of(text, MaxLength)}\"",
        bool flag => flag ? "true" : "false",
        IFormattable plain when plain is Enum || (plain.GetType() is { IsValueType: true, IsGenericType: false } type && type.Assembly == typeof(int).Assembly) =>
            SafeText.Of(plain.ToString(null, CultureInfo.InvariantCulture), MaxLength),
        _ => null,
    };

    private static string? Items(object value)
    {
        var count = value is Array array ? array.Length
            : value.GetType().BaseType is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(CollectionState<,>)
                ? (int?)type.GetProperty(nameof(CollectionState<,>.Count))!.GetValue(value)
            : null;
        return count is null ? null : count == 1 ? "1 item" : $"{count} items";
    }

    private static string? Fields(object value)
    {
        if (value is not ITuple && !CallSite.IsApplication(value.GetType().Assembly))
        {
            return null;
        }

        var fields = value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        var shown = fields.Take(MaxFields).Select(field => Plain(field.GetValue(value)) ?? "…").Concat(fields.Length > MaxFields ? ["…"] : []);
        return fields.Length == 0 ? NameOf(value.GetType()) : $"({SafeText.Cut(string.Join(", ", shown), 2 * MaxLength)})";
    }
}
