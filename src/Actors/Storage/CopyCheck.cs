using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace ActorReactive.Storage;

/// <summary>
/// Compares a value with the copy that was read from its JSON, field by field. A type's own <c>Equals</c> would not do:
/// it may look at an id alone, or at references. Thread-safe.
/// </summary>
internal sealed class CopyCheck(ObjectContracts contracts, JsonSerializerOptions options)
{
    // Nearer the root, going round a cycle once more is cheaper than remembering where we have been.
    private const int UntrackedDepth = 3;

    private static readonly Loss Differs = new("", $"would come back with another value. {Loss.GeneralCure}");

    private readonly ConcurrentDictionary<Type, Plan> _plans = [];

    private enum Kind
    {
        Equatable,
        Fields,
        Ordered,
        Unordered,
        Memory,
    }

    /// <summary>Null if the copy is as good as the value.</summary>
    public Loss? Compare(object? value, object? copy, Type declared)
    {
        HashSet<(object, object)>? seen = null;
        return Compare(value, copy, declared, 0, ref seen);
    }

    private static Loss Retyped(Type actual, Type returned, Type declared)
    {
        var (name, basis) = (TypeLayout.Describe(actual), TypeLayout.Describe(declared));
        var cure = TypeLayout.IsFramework(declared)
            ? $"Declare it as a {name}, or as a type of your own that lists its kinds with [JsonDerivedType]."
            : $"Add [JsonDerivedType(typeof({name}), \"{actual.Name.Split('`')[0]}\")] to {basis}.";
        return new("", $"holds a {name}, which would come back as a {TypeLayout.Describe(returned)}. {cure}");
    }

    private static bool? AreSameLeaves(object value, object copy) => (value, copy) switch
    {
        (DateTime one, DateTime other) => one == other && one.Kind == other.Kind,
        (DateTimeOffset one, DateTimeOffset other) => one.EqualsExact(other),
        (Uri one, Uri other) => one.OriginalString == other.OriginalString,
        (byte[] one, byte[] other) => one.AsSpan().SequenceEqual(other),
        (JsonElement one, JsonElement other) => JsonElement.DeepEquals(one, other),
        (JsonDocument one, JsonDocument other) => JsonElement.DeepEquals(one.RootElement, other.RootElement),
        (JsonNode one, JsonNode other) => JsonNode.DeepEquals(one, other),
        (Delegate one, Delegate other) => one.Method == other.Method,
        _ => null,
    };

    // An interface promises the items alone, so a List may stand in for an array or a query.
    private static bool MayStandIn(Type actual, Type declared) => declared.IsAbstract && TypeLayout.IsFramework(declared) && declared.IsAssignableTo(typeof(IEnumerable))
        && (actual.IsArray || TypeLayout.IsFramework(actual) || TypeLayout.IsCompilerMade(actual));

    private static bool LooksUp(Type declared) => !declared.IsInterface || declared.Name.Contains("Set", StringComparison.Ordinal) || declared.Name.Contains("Dictionary", StringComparison.Ordinal);

