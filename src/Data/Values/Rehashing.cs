using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Reflection;

namespace ActorReactive.Data.Values;

/// <summary>Mends a hashed collection whose keys were replaced by copies. A copy has another hash code, unless its type defines one.</summary>
internal static class Rehashing
{
    private static readonly ConcurrentDictionary<Type, Action<object>?> Known = [];

    // .NET's other hashed collections, and EF Core's, wrap one of these or derive from it.
    private static readonly Dictionary<Type, string> Menders = new()
    {
        [typeof(HashSet<>)] = nameof(RefillSet),
        [typeof(ImmutableHashSet<>.Builder)] = nameof(RefillSet),
        [typeof(Dictionary<,>)] = nameof(RefillMap),
        [typeof(ConcurrentDictionary<,>)] = nameof(RefillMap),
        [typeof(OrderedDictionary<,>)] = nameof(RefillMap),
        [typeof(ImmutableDictionary<,>.Builder)] = nameof(RefillMap),
        [typeof(Hashtable)] = nameof(RefillTable),
        [typeof(ImmutableHashSet<>)] = nameof(RebuildImmutableSet),
        [typeof(ImmutableDictionary<,>)] = nameof(RebuildImmutableMap),
        [typeof(FrozenSet<>)] = nameof(RebuildFrozenSet),
        [typeof(FrozenDictionary<,>)] = nameof(RebuildFrozenMap),
        [typeof(Lookup<,>)] = nameof(RebuildLookup),
    };

    /// <summary>What mends objects of a type, or null if they need no mending.</summary>
    public static Action<object>? For(Type type) => Known.GetOrAdd(type, Find);

    private static Action<object>? Find(Type type)
    {
        if (!Menders.TryGetValue(type.IsGenericType ? type.GetGenericTypeDefinition() : type, out var name))
        {
            return type.BaseType is { } parent ? Find(parent) : null;
        }

        var mender = typeof(Rehashing).GetMethod(name, BindingFlags.Static | BindingFlags.NonPublic)!;
        return !type.IsGenericType ? mender.CreateDelegate<Action<object>>()
            : type.GenericTypeArguments[0] is var key && (key == typeof(string) || key.IsPrimitive || key.IsEnum) ? null
            : mender.MakeGenericMethod(type.GenericTypeArguments).CreateDelegate<Action<object>>();
    }

    private static void RefillSet<T>(object copy)
    {
        var set = (ICollection<T>)copy;
        T[] items = [.. set];
        set.Clear();
        Array.ForEach(items, set.Add);
    }

    private static void RefillMap<TKey, TValue>(object copy)
    {
        var map = (IDictionary<TKey, TValue>)copy;
        KeyValuePair<TKey, TValue>[] entries = [.. map];
        map.Clear();
        Array.ForEach(entries, entry => map[entry.Key] = entry.Value);
    }

    private static void RefillTable(object copy)
    {
        var table = (Hashtable)copy;
        DictionaryEntry[] entries = [.. table.Cast<DictionaryEntry>()];
        table.Clear();
        Array.ForEach(entries, entry => table[entry.Key] = entry.Value);
    }

    private static void RebuildImmutableSet<T>(object copy) => Rebuild<ImmutableHashSet<T>>(copy, set => set.ToArray().ToImmutableHashSet(set.KeyComparer));

    private static void RebuildImmutableMap<TKey, TValue>(object copy)
        where TKey : notnull => Rebuild<ImmutableDictionary<TKey, TValue>>(copy, map => map.Clear().SetItems(map.ToArray()));

    private static void RebuildFrozenSet<T>(object copy) => Rebuild<FrozenSet<T>>(copy, set => set.ToArray().ToFrozenSet(set.Comparer));

    private static void RebuildFrozenMap<TKey, TValue>(object copy)
        where TKey : notnull => Rebuild<FrozenDictionary<TKey, TValue>>(copy, map => map.ToArray().ToFrozenDictionary(map.Comparer));

    // A lookup does not tell its comparer.
    private static void RebuildLookup<TKey, TItem>(object copy) => Rebuild<ILookup<TKey, TItem>>(copy, lookup => lookup
        .SelectMany(group => group.Select(item => (group.Key, item)))
        .ToLookup(each => each.Key, each => each.item, ObjectShape.Of(copy).Fields.Select(field => field.GetValue(copy)).OfType<IEqualityComparer<TKey>>().FirstOrDefault()));

    /// <summary>For one that cannot be refilled. Other copies already refer to it, so it takes over the fields of a new one.</summary>
    private static void Rebuild<T>(object copy, Func<T, object> build)
    {
        var fresh = build((T)copy);
        foreach (var field in ObjectShape.Of(copy).Fields.Where(field => field.DeclaringType!.IsInstanceOfType(fresh)))
        {
            field.SetValue(copy, field.GetValue(fresh));
        }
    }
}
