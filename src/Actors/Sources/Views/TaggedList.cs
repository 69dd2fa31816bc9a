using System.Collections;
using ActorReactive.Sources.Collections;

namespace ActorReactive.Sources.Views;

/// <summary>The contents of a view at one moment. Beside each item is a tag that readers do not see, by which the items are in order and are found again.</summary>
internal sealed class TaggedList<TTag, T> : SequenceVersion, ISequence<T>
{
    private readonly ItemTree<(TTag Tag, T Item)> _entries;

    public TaggedList(IEnumerable<(TTag Tag, T Item)> sorted)
        : this(ItemTree<(TTag, T)>.Of(sorted.ToArray()), new())
    {
    }

    private TaggedList(ItemTree<(TTag, T)> entries, EditHistory history)
        : base(history) => _entries = entries;

    public override int Count => _entries.Count;

    public T this[int index] => _entries[index].Item;

    public TTag TagAt(int index) => _entries[index].Tag;

    /// <summary>The position of a tag, or the complement of where it belongs.</summary>
    public int Find<TWanted>(TWanted tag)
        where TWanted : IComparable<TTag> => _entries.BinarySearch(new ByTag<TWanted>(tag));

    public TaggedList<TTag, T> Insert(int index, TTag tag, T item) => With(_entries.Insert(index, (tag, item)), EditKind.Insert, index);

    public TaggedList<TTag, T> RemoveAt(int index) => With(_entries.RemoveAt(index), EditKind.Remove, index);

    public TaggedList<TTag, T> Set(int index, T item)
    {
        var (tag, before) = _entries[index];
        return TolerantComparer<T>.AreEqual(before, item) ? this : With(_entries.SetItem(index, (tag, item)), EditKind.Set, index);
    }

    public IEnumerator<T> GetEnumerator()
    {
        foreach (var (_, item) in _entries)
        {
            yield return item;
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    protected override bool IsEqualAt(int index, SequenceVersion other) => index >= Count || EqualityComparer<T>.Default.Equals(this[index], ((TaggedList<TTag, T>)other)[index]);

    private TaggedList<TTag, T> With(ItemTree<(TTag, T)> entries, EditKind kind, int index) => new(entries, History.With(new(kind, index), Count));

    private readonly struct ByTag<TWanted>(TWanted tag) : IComparable<(TTag Tag, T Item)>
        where TWanted : IComparable<TTag>
    {
        public int CompareTo((TTag Tag, T Item) other) => tag.CompareTo(other.Tag);
    }
}
