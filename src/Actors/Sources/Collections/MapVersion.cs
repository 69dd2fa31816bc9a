using System.Collections.Immutable;
using ActorReactive.Graph.Store;

namespace ActorReactive.Sources.Collections;

/// <summary>The immutable contents of a dictionary or set at one moment.</summary>
internal sealed class MapVersion<TKey, TValue>(ImmutableDictionary<TKey, TValue> entries, ChangeHistory<TKey> history, object keyStamp)
    : CollectionState<TKey, TValue>(history)
    where TKey : notnull
{
    public ImmutableDictionary<TKey, TValue> Entries { get; } = entries;

    public override int Count => Entries.Count;

    public override object KeyStamp { get; } = keyStamp;

    public static CollectionNode<MapVersion<TKey, TValue>, TKey, TValue> CreateNode(
        IEnumerable<KeyValuePair<TKey, TValue>> entries, IEqualityComparer<TKey>? comparer, SourceName name) =>
        new(new(ImmutableDictionary.CreateRange(comparer, TolerantComparer<TValue>.Instance, entries), new(), new()), comparer, name);

    public override (bool Found, TValue Item) Find(TKey key) => Entries.TryGetValue(key, out var value) ? (true, value) : default;

    // A key keeps the spelling that it was added with, or the keys would change without their readers being told.
    public MapVersion<TKey, TValue> Set(TKey key, TValue value) => With(Entries.SetItem(Entries.TryGetKey(key, out var stored) ? stored : key, value), key);

    public MapVersion<TKey, TValue> Remove(TKey key) => With(Entries.Remove(key), key);

    public MapVersion<TKey, TValue> Clear() => Count == 0 ? this : new(Entries.Clear(), new(), new());

    /// <summary>Changes key by key, so that readers of the entries that stay the same notice nothing.</summary>
    public MapVersion<TKey, TValue> Replace(IReadOnlyCollection<KeyValuePair<TKey, TValue>> replacement)
    {
        var kept = replacement.Select(entry => entry.Key).ToHashSet(Entries.KeyComparer);
        var trimmed = Entries.Keys.Where(key => !kept.Contains(key)).Aggregate(this, (map, key) => map.Remove(key));
        return replacement.Aggregate(trimmed, (map, entry) => map.Set(entry.Key, entry.Value));
    }

    private MapVersion<TKey, TValue> With(ImmutableDictionary<TKey, TValue> next, TKey key)
    {
        var isStructural = next.Count != Count;
        return next == Entries ? this : new(next, History.With(key, Entries.KeyComparer.GetHashCode(key), isStructural, Count), isStructural ? new() : KeyStamp);
    }
}
