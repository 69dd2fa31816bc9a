using System.Collections;
using System.Diagnostics.CodeAnalysis;
using ActorReactive.Sources.Collections;
using ActorReactive.Sources.Views;

namespace ActorReactive;

/// <summary>The items of a <see cref="ReactiveView{T}"/> that have one key, at one moment.</summary>
/// <remarks>Immutable and thread-safe. Not reactive: a group that changes is replaced in its view.</remarks>
[SuppressMessage("Naming", "CA1710", Justification = "It is named like LINQ's groups.")]
public sealed class ViewGroup<TKey, T> : IGrouping<TKey, T>, IReadOnlyList<T>, ISequenceSource<T>
{
    internal ViewGroup(TKey key, TaggedList<Slot<TKey>, T> items) => (Key, Items) = (key, items);

    /// <summary>The key.</summary>
    public TKey Key { get; }

    /// <summary>The number of items.</summary>
    public int Count => Items.Count;

    internal TaggedList<Slot<TKey>, T> Items { get; }

    /// <summary>The item at a position.</summary>
    public T this[int index] => Items[index];

    /// <summary>Enumerates the items in their source's order.</summary>
    public IEnumerator<T> GetEnumerator() => Items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    ISequence<T> ISequenceSource<T>.ReadAll() => Items;
}
