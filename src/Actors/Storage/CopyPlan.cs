using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace ActorReactive.Storage;

internal enum CopyKind
{
    /// <summary>Its own <c>Equals</c> says all.</summary>
    Equatable,
    Fields,
    Ordered,
    Unordered,
    Memory,

    /// <summary>Compared by its value, if it has made one.</summary>
    Lazy,
}

/// <summary>How <see cref="CopyCheck"/> compares two objects of one type.</summary>
/// <param name="Kind">What it is made of.</param>
/// <param name="Fields">Those that must be equal.</param>
/// <param name="ItemType">The declared type of what it holds, if it is a collection.</param>
/// <param name="Obstacle">Given a value and its copy, finds a loss that equal fields would hide.</param>
internal sealed record CopyPlan(CopyKind Kind, FieldInfo[] Fields, Type ItemType, Func<object, object, Loss?>? Obstacle = null)
{
    // Compiling takes as long as a thousand comparisons.
    private const int UsesBeforeCompiling = 1000;

    private PlainFields? _plain;
    private int _uses;

    /// <summary>Whether the type is .NET's, or a delegate.</summary>
    public bool IsForeign { get; init; }

    /// <summary>The fields that are not yet known to be equal.</summary>
    public FieldInfo[] FieldsToCompare(object value, object copy)
    {
        if (_plain is null && Fields.Length > 0 && ++_uses >= UsesBeforeCompiling)
        {
            _plain = PlainFields.Of(value.GetType(), Fields);
        }

        return _plain?.AreEqual(value, copy) == true ? _plain.Rest : Fields;
    }

    public static CopyPlan For(Type type, ObjectContracts contracts, JsonSerializerOptions options)
    {
        if (TypeLayout.Is(type, typeof(Memory<>)) || TypeLayout.Is(type, typeof(ReadOnlyMemory<>)) || TypeLayout.Is(type, typeof(Lazy<>)))
        {
            return new(type.IsValueType ? CopyKind.Memory : CopyKind.Lazy, [], type.GenericTypeArguments[0]);
        }

        if (TypeLayout.IsOurs(type))
        {
            return new(CopyKind.Fields, [], type, (_, _) => new("", "is reactive state, which cannot be part of a stored value. Hold a plain value there, and replace the whole to change it."));
        }

        var isForeign = TypeLayout.IsFramework(type) || type.IsArray;
        var isConverted = !isForeign && !TypeLayout.IsCompilerMade(type) && options.GetTypeInfo(type).Kind == JsonTypeInfoKind.None;
        if (type.IsAssignableTo(typeof(IEnumerable)) && !isConverted)
        {
            return ForCollection(type, hasOwnFields: !isForeign && !TypeLayout.IsCompilerMade(type));
        }

        // With a converter, a type's author has said what it is made of. Tuples and pairs are no more than their parts.
        return type.IsEnum || type.IsAssignableTo(typeof(MemberInfo)) || (TypeLayout.OverridesEquals(type) && (isForeign ? !type.IsGenericType : isConverted && !IsRecord(type)))
            ? new(CopyKind.Equatable, [], type)
            : isForeign ? new(CopyKind.Fields, [.. TypeLayout.StateOf(type)], type)
            : new(CopyKind.Fields, contracts.StateOf(type, options), type, isConverted ? null : ObstacleOf(type));
    }

    private static CopyPlan ForCollection(Type type, bool hasOwnFields)
    {
        var item = type.GetInterfaces().Prepend(type).FirstOrDefault(face => TypeLayout.Is(face, typeof(IEnumerable<>)))?.GenericTypeArguments[0] ?? typeof(object);
        var isUnordered = type.Namespace == "System.Collections.Frozen" || type.Name.Split('`')[0] is "ImmutableHashSet" or "ImmutableDictionary" or "ConcurrentDictionary" or "Hashtable";

        // It may have members beside its items. Private collections and counters are how it keeps those, and may well differ.
        var own = hasOwnFields ? TypeLayout.StateOf(type).Where(field => !TypeLayout.IsFramework(field.DeclaringType!)
            && (TypeLayout.PublicFaceOf(field) is not null || (field.FieldType != typeof(int) && !CollectionFields.Holds(field)))) : [];
        return new(isUnordered ? CopyKind.Unordered : CopyKind.Ordered, [.. own], item);
    }

    private static Func<object, object, Loss?>? ObstacleOf(Type type)
    {
        // Reflection sees only the first element of these.
        if (type.IsDefined(typeof(InlineArrayAttribute)) || type.IsDefined(typeof(UnsafeValueTypeAttribute)))
        {
            return (_, _) => new("", $"is an inline array, of which one element would come back. {Loss.GeneralCure}");
        }

        var (choices, views) = (TypeLayout.ChoicesOf(type), CollectionFields.ViewPairs(type));
        return choices.Length + views.Length == 0 ? null : (value, copy) =>
            choices.Contains(value) ? new("", "is one of its class's static instances, and would come back as another object. Make the class a record or an enum, or give it a JsonConverter.")
            : views.Where(pair => Shows(pair, value) && !Shows(pair, copy)).Select(pair => new Loss(
                $".{TypeLayout.NameOf(pair.View)}", $"would no longer follow {TypeLayout.NameOf(pair.Source)}. Make it a computed property, with =>.")).FirstOrDefault();

        static bool Shows((FieldInfo View, FieldInfo Source) pair, object owner) => CollectionFields.Shows(pair.View.GetValue(owner), pair.Source.GetValue(owner));
    }

    // A record's Equals takes two equal lists for different.
    private static bool IsRecord(Type type) => type.GetMethod(nameof(Equals), [typeof(object)])!.IsDefined(typeof(CompilerGeneratedAttribute));
}
