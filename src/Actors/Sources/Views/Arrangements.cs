using System.Collections.Immutable;
using ActorReactive.Sources.Collections;

namespace ActorReactive.Sources.Views;

/// <summary>Items, each found again by its slot. Immutable.</summary>
internal interface IArrangement<TItem, TKey, out TResult>
{
    TResult Result { get; }

    /// <summary>Starts afresh, from items in their source's order.</summary>
    IArrangement<TItem, TKey, TResult> Rebuild(IEnumerable<(Slot<TKey> Slot, TItem Item)> items);

    IArrangement<TItem, TKey, TResult> Add(Slot<TKey> slot, TItem item);

    IArrangement<TItem, TKey, TResult> Remove(Slot<TKey> slot);

    IArrangement<TItem, TKey, TResult> Set(Slot<TKey> slot, TItem item);
}

/// <summary>The items in the order of their keys, and then as in the source.</summary>
internal sealed class Sorted<TItem, TKey>(IComparer<TKey> order, TaggedList<Slot<TKey>, TItem> sorted) : IArrangement<TItem, TKey, ISequence<TItem>>
{
    public ISequence<TItem> Result => sorted;

    public IArrangement<TItem, TKey, ISequence<TItem>> Rebuild(IEnumerable<(Slot<TKey> Slot, TItem Item)> items) => With(new(items.OrderBy(each => each.Slot.Key, order)));

    public IArrangement<TItem, TKey, ISequence<TItem>> Add(Slot<TKey> slot, TItem item) => With(sorted.Insert(~sorted.Find(new ByKey(order, slot)), slot, item));

    public IArrangement<TItem, TKey, ISequence<TItem>> Remove(Slot<TKey> slot) => With(sorted.RemoveAt(IndexOf(slot)));

    public IArrangement<TItem, TKey, ISequence<TItem>> Set(Slot<TKey> slot, TItem item) => With(sorted.Set(IndexOf(slot), item));

    private Sorted<TItem, TKey> With(TaggedList<Slot<TKey>, TItem> items) => new(order, items);

    private int IndexOf(Slot<TKey> slot) => sorted.Find(new ByKey(order, slot)) is >= 0 and var index
        ? index
        : throw new InvalidOperationException($"The sort key {slot.Key} no longer compares as it did. Sort by an immutable key, with a comparer that gives one fixed order.");

    private readonly struct ByKey(IComparer<TKey> order, Slot<TKey> slot) : IComparable<Slot<TKey>>
    {
        public int CompareTo(Slot<TKey> other) => order.Compare(slot.Key, other.Key) is not 0 and var sign ? sign : slot.CompareTo(other);
    }
}

/// <summary>The items by key, with the groups in the order of their first items.</summary>
/// <param name="firsts">The place of each key's first item, which few edits change. Keyed by a tuple, so that a key can be null.</param>
/// <param name="groups">Each is tagged with that place.</param>
internal sealed class Grouped<TItem, TKey>(ImmutableDictionary<ValueTuple<TKey>, Place> firsts, TaggedList<Place, ViewGroup<TKey, TItem>> groups)
    : IArrangement<TItem, TKey, ISequence<ViewGroup<TKey, TItem>>>
{
    public ISequence<ViewGroup<TKey, TItem>> Result => groups;

    public static Grouped<TItem, TKey> Empty(IEqualityComparer<TKey> keys) => new(
        ImmutableDictionary.Create(
            EqualityComparer<ValueTuple<TKey>>.Create((x, y) => keys.Equals(x.Item1, y.Item1), key => key.Item1 is null ? 0 : keys.GetHashCode(key.Item1)),
            EqualityComparer<Place>.Create(static (x, y) => x.CompareTo(y) == 0)),
        new([]));

    public IArrangement<TItem, TKey, ISequence<ViewGroup<TKey, TItem>>> Rebuild(IEnumerable<(Slot<TKey> Slot, TItem Item)> items)
    {
        var all = items.GroupBy(each => ValueTuple.Create(each.Slot.Key), firsts.KeyComparer)
            .Select(members => (members.First().Slot.Place, Group: new ViewGroup<TKey, TItem>(members.Key.Item1, new(members))))
            .ToList();
        return new Grouped<TItem, TKey>(firsts.Clear().AddRange(all.Select(each => KeyValuePair.Create(ValueTuple.Create(each.Group.Key), each.Place))), new(all));
    }

    public IArrangement<TItem, TKey, ISequence<ViewGroup<TKey, TItem>>> Add(Slot<TKey> slot, TItem item)
    {
        if (!firsts.TryGetValue(new(slot.Key), out var first))
        {
            return Lead(groups, new([(slot, item)]));
        }

        var index = groups.Find(first);
        var members = groups[index].Items;
        var position = ~members.Find(slot);
        return Change(index, members.Insert(position, slot, item), hasNewFirst: position == 0);
    }

    public IArrangement<TItem, TKey, ISequence<ViewGroup<TKey, TItem>>> Remove(Slot<TKey> slot)
    {
        var (index, members, position) = Find(slot);
        return members.Count == 1 ? new(firsts.Remove(new(slot.Key)), groups.RemoveAt(index)) : Change(index, members.RemoveAt(position), hasNewFirst: position == 0);
    }

    public IArrangement<TItem, TKey, ISequence<ViewGroup<TKey, TItem>>> Set(Slot<TKey> slot, TItem item)
    {
        var (index, members, position) = Find(slot);
        var changed = members.Set(position, item);
        return ReferenceEquals(changed, members) ? this : Change(index, changed, hasNewFirst: false);
    }

    private (int Group, TaggedList<Slot<TKey>, TItem> Members, int Position) Find(Slot<TKey> slot)
    {
        if (firsts.TryGetValue(new(slot.Key), out var first)
            && groups.Find(first) is >= 0 and var index
            && groups[index].Items is var members
            && members.Find(slot) is >= 0 and var position)
        {
            return (index, members, position);
        }

        throw new InvalidOperationException($"The group key {slot.Key} no longer compares as it did. Group by an immutable key.");
    }

    private Grouped<TItem, TKey> Change(int index, TaggedList<Slot<TKey>, TItem> members, bool hasNewFirst) =>
        hasNewFirst ? Lead(groups.RemoveAt(index), members) : new(firsts, groups.Set(index, new(groups[index].Key, members)));

    /// <summary>Puts a group among the others where its first item leads it, under that item's key.</summary>
    private Grouped<TItem, TKey> Lead(TaggedList<Place, ViewGroup<TKey, TItem>> others, TaggedList<Slot<TKey>, TItem> members)
    {
        var (place, key) = members.TagAt(0);
        return new(firsts.SetItem(new(key), place), others.Insert(~others.Find(place), place, new(key, members)));
    }
}
