using System.Collections;
using System.Runtime.CompilerServices;
using ActorReactive.Sources.Collections;

namespace ActorReactive;

/// <summary>A list whose readers depend only on what they read: one position, the size, or everything if they enumerate it.</summary>
/// <remarks>
/// Thread-safe and reactive. Each change is one atomic update that adds no dependency, and is applied again to the latest
/// list if another writer commits first; so functions passed in must be pure. An enumeration sees one moment.
/// </remarks>
public sealed class ReactiveList<T> : IReadOnlyList<T>, ISequenceSource<T>
{
    private readonly CollectionNode<ListVersion<T>, int, T> _node;

    /// <summary>Starts with <paramref name="items"/>, or empty. The compiler fills in the last three parameters, which name the list.</summary>
    public ReactiveList(IEnumerable<T>? items = null, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        _node = new(new(items ?? []), null, new(name, file, line));

    /// <summary>The size. The run depends on the size alone.</summary>
    public int Count => _node.ReadCount();

    /// <summary>The item at a position. The run depends on that position alone. Setting an equal item changes nothing.</summary>
    public T this[int index]
    {
        get => _node.ReadItem(index) is (true, var item) ? item : throw new ArgumentOutOfRangeException(nameof(index), index, $"{_node.Name} has no item there.");
        set => _node.Rewrite(list => list.Set(index, value), (first, now) => !first.Find(index).Equals(now.Find(index)));
    }

    /// <summary>Appends an item.</summary>
    public void Add(T item) => _node.Change(list => list.Insert(list.Count, item));

    /// <summary>Appends several items as one change.</summary>
    public void AddRange(IEnumerable<T> items)
    {
        var added = Materialize(items);
        _node.Change(list => list.AddRange(added));
    }

    /// <summary>Inserts an item before a position.</summary>
    public void Insert(int index, T item) => _node.Change(list => list.Insert(index, item));

    /// <summary>Replaces the item at a position with a function of its latest value. Where others write too, prefer <see cref="UpdateWhere"/>: positions may have moved.</summary>
    public void Update(int index, Func<T, T> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        _node.Rewrite(list => list.Set(index, update(list.Tree[index])), (first, now) => now.HasShifted(index, first), mayRead: true);
    }

    /// <summary>Replaces each item that matches with a function of its latest value, wherever it is by then.</summary>
    public void UpdateWhere(Predicate<T> match, Func<T, T> update)
    {
        ArgumentNullException.ThrowIfNull(match);
        ArgumentNullException.ThrowIfNull(update);
        _node.Update(list => list.Tree.Index().Where(each => match(each.Item)).Aggregate(list, (next, each) => next.Set(each.Index, update(each.Item))));
    }

    /// <summary>Exchanges two items.</summary>
    public void Swap(int first, int second) => _node.Change(list => list.Set(first, list.Tree[second]).Set(second, list.Tree[first]));

    /// <summary>Moves an item so that it ends up at <paramref name="newIndex"/>.</summary>
    public void Move(int oldIndex, int newIndex) => _node.Change(list => list.RemoveAt(oldIndex).Insert(newIndex, list[oldIndex]));

    /// <summary>Removes the item at a position. Where others write too, prefer <see cref="Remove"/>: positions may have moved.</summary>
    public void RemoveAt(int index) => _node.Rewrite(list => list.RemoveAt(index), (first, now) => now.HasShifted(index, first));

    /// <summary>Removes the first equal item, and returns whether there was one.</summary>
    public bool Remove(T item) => _node.Resize(list => list.Tree.IndexOf(item) is >= 0 and var index ? list.RemoveAt(index) : list) < 0;

    /// <summary>Removes the items that match, and returns how many.</summary>
    public int RemoveAll(Predicate<T> match)
    {
        ArgumentNullException.ThrowIfNull(match);
        return -_node.Resize(list => list.RemoveAll(match), mayRead: true);
    }

    /// <summary>Replaces the contents.</summary>
    public void ReplaceAll(IEnumerable<T> items)
    {
        var replacement = ItemTree<T>.Of(Materialize(items));
        _node.Rewrite(list => list.Replace(replacement), static (_, _) => true);
    }

    /// <summary>Removes every item.</summary>
    public void Clear() => ReplaceAll([]);

    /// <summary>The position of the first equal item, or -1. The run depends on the whole list.</summary>
    public int IndexOf(T item) => _node.All.Tree.IndexOf(item);

    /// <summary>Enumerates the list as it is now. The run depends on the whole list.</summary>
    public IEnumerator<T> GetEnumerator() => _node.All.GetEnumerator();

    /// <summary>The name and size. Adds no dependency.</summary>
    public override string ToString() => $"{_node.Name}, Count = {_node.Peek().Result!.Count}";

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    ISequence<T> ISequenceSource<T>.ReadAll() => _node.All;

    private static T[] Materialize(IEnumerable<T> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        return [.. items];
    }
}
