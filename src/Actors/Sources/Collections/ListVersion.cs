using System.Collections.Immutable;

namespace ActorReactive.Sources.Collections;

/// <summary>The immutable contents of a <see cref="ReactiveList{T}"/> at one moment. It keeps no other version alive.</summary>
internal sealed class ListVersion<T>(ImmutableList<T> tree, ChangeHistory<int> history) : CollectionState<int, T>(history)
{
    public IReadOnlyList<T> Items => Tree;

    public ImmutableList<T> Tree { get; } = tree;

    public override int Count => Tree.Count;

    public override (bool Found, T Item) Find(int key) => (uint)key < (uint)Count ? (true, Tree[key]) : default;

    /// <summary>
    /// If the only changes since <paramref name="older"/> are items set by index, appends those indexes, ascending and
    /// once each. False, with nothing appended, if the structure changed or the history does not reach that far.
    /// </summary>
    public bool TryGetReplaced(ListVersion<T> older, List<int> indexes)
    {
        if (History.Since(older.History.Newest) is not { } changes || changes.Exists(change => change.IsStructural))
        {
            return false;
        }

        indexes.AddRange(changes.Select(change => change.Hash).Distinct().Order());
        return true;
    }

    /// <summary>Whether a position may hold another item than it did in <paramref name="older"/>, and not just a newer form of it.</summary>
    public bool HasShifted(int index, ListVersion<T> older) => Count != older.Count && !Find(index).Equals(older.Find(index));

    public ListVersion<T> Set(int index, T item) =>
        TolerantComparer<T>.Instance.Equals(Tree[index], item) ? this : new(Tree.SetItem(index, item), History.With(index, index, isStructural: false, Count));

    public ListVersion<T> Insert(int index, T item) => Resized(Tree.Insert(index, item), index, atEnd: index == Count);

    public ListVersion<T> RemoveAt(int index) => Resized(Tree.RemoveAt(index), index, atEnd: index == Count - 1);

    public ListVersion<T> Replace(ImmutableList<T> items) =>
        items == Tree || (items.Count == Count && items.SequenceEqual(Tree, TolerantComparer<T>.Instance)) ? this : new(items, new());

    // Anywhere but at the end, a change of size moves other items too.
    private ListVersion<T> Resized(ImmutableList<T> items, int index, bool atEnd) => new(items, atEnd ? History.With(index, index, isStructural: true, Count) : new());
}
