using System.Collections;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;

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

    private readonly ConcurrentDictionary<Type, CopyPlan> _plans = [];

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

        var type = value.GetType();
        var plan = PlanFor(type);
        if (plan.IsForeign && AreSameLeaves(value, copy) is { } same)
        {
            return same ? null : Differs;
        }

        if (type != copy.GetType() && !(copy is IEnumerable && MayStandIn(type, declared)) && !(plan is { Kind: CopyKind.Equatable, IsForeign: true } && value.Equals(copy)))
        {
            return Retyped(type, copy.GetType(), declared);
        }

        if (plan.Kind == CopyKind.Equatable)
        {
            return value.Equals(copy) ? null : Differs;
        }

        if (plan.Obstacle?.Invoke(value, copy) is { } obstacle)
        {
            return obstacle;
        }

        if (plan.Kind == CopyKind.Lazy)
        {
            var content = type.GetProperty(nameof(Lazy<>.Value))!;
            return type.GetProperty(nameof(Lazy<>.IsValueCreated))!.GetValue(value) is true ? Compare(content.GetValue(value), content.GetValue(copy), plan.ItemType, depth + 1, ref seen) : null;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (depth > UntrackedDepth && !type.IsValueType && !(seen ??= new(SamePair.Instance)).Add((value, copy)))
        {
            return null;
        }

        foreach (var field in type == copy.GetType() ? plan.FieldsToCompare(value, copy) : [])
        {
            if (Compare(field.GetValue(value), field.GetValue(copy), field.FieldType, depth + 1, ref seen) is { } loss)
            {
                return loss.Under("." + (TypeLayout.PublicFaceOf(field)?.Name ?? TypeLayout.NameOf(field)));
            }
        }

        return plan.Kind == CopyKind.Fields ? null : CompareItems(value, copy, declared, plan, depth + 1, ref seen);
    }

    private Loss? CompareItems(object value, object copy, Type declared, CopyPlan plan, int depth, ref HashSet<(object, object)>? seen)
    {
        if (LooksUp(declared) && !Comparers.AreAlike(Comparers.Of(value), Comparers.Of(copy)))
        {
            return new("", "would come back without its comparer. Hold it in a get-only member whose initialiser gives it the comparer.");
        }

        var itemType = PlanFor(declared.IsAssignableTo(typeof(IEnumerable)) ? declared : value.GetType()).ItemType;
        var (items, copies) = (ItemsOf(value, plan), ItemsOf(copy, plan));
        if (items.Length != copies.Length)
        {
            return new("", $"would come back with {copies.Length} of its {items.Length} items. {Loss.GeneralCure}");
        }

        var loss = FirstLoss(items, copies, itemType, depth, ref seen);
        if (loss is not null && plan.Kind == CopyKind.Unordered)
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

    private CopyPlan PlanFor(Type type) => _plans.TryGetValue(type, out var plan) ? plan : _plans[type] = CopyPlan.For(type, contracts, options) with { IsForeign = TypeLayout.IsFramework(type) || type.IsAssignableTo(typeof(Delegate)) };

    private static object?[] ItemsOf(object collection, CopyPlan plan) => collection as object?[]
        ?? [.. ((IEnumerable)(plan.Kind == CopyKind.Memory ? collection.GetType().GetMethod("ToArray")!.Invoke(collection, null)! : collection)).Cast<object?>()];

    private sealed class SamePair : IEqualityComparer<(object, object)>
    {
        public static readonly SamePair Instance = new();

        public bool Equals((object, object) x, (object, object) y) => ReferenceEquals(x.Item1, y.Item1) && ReferenceEquals(x.Item2, y.Item2);

        public int GetHashCode((object, object) pair) => RuntimeHelpers.GetHashCode(pair.Item1);
    }
}
