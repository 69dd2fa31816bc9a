using System.Collections;
using System.Collections.Immutable;
using ActorReactive.Graph.Store;

namespace ActorReactive.Sources.Collections;

/// <summary>The contents of a dictionary or set at one moment: a list in the order of the keys' hash codes, so that each entry has a position.</summary>
internal sealed class MapVersion<TKey, TValue> : CollectionState<TKey, TValue>, ISequence<KeyValuePair<TKey, TValue>>
    where TKey : notnull
{
    private readonly ItemTree<Entry> _entries;
    private readonly IEqualityComparer<TKey> _comparer;

    private MapVersion(ItemTree<Entry> entries, IEqualityComparer<TKey> comparer, EditHistory history, object keyStamp)
        : base(history) => (_entries, _comparer, KeyStamp) = (entries, comparer, keyStamp);

    public override int Count => _entries.Count;

    public override object KeyStamp { get; }

    public ISequence<TKey> Keys => new Projection<KeyValuePair<TKey, TValue>, TKey>(this, static entry => entry.Key);

    public ISequence<TValue> Values => new Projection<KeyValuePair<TKey, TValue>, TValue>(this, static entry => entry.Value);

    public KeyValuePair<TKey, TValue> this[int index] => _entries[index].Pair;

    public static CollectionNode<MapVersion<TKey, TValue>, TKey, TValue> CreateNode(
        IEnumerable<KeyValuePair<TKey, TValue>> entries, IEqualityComparer<TKey>? comparer, SourceName name)
    {
        // By way of a dictionary, which drops a repeated entry and refuses a key with two values.
        var distinct = ImmutableDictionary.CreateRange(comparer, TolerantComparer<TValue>.Instance, entries);
        var sorted = distinct.Select(pair => new Entry(distinct.KeyComparer.GetHashCode(pair.Key), pair)).OrderBy(entry => entry.Hash);
        return new(new(ItemTree<Entry>.Of(sorted.ToArray()), distinct.KeyComparer, new(), new()), comparer, name);
    }

    public override (bool Found, TValue Item) Find(TKey key) => IndexOf(key, out _) is >= 0 and var index ? (true, this[index].Value) : default;

    public override IEnumerable<int> TouchedBy(List<Edit> edits, CollectionState<TKey, TValue> older) => edits.Select(edit => edit.Hash);

    public MapVersion<TKey, TValue> Set(TKey key, TValue value)
    {
        var index = IndexOf(key, out var hash);
        if (index < 0)
        {
            return With(_entries.Insert(~index, new(hash, new(key, value))), new(EditKind.Insert, ~index, hash));
        }

        // A key keeps the spelling that it was added with, or the keys would change without their readers being told.
        var (stored, before) = this[index];
        return TolerantComparer<TValue>.AreEqual(before, value) ? this : With(_entries.SetItem(index, new(hash, new(stored, value))), new(EditKind.Set, index, hash));
    }

    public MapVersion<TKey, TValue> Remove(TKey key) => IndexOf(key, out var hash) is >= 0 and var index ? With(_entries.RemoveAt(index), new(EditKind.Remove, index, hash)) : this;

    public MapVersion<TKey, TValue> Clear() => Count == 0 ? this : new(ItemTree<Entry>.Empty, _comparer, new(), new());

    /// <summary>Changes key by key, so that readers of the entries that stay the same notice nothing.</summary>
    public MapVersion<TKey, TValue> Replace(IReadOnlyCollection<KeyValuePair<TKey, TValue>> replacement)
    {
        var kept = replacement.Select(entry => entry.Key).ToHashSet(_comparer);
        var trimmed = Keys.Where(key => !kept.Contains(key)).Aggregate(this, (map, key) => map.Remove(key));
        return replacement.Aggregate(trimmed, (map, entry) => map.Set(entry.Key, entry.Value));
    }

    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator() => _entries.Select(entry => entry.Pair).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    protected override bool IsEqualAt(int index, SequenceVersion other) => ((MapVersion<TKey, TValue>)other).Find(this[index].Key).Equals((true, this[index].Value));

    /// <summary>The key's position, or the complement of where it belongs.</summary>
    private int IndexOf(TKey key, out int hash)
    {
        hash = _comparer.GetHashCode(key ?? throw new ArgumentNullException(nameof(key)));
        var found = _entries.BinarySearch(new ByHash(hash));
        if (found < 0)
        {
            return found;
        }

        for (var index = found; index >= 0 && _entries[index] is var entry && entry.Hash == hash; index--)
        {
            if (_comparer.Equals(entry.Pair.Key, key))
            {
                return index;
            }
        }

        while (++found < Count && _entries[found] is var entry && entry.Hash == hash)
        {
            if (_comparer.Equals(entry.Pair.Key, key))
            {
                return found;
            }
        }

        return ~found;
    }

    private MapVersion<TKey, TValue> With(ItemTree<Entry> entries, Edit edit) => new(entries, _comparer, History.With(edit, Count), edit.Kind == EditKind.Set ? KeyStamp : new());

    private readonly record struct Entry(int Hash, KeyValuePair<TKey, TValue> Pair);

    private readonly struct ByHash(int hash) : IComparable<Entry>
    {
        public int CompareTo(Entry other) => hash.CompareTo(other.Hash);
    }
}
