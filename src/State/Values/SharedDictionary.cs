using System.Collections;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using ActorReactive.State.Mirrors;
using ActorReactive.State.Model;

namespace ActorReactive;

/// <summary>
/// A named dictionary, in insertion order, that survives restarts and is the same on every node. A write costs the
/// size of what it changes. Get one from <see cref="SharedState"/>.
/// </summary>
/// <remarks>
/// Thread-safe and reactive: reading a key depends on that key alone, <see cref="Keys"/> and <see cref="Count"/> on
/// which keys there are, and enumerating on everything. Loading, sharing of values and failures are as for
/// <see cref="SharedVariable{T}"/>.
/// </remarks>
/// <typeparam name="TKey">Two keys are the same if their JSON is: a string, whole number, <see cref="Guid"/>, enum, or a tuple or id type made of those.</typeparam>
/// <typeparam name="TValue">Stored as JSON. A value that would not come back equal is refused.</typeparam>
public sealed class SharedDictionary<TKey, TValue> : IReadOnlyDictionary<TKey, TValue>
    where TKey : notnull
{
    private const string AsyncUpdateError = "An update function is synchronous, because it may run more than once. Await first, then call this.";

    private readonly Mirror _mirror;

    internal SharedDictionary(Mirror mirror) => _mirror = mirror;

    /// <inheritdoc/>
    public int Count => _mirror.View.ReadOrder().Count;

    /// <summary>The keys at this moment, oldest first.</summary>
    public IEnumerable<TKey> Keys => _mirror.View.ReadOrder().Values.Select(Format.ReadKey<TKey>);

    /// <summary>The values at this moment, in the order of <see cref="Keys"/>.</summary>
    public IEnumerable<TValue> Values => _mirror.View.ReadAll().Entries.Select(entry => Format.Read<TValue>(entry.Value));

    private ValueFormat Format => _mirror.Format;

    /// <inheritdoc/>
    public TValue this[TKey key] => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException($"There is no key {key} in {_mirror.Name}.");

    /// <inheritdoc/>
    public bool ContainsKey(TKey key) => Find(key) is not null;

    /// <inheritdoc/>
    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        var stored = Find(key);
        value = stored is null ? default : Format.Read<TValue>(stored);
        return stored is not null;
    }

    /// <summary>Completes once the dictionary can be read from outside a page, loop or derived value.</summary>
    public Task LoadAsync(CancellationToken cancellationToken = default) => _mirror.LoadAsync(cancellationToken);

    /// <summary>Adds a key at the end, or replaces its value in place. Completes once that is durable and this node's readers can see it.</summary>
    /// <exception cref="SharedStateException">The key or the value would not come back equal.</exception>
    public Task SetAsync(TKey key, TValue value)
    {
        var (stored, written) = (Format.WriteKey(key), Format.Write(value));
        return _mirror.WriteAsync(draft => new DictionaryDraft<TKey, TValue>(draft, Format).Set(stored, written));
    }

    /// <summary>Removes a key. The result is false if it was not there.</summary>
    public Task<bool> RemoveAsync(TKey key)
    {
        var stored = Format.WriteKey(key);
        return _mirror.WriteAsync(draft => draft.Set(stored.In(draft.Table), null));
    }

    /// <summary>
    /// Applies <paramref name="update"/> to one key's latest value, as <see cref="SharedVariable{T}.UpdateAsync"/> does.
    /// If the key is not there, or no longer, nothing happens and the result is false.
    /// </summary>
    public Task<bool> UpdateAsync(TKey key, Func<TValue, TValue> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        var stored = Format.WriteKey(key);
        return _mirror.WriteAsync(draft => new DictionaryDraft<TKey, TValue>(draft, Format).Update(stored, update));
    }

    /// <summary>
    /// Reads and changes any number of keys as one atomic write. <paramref name="update"/> gets the latest entries and
    /// may change them while it enumerates them. It must touch nothing else, because it runs again if another node writes
    /// first. If it throws, nothing changes and the task fails with that exception.
    /// </summary>
    public Task UpdateAsync(Action<IDictionary<TKey, TValue>> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return _mirror.WriteAsync(draft =>
        {
            update(new DictionaryDraft<TKey, TValue>(draft, Format));
            return true;
        });
    }

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(AsyncUpdateError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Task UpdateAsync<TTask>(Func<IDictionary<TKey, TValue>, TTask> update)
        where TTask : Task => throw new NotSupportedException(AsyncUpdateError);

    /// <summary>The entries at this moment, oldest first.</summary>
    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator() =>
        _mirror.View.ReadAll().Entries.Select(entry => KeyValuePair.Create(Format.ReadKey<TKey>(entry.Key), Format.Read<TValue>(entry.Value))).GetEnumerator();

    /// <summary>The kind and name. Adds no dependency.</summary>
    public override string ToString() => _mirror.Name;

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private StoredValue? Find(TKey key)
    {
        var (json, former) = Format.WriteKey(key);
        return (former is null ? null : _mirror.View.Read(former)) ?? _mirror.View.Read(json);
    }
}