    private Loss? Compare(object? value, object? copy, Type declared, int depth, ref HashSet<(object, object)>? seen)
    {
        if (ReferenceEquals(value, copy))
        {
            return null;
        }

        if (value is null || copy is null)
        {
            return value is null ? Differs : new("", $"would come back as null. {Loss.GeneralCure}");
        }

        if (value is string text && copy is string read)
        {
            return text == read ? null : read.Contains('\uFFFD') ? new("", "holds half of a surrogate pair, which is not text. Cut strings between whole characters.") : Differs;
        }

        if (AreSameLeaves(value, copy) is { } same)
        {
            return same ? null : Differs;
        }

        var type = value.GetType();
        var plan = _plans.GetOrAdd(type, static (type, self) => self.PlanFor(type), this);
        if (type != copy.GetType() && !(copy is IEnumerable && MayStandIn(type, declared)) && !(plan.Kind == Kind.Equatable && TypeLayout.IsFramework(type) && value.Equals(copy)))
        {
            return Retyped(type, copy.GetType(), declared);
        }

        if (plan.Kind == Kind.Equatable)
        {
            return value.Equals(copy) ? null : Differs;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (depth > UntrackedDepth && !type.IsValueType && !(seen ??= new(SamePair.Instance)).Add((value, copy)))
        {
            return null;
        }

        foreach (var field in type == copy.GetType() ? plan.Fields : [])
        {
            if (Compare(field.GetValue(value), field.GetValue(copy), field.FieldType, depth + 1, ref seen) is { } loss)
            {
                return loss.Under("." + NameOf(field));
            }
        }

        return plan.Kind == Kind.Fields ? null : CompareItems(value, copy, declared, plan, depth + 1, ref seen);
    }

    private Loss? CompareItems(object value, object copy, Type declared, Plan plan, int depth, ref HashSet<(object, object)>? seen)
    {
        if (LooksUp(declared) && !Comparers.AreAlike(Comparers.Of(value), Comparers.Of(copy)))
        {
            return new("", "would come back without its comparer. Hold it in a get-only member whose initialiser gives it the comparer.");
        }

        var itemType = _plans.GetOrAdd(declared.IsAssignableTo(typeof(IEnumerable)) ? declared : value.GetType(), static (type, self) => self.PlanFor(type), this).ItemType;
        var (items, copies) = (ItemsOf(value, plan), ItemsOf(copy, plan));
        if (items.Length != copies.Length)
        {
            return new("", $"would come back with {copies.Length} of its {items.Length} items. {Loss.GeneralCure}");
        }

        var loss = FirstLoss(items, copies, itemType, depth, ref seen);
        if (loss is not null && plan.Kind == Kind.Unordered)
        {
            seen = null;
            return FirstLoss(Sorted(items), Sorted(copies), itemType, depth, ref seen);
        }

        return loss;

        object?[] Sorted(object?[] unordered) => [.. unordered.OrderBy(item => JsonSerializer.Serialize(item, itemType, options), StringComparer.Ordinal)];
    }

    private Loss? FirstLoss(object?[] items, object?[] copies, Type itemType, int depth, ref HashSet<(object, object)>? seen)
    {
        for (var i = 0; i < items.Length; i++)
        {
            if (Compare(items[i], copies[i], itemType, depth, ref seen) is { } loss)
            {
                return loss.Under($"[{i}]");
            }
        }

        return null;
    }

    private static object?[] ItemsOf(object collection, Plan plan) =>
        [.. ((IEnumerable)(plan.Kind == Kind.Memory ? collection.GetType().GetMethod("ToArray")!.Invoke(collection, null)! : collection)).Cast<object?>()];

    private static string NameOf(FieldInfo field) =>
        TypeLayout.PropertiesOf(field.DeclaringType!).FirstOrDefault(property => TypeLayout.IsSame(field, TypeLayout.FieldBehind(property)))?.Name ?? TypeLayout.NameOf(field);

    private Plan PlanFor(Type type)
    {
        if (TypeLayout.Is(type, typeof(Memory<>)) || TypeLayout.Is(type, typeof(ReadOnlyMemory<>)))
        {
            return new(Kind.Memory, [], type.GenericTypeArguments[0]);
        }

        var isFramework = TypeLayout.IsFramework(type) || type.IsArray;
        var isConverted = !isFramework && !TypeLayout.IsCompilerMade(type) && options.GetTypeInfo(type).Kind == JsonTypeInfoKind.None;
        if (type.IsAssignableTo(typeof(IEnumerable)) && !isConverted)
        {
            var item = type.GetInterfaces().Prepend(type).FirstOrDefault(face => TypeLayout.Is(face, typeof(IEnumerable<>)))?.GenericTypeArguments[0] ?? typeof(object);
            var isUnordered = type.Namespace == "System.Collections.Frozen" || type.Name.Split('`')[0] is "ImmutableHashSet" or "ImmutableDictionary" or "ConcurrentDictionary" or "Hashtable";

            // A collection of the application's may have members beside its items. Its private fields are where it keeps those.
            var own = isFramework || TypeLayout.IsCompilerMade(type) ? [] : TypeLayout.StateOf(type).Where(field =>
                !TypeLayout.IsFramework(field.DeclaringType!) && (field.IsPublic || field.Name.EndsWith("k__BackingField", StringComparison.Ordinal)));
            return new(isUnordered ? Kind.Unordered : Kind.Ordered, [.. own], item);
        }

        // With a converter, a type's author has said what it is made of. Tuples and pairs are no more than their parts.
        return type.IsEnum || type.IsAssignableTo(typeof(MemberInfo)) || (TypeLayout.OverridesEquals(type) && (isFramework ? !type.IsGenericType : isConverted && !IsRecord(type)))
            ? new(Kind.Equatable, [], type)
            : new(Kind.Fields, isFramework ? [.. TypeLayout.StateOf(type)] : contracts.StateOf(type, options), type);
    }

    // A record's Equals takes two equal lists for different.
    private static bool IsRecord(Type type) => type.GetMethod(nameof(Equals), [typeof(object)])!.IsDefined(typeof(CompilerGeneratedAttribute));

    private sealed record Plan(Kind Kind, FieldInfo[] Fields, Type ItemType);

    private sealed class SamePair : IEqualityComparer<(object, object)>
    {
        public static readonly SamePair Instance = new();

        public bool Equals((object, object) x, (object, object) y) => ReferenceEquals(x.Item1, y.Item1) && ReferenceEquals(x.Item2, y.Item2);

        public int GetHashCode((object, object) pair) => RuntimeHelpers.GetHashCode(pair.Item1);
    }
}
