using System.Collections.Immutable;
using System.Numerics;
using ActorReactive.Sources.Collections;

namespace ActorReactive.Sources.Views;

/// <summary>What a view has made of one version of its source, and how it follows an edit. Immutable.</summary>
internal abstract record Fold<TItem, TResult>
{
    public abstract TResult Result { get; }

    /// <summary>Whether following further edits would give a worse result than starting afresh.</summary>
    public virtual bool IsWorn => false;

    public abstract Fold<TItem, TResult> Rebuild(IReadOnlyList<TItem> items);

    public abstract Fold<TItem, TResult> Insert(int index, TItem item);

    public abstract Fold<TItem, TResult> Remove(int index, TItem item);

    public abstract Fold<TItem, TResult> Replace(int index, TItem before, TItem item);
}

internal sealed record MapFold<TItem, T>(Func<TItem, T> Map, ListVersion<T> Items) : Fold<TItem, ISequence<T>>
{
    public override ISequence<T> Result => Items;

    public override MapFold<TItem, T> Rebuild(IReadOnlyList<TItem> items) => this with { Items = new(items.Select(Map)) };

    public override MapFold<TItem, T> Insert(int index, TItem item) => this with { Items = Items.Insert(index, Map(item)) };

    public override MapFold<TItem, T> Remove(int index, TItem item) => this with { Items = Items.RemoveAt(index) };

    public override MapFold<TItem, T> Replace(int index, TItem before, TItem item) => this with { Items = Items.Set(index, Map(item)) };
}

/// <param name="Sum">The sum.</param>
/// <param name="Traffic">The sizes of the partial sums since the last fresh one, added up. It bounds the rounding error.</param>
internal sealed record SumFold<T>(T Sum, double Traffic) : Fold<T, T>
    where T : INumber<T>
{
    // How much larger than the sum its traffic may grow. Null for a type that does not round.
    private static readonly double? Tolerance = typeof(T) == typeof(double) ? 1e6 : typeof(T) == typeof(float) || typeof(T) == typeof(Half) ? 1e2 : null;

    public override T Result => Sum;

    // Written so that an infinite sum, or one that is not a number, counts as worn: subtracting would not undo it.
    public override bool IsWorn => Tolerance is { } tolerance && !(Traffic <= tolerance * Size(Sum) && T.IsFinite(Sum));

    public override SumFold<T> Rebuild(IReadOnlyList<T> items) => new(items.Aggregate(T.Zero, static (sum, item) => checked(sum + item)), 0);

    public override SumFold<T> Insert(int index, T item) => new(checked(Sum + item), Traffic + Size(Sum));

    public override SumFold<T> Remove(int index, T item) => new(checked(Sum - item), Traffic + Size(Sum));

    public override SumFold<T> Replace(int index, T before, T item) => Remove(index, before).Insert(index, item);

    private static double Size(T value) => Tolerance is null ? 0 : Math.Abs(double.CreateSaturating(value));
}

/// <summary>A fold that arranges the items by a key, and otherwise in their source's order.</summary>
internal sealed record KeyedFold<TItem, TKey, TResult>(Func<TItem, TKey> KeyOf, IArrangement<TItem, TKey, TResult> Arranged, ImmutableList<Slot<TKey>> Slots)
    : Fold<TItem, TResult>
{
    public override TResult Result => Arranged.Result;

    public override KeyedFold<TItem, TKey, TResult> Rebuild(IReadOnlyList<TItem> items)
    {
        var all = items.Select((item, index) => (Slot: new Slot<TKey>(Place.Nth(index), KeyOf(item)), item)).ToList();
        return this with { Arranged = Arranged.Rebuild(all), Slots = [.. all.Select(each => each.Slot)] };
    }

    public override KeyedFold<TItem, TKey, TResult> Insert(int index, TItem item)
    {
        var slot = new Slot<TKey>(Place.Between(index > 0 ? Slots[index - 1].Place : null, index < Slots.Count ? Slots[index].Place : null), KeyOf(item));
        return this with { Arranged = Arranged.Add(slot, item), Slots = Slots.Insert(index, slot) };
    }

    public override KeyedFold<TItem, TKey, TResult> Remove(int index, TItem item) => this with { Arranged = Arranged.Remove(Slots[index]), Slots = Slots.RemoveAt(index) };

    public override KeyedFold<TItem, TKey, TResult> Replace(int index, TItem before, TItem item)
    {
        var (slot, key) = (Slots[index], KeyOf(item));
        return EqualityComparer<TKey>.Default.Equals(slot.Key, key)
            ? this with { Arranged = Arranged.Set(slot, item) }
            : this with { Arranged = Arranged.Remove(slot).Add(slot with { Key = key }, item), Slots = Slots.SetItem(index, slot with { Key = key }) };
    }
}
