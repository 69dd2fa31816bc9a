using System.Collections.Immutable;
using ActorReactive.Sources.Collections;

namespace ActorReactive.Sources.Views;

/// <summary>Items, each found again by its slot. Immutable.</summary>
internal interface IArrangement<TItem, TKey, out TResult>
{
    TResult Result { get; }

    IArrangement<TItem, TKey, TResult> Rebuild(IEnumerable<(Slot<TKey> Slot, TItem Item)> items);

    IArrangement<TItem, TKey, TResult> Add(Slot<TKey> slot, TItem item);

    IArrangement<TItem, TKey, TResult> Remove(Slot<TKey> slot);

    IArrangement<TItem, TKey, TResult> Set(Slot<TKey> slot, TItem item);
}

/// <summary>The items whose key <paramref name="Admits"/> accepts, in order.</summary>
internal sealed record Ordered<TItem, TKey>(IComparer<Slot<TKey>> Order, Predicate<TKey> Admits, ImmutableList<Slot<TKey>> Slots, ListVersion<TItem> Items)
    : IArrangement<TItem, TKey, ISequence<TItem>>
{
    private static readonly Comparer<Slot<TKey>> ByPlace = Comparer<Slot<TKey>>.Create(static (x, y) => x.Place.CompareTo(y.Place));

    public ISequence<TItem> Result => Items;

    /// <summary>Ordered by <paramref name="keys"/>, if given, and then as in the source.</summary>
    public static Ordered<TItem, TKey> Empty(Comparison<TKey>? keys = null, Predicate<TKey>? admits = null) => new(
        keys is null ? ByPlace : Comparer<Slot<TKey>>.Create((x, y) => keys(x.Key, y.Key) is not 0 and var order ? order : x.Place.CompareTo(y.Place)),
        admits ?? (static _ => true),
        [],
        new([]));

    public Ordered<TItem, TKey> Rebuild(IEnumerable<(Slot<TKey> Slot, TItem Item)> items)
    {
        var sorted = items.Where(each => Admits(each.Slot.Key)).OrderBy(each => each.Slot, Order).ToList();
        return this with { Slots = [.. sorted.Select(each => each.Slot)], Items = new(sorted.Select(each => each.Item)) };
    }

    public Ordered<TItem, TKey> Add(Slot<TKey> slot, TItem item) =>
        Admits(slot.Key) && ~Slots.BinarySearch(slot, Order) is var index ? this with { Slots = Slots.Insert(index, slot), Items = Items.Insert(index, item) } : this;

    public Ordered<TItem, TKey> Remove(Slot<TKey> slot) =>
        Admits(slot.Key) && IndexOf(slot) is var index ? this with { Slots = Slots.RemoveAt(index), Items = Items.RemoveAt(index) } : this;

    public Ordered<TItem, TKey> Set(Slot<TKey> slot, TItem item) => Admits(slot.Key) ? this with { Items = Items.Set(IndexOf(slot), item) } : this;

    IArrangement<TItem, TKey, ISequence<TItem>> IArrangement<TItem, TKey, ISequence<TItem>>.Rebuild(IEnumerable<(Slot<TKey> Slot, TItem Item)> items) => Rebuild(items);

    IArrangement<TItem, TKey, ISequence<TItem>> IArrangement<TItem, TKey, ISequence<TItem>>.Add(Slot<TKey> slot, TItem item) => Add(slot, item);

    IArrangement<TItem, TKey, ISequence<TItem>> IArrangement<TItem, TKey, ISequence<TItem>>.Remove(Slot<TKey> slot) => Remove(slot);

    IArrangement<TItem, TKey, ISequence<TItem>> IArrangement<TItem, TKey, ISequence<TItem>>.Set(Slot<TKey> slot, TItem item) => Set(slot, item);

    private int IndexOf(Slot<TKey> slot) => Slots.BinarySearch(slot, Order) is >= 0 and var index
        ? index
        : throw new InvalidOperationException($"The sort key {slot.Key} no longer compares as it did. Sort by an immutable key, with a comparer that gives one fixed order.");
}

/// <summary>The items by key, with the groups in the order of their first items.</summary>
/// <param name="Members">Keyed by a tuple, so that a key can be null.</param>
/// <param name="Groups">Each group has the slot of its first item.</param>
internal sealed record Grouped<TItem, TKey>(ImmutableDictionary<ValueTuple<TKey>, Ordered<TItem, TKey>> Members, Ordered<ViewGroup<TKey, TItem>, TKey> Groups)
    : IArrangement<TItem, TKey, ISequence<ViewGroup<TKey, TItem>>>
{
    public ISequence<ViewGroup<TKey, TItem>> Result => Groups.Items;

    public static Grouped<TItem, TKey> Empty(IEqualityComparer<TKey> keys) => new(
        ImmutableDictionary.Create<ValueTuple<TKey>, Ordered<TItem, TKey>>(
            EqualityComparer<ValueTuple<TKey>>.Create((x, y) => keys.Equals(x.Item1, y.Item1), key => key.Item1 is null ? 0 : keys.GetHashCode(key.Item1)),
            ReferenceEqualityComparer.Instance),
        Ordered<ViewGroup<TKey, TItem>, TKey>.Empty());

    public IArrangement<TItem, TKey, ISequence<ViewGroup<TKey, TItem>>> Rebuild(IEnumerable<(Slot<TKey> Slot, TItem Item)> items)
    {
        var groups = items.GroupBy(each => ValueTuple.Create(each.Slot.Key), Members.KeyComparer).Select(group => KeyValuePair.Create(group.Key, Ordered<TItem, TKey>.Empty().Rebuild(group))).ToList();
        return new Grouped<TItem, TKey>(Members.Clear().AddRange(groups), Groups.Rebuild(groups.Select(group => (group.Value.Slots[0], GroupOf(group.Value)))));
    }

    public IArrangement<TItem, TKey, ISequence<ViewGroup<TKey, TItem>>> Add(Slot<TKey> slot, TItem item) => With(slot.Key, members => members.Add(slot, item));

    public IArrangement<TItem, TKey, ISequence<ViewGroup<TKey, TItem>>> Remove(Slot<TKey> slot) => With(slot.Key, members => members.Remove(slot));

    public IArrangement<TItem, TKey, ISequence<ViewGroup<TKey, TItem>>> Set(Slot<TKey> slot, TItem item) => With(slot.Key, members => members.Set(slot, item));

    private static ViewGroup<TKey, TItem> GroupOf(Ordered<TItem, TKey> members) => new(members.Slots[0].Key, members.Items);

    private Grouped<TItem, TKey> With(TKey key, Func<Ordered<TItem, TKey>, Ordered<TItem, TKey>> change)
    {
        var before = Members.GetValueOrDefault(new(key));
        var after = change(before ?? Ordered<TItem, TKey>.Empty());
        if (after.Slots.IsEmpty)
        {
            return new(Members.Remove(new(key)), Groups.Remove(before!.Slots[0]));
        }

        var groups = before is null ? Groups.Add(after.Slots[0], GroupOf(after))
            : before.Items == after.Items ? Groups
            : before.Slots[0].Place.CompareTo(after.Slots[0].Place) == 0 ? Groups.Set(after.Slots[0], GroupOf(after))
            : Groups.Remove(before.Slots[0]).Add(after.Slots[0], GroupOf(after));
        return new(Members.SetItem(new(key), after), groups);
    }
}
