using System.Collections;
using System.Diagnostics.CodeAnalysis;
using ActorReactive.Sources.Collections;

namespace ActorReactive;

/// <summary>The items of a <see cref="ReactiveView{T}"/> that have one key, at one moment.</summary>
/// <remarks>Immutable and thread-safe. Not reactive: a group that changes is replaced in its view.</remarks>
[SuppressMessage("Naming", "CA1710", Justification = "It is named like LINQ's groups.")]
public sealed class ViewGroup<TKey, T> : IGrouping<TKey, T>, IReadOnlyList<T>, ISequenceSource<T>
{
    private readonly ISequence<T> _items;

    internal ViewGroup(TKey key, ISequence<T> items) => (Key, _items) = (key, items);

    /// <summary>The key.</summary>
    public TKey Key { get; }

    /// <summary>The number of items.</summary>
    public int Count => _items.Count;

    /// <summary>The item at a position.</summary>
    public T this[int index] => _items[index];

    /// <summary>Enumerates the items in their source's order.</summary>
    public IEnumerator<T> GetEnumerator() => _items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    ISequence<T> ISequenceSource<T>.ReadAll() => _items;
}
