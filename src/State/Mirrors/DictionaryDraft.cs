using System.Collections;
using System.Diagnostics.CodeAnalysis;
using ActorReactive.State.Model;

namespace ActorReactive.State.Mirrors;

/// <summary>A draft with types. An enumeration sees the entries as they were when it began, so its loop may change them.</summary>
internal sealed class DictionaryDraft<TKey, TValue>(Draft draft, string name) : IDictionary<TKey, TValue>
    where TKey : notnull
{
    public int Count => draft.Table.Order.Count;

    public bool IsReadOnly => false;

    public ICollection<TKey> Keys => draft.Table.Order.Values.Select(key => StoredValue.Decode<TKey>(key, name)).ToList().AsReadOnly();

    public ICollection<TValue> Values => draft.Table.Entries.Select(entry => Decode(entry.Value)).ToList().AsReadOnly();

    public TValue this[TKey key]
    {
        get => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException($"There is no key {key} in {name}.");
        set => draft.Set(StoredValue.Encode(key ?? throw new ArgumentNullException(nameof(key))), StoredValue.Encode(value));
    }

    public bool ContainsKey(TKey key) => draft.Table.Find(StoredValue.Serialize(key)) is not null;

    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        var stored = draft.Table.Find(StoredValue.Serialize(key));
        value = stored is null ? default : Decode(stored);
        return stored is not null;
    }

    public void Add(TKey key, TValue value) =>
        this[key] = ContainsKey(key) ? throw new ArgumentException($"The key {key} is already in {name}.", nameof(key)) : value;

    public bool Remove(TKey key) => draft.Set(StoredValue.Serialize(key), null);

    public void Clear()
    {
        foreach (var key in draft.Table.Order.Values)
        {
            draft.Set(key, null);
        }
    }

    public void Add(KeyValuePair<TKey, TValue> item) => Add(item.Key, item.Value);

    public bool Contains(KeyValuePair<TKey, TValue> item) => draft.Table.Find(StoredValue.Serialize(item.Key))?.Json == StoredValue.Serialize(item.Value);

    public bool Remove(KeyValuePair<TKey, TValue> item) => Contains(item) && Remove(item.Key);

    public void CopyTo(KeyValuePair<TKey, TValue>[] array, int arrayIndex) => Pairs().ToList().CopyTo(array, arrayIndex);

    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator() => Pairs().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<KeyValuePair<TKey, TValue>> Pairs() =>
        draft.Table.Entries.Select(entry => KeyValuePair.Create(StoredValue.Decode<TKey>(entry.Key, name), Decode(entry.Value)));

    private TValue Decode(StoredValue value) => StoredValue.Decode<TValue>(value.Json, name);
}
