using System.Collections;

namespace ActorReactive.Sources.Collections;

/// <summary>The contents of a list, or of a view, at one moment.</summary>
internal sealed class ListVersion<T>(ItemTree<T> tree, EditHistory history) : CollectionState<int, T>(history), ISequence<T>
{
    // More edits at once than this are not worth following one by one.
    private const int MostEdits = 256;

    public ListVersion(IEnumerable<T> items)
        : this(ItemTree<T>.Of(items.ToArray()), new())
    {
    }

    public ItemTree<T> Tree { get; } = tree;

    public override int Count => Tree.Count;

    public T this[int index] => Tree[index];

    public override (bool Found, T Item) Find(int key) => (uint)key < (uint)Count ? (true, Tree[key]) : default;

    public override IEnumerable<int> TouchedBy(List<Edit> edits, CollectionState<int, T> older) => PositionsTouchedBy(edits, older);

    /// <summary>Whether a position may hold another item than it did in <paramref name="older"/>, and not just a newer form of it.</summary>
    public bool HasShifted(int index, ListVersion<T> older) =>
        History.Since(older.History)?.Exists(edit => edit.Kind != EditKind.Set && edit.Index <= index) != false && !Find(index).Equals(older.Find(index));

    public ListVersion<T> Set(int index, T item) => TolerantComparer<T>.AreEqual(Tree[index], item) ? this : With(Tree.SetItem(index, item), EditKind.Set, index);

    public ListVersion<T> Insert(int index, T item) => With(Tree.Insert(index, item), EditKind.Insert, index);

    public ListVersion<T> RemoveAt(int index) => With(Tree.RemoveAt(index), EditKind.Remove, index);

    public ListVersion<T> AddRange(T[] items) =>
        items.Length > MostEdits ? new(Tree.InsertRange(Count, items), new()) : items.Aggregate(this, static (list, item) => list.Insert(list.Count, item));

    public ListVersion<T> RemoveAll(Predicate<T> match)
    {
        var gone = Tree.Index().Where(each => match(each.Item)).Select(each => each.Index).ToList();
        return gone.Count > MostEdits
            ? new(Tree.Where((_, index) => gone.BinarySearch(index) < 0))
            : Enumerable.Reverse(gone).Aggregate(this, static (list, index) => list.RemoveAt(index));
    }

    public ListVersion<T> Replace(ItemTree<T> items) => items.Count == Count && items.SequenceEqual(Tree, TolerantComparer<T>.Instance) ? this : new(items, new());

    public IEnumerator<T> GetEnumerator() => Tree.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    protected override bool IsEqualAt(int index, SequenceVersion other) => Find(index).Equals(((ListVersion<T>)other).Find(index));

    private ListVersion<T> With(ItemTree<T> items, EditKind kind, int index) => new(items, History.With(new(kind, index), Count));
}
