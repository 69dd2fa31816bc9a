using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using ActorReactive.Graph;

namespace ActorReactive.Inspection;

/// <summary>Says briefly what a revision holds. It never calls an application's <c>ToString</c>, which could read, write, block or throw.</summary>
internal static class ValueText
{
    private const int MaxLength = 40;

    private static readonly MethodInfo Generic = typeof(ValueText).GetMethod(nameof(Describe), BindingFlags.Static | BindingFlags.NonPublic)!;
    private static readonly ConditionalWeakTable<Type, Func<Revision, string>> Describers = [];

    public static string Of(Revision revision) =>
        Describers.GetOrAdd(revision.GetType(), static type => Generic.MakeGenericMethod(type.GenericTypeArguments).CreateDelegate<Func<Revision, string>>())(revision);

    public static string NameOf(Type type) => type.Name.Split('`')[0];

    private static string Describe<T>(Revision revision)
    {
        var value = ((Revision<T>)revision).Value;
        return value.Blocking ? "not ready" : value.Exception is { } error ? $"threw {NameOf(error.GetType())}" : value.Result switch
        {
            null => "null",
            string text => $"\"{SafeText.Of(text, MaxLength)}\"",
            bool flag => flag ? "true" : "false",
            IFormattable plain when plain is Enum || plain.GetType() is { IsValueType: true, IsGenericType: false } type && type.Assembly == typeof(int).Assembly =>
                SafeText.Of(plain.ToString(null, CultureInfo.InvariantCulture), MaxLength),
            var other => CountOf(other) is { } count ? (count == 1 ? "1 item" : $"{count} items") : $"{{{NameOf(other.GetType())}}}",
        };
    }

    private static int? CountOf(object state) =>
        state.GetType() is { BaseType.IsGenericType: true } type && type.BaseType.GetGenericTypeDefinition() == typeof(CollectionState<,>)
            ? (int?)type.GetProperty(nameof(CollectionState<,>.Count))!.GetValue(state)
            : null;
}
