using System.Collections;
using System.Diagnostics.CodeAnalysis;
using ActorReactive.State.Model;
using ActorReactive.Storage;

namespace ActorReactive.State.Mirrors;

/// <summary>A draft with types. An enumeration sees the entries as they were when it began, so its loop may change them.</summary>
internal sealed class DictionaryDraft<TKey, TValue>(Draft draft, ValueFormat format) : IDictionary<TKey, TValue>
    where TKey : notnull
{
    // The unknown members of the entries that were read. They outlast a removal, since an update may add the key again.
    private Dictionary<string, Outline>? _unknown;

    public int Count => draft.Table.Order.Count;

    public bool IsReadOnly => false;

    public ICollection<TKey> Keys => draft.Table.Order.Values.Select(format.ReadKey<TKey>).ToList().AsReadOnly();

    public ICollection<TValue> Values => draft.Table.Entries.Select(entry => Decode(entry.Key, entry.Value)).ToList().AsReadOnly();

    public TValue this[TKey key]
    {
        get => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException($"There is no key {key} in {format.Name}.");
        set => Set(format.WriteKey(key), format.Write(value));
    }

    /// <summary>True if the key was there.</summary>
    public bool Set(StoredKey key, ValueCodec.Written value)
    {
        var text = key.In(draft.Table);
        return draft.Set(text, format.Replace<TValue>(_unknown?.GetValueOrDefault(text) ?? format.UnknownIn<TValue>(draft.Table.Find(text), value), value));
    }

    /// <summary>False if the key is not there.</summary>
    public bool Update(StoredKey key, Func<TValue, TValue> update)
    {
        var text = key.In(draft.Table);
        if (draft.Table.Find(text) is not { } stored)
        {
            return false;
        }

        var value = update(format.ReadCopy<TValue>(stored.Json, out var unknown));
        return draft.Set(text, format.Replace<TValue>(unknown, format.Write(value)));
    }

    public bool ContainsKey(TKey key) => draft.Table.Find(TextOf(key)) is not null;

    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        var text = TextOf(key);
        var stored = draft.Table.Find(text);
        value = stored is null ? default : Decode(text, stored);
        return stored is not null;
    }

    public void Add(TKey key, TValue value) =>
        this[key] = ContainsKey(key) ? throw new ArgumentException($"The key {key} is already in {format.Name}.", nameof(key)) : value;

    public bool Remove(TKey key) => draft.Set(TextOf(key), null);

    public void Clear()
    {
        foreach (var key in draft.Table.Order.Values)
        {
            draft.Set(key, null);
        }
    }

    public void Add(KeyValuePair<TKey, TValue> item) => Add(item.Key, item.Value);

    // Both are written afresh, since the stored JSON may be another build's.
    public bool Contains(KeyValuePair<TKey, TValue> item) => TryGetValue(item.Key, out var value) && format.Write(value).Json == format.Write(item.Value).Json;

    public bool Remove(KeyValuePair<TKey, TValue> item) => Contains(item) && Remove(item.Key);

    public void CopyTo(KeyValuePair<TKey, TValue>[] array, int arrayIndex) => Pairs().ToList().CopyTo(array, arrayIndex);

    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator() => Pairs().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private string TextOf(TKey key) => format.WriteKey(key).In(draft.Table);

    private IEnumerable<KeyValuePair<TKey, TValue>> Pairs() =>
        draft.Table.Entries.Select(entry => KeyValuePair.Create(format.ReadKey<TKey>(entry.Key), Decode(entry.Key, entry.Value)));

    private TValue Decode(string key, StoredValue stored)
    {
        var value = format.ReadCopy<TValue>(stored.Json, out var unknown);
        if (unknown is not null)
        {
            (_unknown ??= [])[key] = unknown;
        }

        return value;
    }
}
