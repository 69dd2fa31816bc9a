using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using ActorReactive.Sources.Collections;

namespace ActorReactive;

/// <summary>A dictionary whose readers depend only on what they read: one key, the size, the set of keys, or everything.</summary>
/// <remarks>
/// Thread-safe and reactive. Each change is one atomic update that adds no dependency, and is applied again to the latest
/// contents if another writer commits first. An enumeration sees one moment, in no particular order.
/// </remarks>
public sealed class ReactiveDictionary<TKey, TValue> : IReadOnlyDictionary<TKey, TValue>, ISequenceSource<KeyValuePair<TKey, TValue>>
    where TKey : notnull
{
    private readonly CollectionNode<MapVersion<TKey, TValue>, TKey, TValue> _node;

    /// <summary>Starts with <paramref name="entries"/>, or empty. The compiler fills in the last three parameters, which name the dictionary.</summary>
    public ReactiveDictionary(
        IEnumerable<KeyValuePair<TKey, TValue>>? entries = null,
        IEqualityComparer<TKey>? comparer = null,
        [CallerMemberName] string name = "",
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0) =>
        _node = MapVersion<TKey, TValue>.CreateNode(entries ?? [], comparer, new(name, file, line));

    /// <summary>The size. The run depends on the size alone.</summary>
    public int Count => _node.ReadCount();

    /// <summary>The keys as they are now. The run does not depend on the values.</summary>
    public IEnumerable<TKey> Keys => _node.ReadKeys().Keys;

    /// <summary>The values as they are now. The run depends on the whole dictionary.</summary>
    public IEnumerable<TValue> Values => _node.All.Values;

    /// <summary>The value of a key. The run depends on that key alone, even if it is missing. Setting an equal value changes nothing.</summary>
    public TValue this[TKey key]
    {
        get => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException($"{_node.Name} has no key \"{key}\".");
        set => _node.Rewrite(map => map.Set(key, value), (first, now) => !first.Find(key).Equals(now.Find(key)));
    }

    /// <summary>Looks a key up. The run depends on that key alone, even if it is missing.</summary>
    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        (var found, value) = _node.ReadItem(key);
        return found;
    }

    /// <summary>Whether the key is there. The run does not depend on its value.</summary>
    public bool ContainsKey(TKey key) => _node.ReadPresence(key);

    /// <summary>Adds a key that must not be there yet.</summary>
    /// <exception cref="ArgumentException">The key is there.</exception>
    public void Add(TKey key, TValue value) =>
        _node.Change(map => map.Find(key).Found ? throw new ArgumentException($"{_node.Name} already has the key \"{key}\".", nameof(key)) : map.Set(key, value));

    /// <summary>Adds a key unless it is there, and returns whether it did. In a batch or a handler, only a transaction makes that final.</summary>
    public bool TryAdd(TKey key, TValue value) => _node.Resize(map => map.Find(key).Found ? map : map.Set(key, value)) > 0;

    /// <summary>Adds <paramref name="added"/> if the key is missing, and otherwise applies a pure function to its latest value.</summary>
    public void AddOrUpdate(TKey key, TValue added, Func<TValue, TValue> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        _node.Update(map => map.Set(key, map.Find(key) is (true, var value) ? update(value) : added));
    }

    /// <summary>Removes a key, and returns whether it was there.</summary>
    public bool Remove(TKey key) => _node.Resize(map => map.Remove(key)) < 0;

    /// <summary>Replaces the contents. Readers of entries that stay the same do not run.</summary>
    public void ReplaceAll(IEnumerable<KeyValuePair<TKey, TValue>> entries)
    {
        ArgumentNullException.ThrowIfNull(entries);
        var replacement = entries.ToArray();
        _node.Change(map => map.Replace(replacement));
    }

    /// <summary>Removes every entry.</summary>
    public void Clear() => _node.Change(static map => map.Clear());

    /// <summary>Enumerates the entries as they are now. The run depends on the whole dictionary.</summary>
    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator() => _node.All.GetEnumerator();

    /// <summary>The name and size. Adds no dependency.</summary>
    public override string ToString() => $"{_node.Name}, Count = {_node.Peek().Result!.Count}";

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    ISequence<KeyValuePair<TKey, TValue>> ISequenceSource<KeyValuePair<TKey, TValue>>.ReadAll() => _node.All;
}
