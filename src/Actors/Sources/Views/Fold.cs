using System.Numerics;
using ActorReactive.Sources.Collections;

namespace ActorReactive.Sources.Views;

/// <summary>What a view has made of one version of its source, and how it follows an edit. Immutable.</summary>
internal abstract class Fold<TItem, TResult>
{
    public abstract TResult Result { get; }

    public abstract Fold<TItem, TResult> Rebuild(IReadOnlyList<TItem> items);

    public abstract Fold<TItem, TResult> Insert(int index, TItem item);

    public abstract Fold<TItem, TResult> Remove(int index);

    public abstract Fold<TItem, TResult> Replace(int index, TItem item);

    /// <summary>Ends a series of edits.</summary>
    public virtual Fold<TItem, TResult> Settle() => this;
}

internal sealed class MapFold<TItem, T>(Func<TItem, T> map, ListVersion<T> mapped) : Fold<TItem, ISequence<T>>
{
    public override ISequence<T> Result => mapped;

    public override MapFold<TItem, T> Rebuild(IReadOnlyList<TItem> items) => new(map, new(items.Select(map)));

    public override MapFold<TItem, T> Insert(int index, TItem item) => new(map, mapped.Insert(index, map(item)));

    public override MapFold<TItem, T> Remove(int index) => new(map, mapped.RemoveAt(index));

    public override MapFold<TItem, T> Replace(int index, TItem item) => new(map, mapped.Set(index, map(item)));
}

/// <param name="match">Which items to keep.</param>
/// <param name="places">The place of each item of the source.</param>
/// <param name="kept">The items that match.</param>
internal sealed class FilterFold<T>(Func<T, bool> match, ItemTree<Place> places, TaggedList<Place, T> kept) : Fold<T, ISequence<T>>
{
    public override ISequence<T> Result => kept;

    public override FilterFold<T> Rebuild(IReadOnlyList<T> items) => new(
        match,
        Place.Spread(items.Count),
        new(items.Select((item, index) => (Place.Nth(index), item)).Where(each => match(each.item))));

    public override FilterFold<T> Insert(int index, T item)
    {
        var place = Place.Before(index, places);
        return new(match, places.Insert(index, place), match(item) ? kept.Insert(~kept.Find(place), place, item) : kept);
    }

    public override FilterFold<T> Remove(int index) => new(match, places.RemoveAt(index), kept.Find(places[index]) is >= 0 and var found ? kept.RemoveAt(found) : kept);

    public override FilterFold<T> Replace(int index, T item)
    {
        var place = places[index];
        var found = kept.Find(place);
        return (Matched: found >= 0, Matches: match(item)) switch
        {
            (true, true) => new(match, places, kept.Set(found, item)),
            (true, false) => new(match, places, kept.RemoveAt(found)),
            (false, true) => new(match, places, kept.Insert(~found, place, item)),
            _ => this,
        };
    }
}

/// <param name="numberOf">What to add up.</param>
/// <param name="numbers">The number of each item, which is taken off again when the item goes.</param>
/// <param name="sum">The sum.</param>
/// <param name="traffic">The sizes of the partial sums since the last fresh one, added up. It bounds the rounding error.</param>
internal sealed class SumFold<TItem, T>(Func<TItem, T> numberOf, ItemTree<T> numbers, T sum, double traffic) : Fold<TItem, T>
    where T : INumber<T>
{
    public SumFold(Func<TItem, T> numberOf)
        : this(numberOf, ItemTree<T>.Empty, T.Zero, 0)
    {
    }

    public override T Result => sum;

    // How much larger than the sum its traffic may grow. Null for a type that does not round.
    private static double? Tolerance => typeof(T) == typeof(double) ? 1e6 : typeof(T) == typeof(float) || typeof(T) == typeof(Half) ? 1e2 : null;

    public override SumFold<TItem, T> Rebuild(IReadOnlyList<TItem> items) => AddUp(ItemTree<T>.Of(items.Select(numberOf).ToArray()));

    public override SumFold<TItem, T> Insert(int index, TItem item)
    {
        var number = numberOf(item);
        return new(numberOf, numbers.Insert(index, number), checked(sum + number), traffic + Size(sum));
    }

    public override SumFold<TItem, T> Remove(int index) => new(numberOf, numbers.RemoveAt(index), checked(sum - numbers[index]), traffic + Size(sum));

    public override SumFold<TItem, T> Replace(int index, TItem item)
    {
        var (before, number) = (numbers[index], numberOf(item));
        if (before.Equals(number))
        {
            return this;
        }

        var rest = checked(sum - before);
        return new(numberOf, numbers.SetItem(index, number), checked(rest + number), traffic + Size(sum) + Size(rest));
    }

    // Written so that an infinite sum, or one that is not a number, is added up afresh: subtracting would not undo it.
    public override SumFold<TItem, T> Settle() => Tolerance is { } tolerance && !(traffic <= tolerance * Size(sum) && T.IsFinite(sum)) ? AddUp(numbers) : this;

    private static double Size(T value) => Tolerance is null ? 0 : Math.Abs(double.CreateSaturating(value));

    private SumFold<TItem, T> AddUp(ItemTree<T> all) => new(numberOf, all, all.Aggregate(T.Zero, static (total, number) => checked(total + number)), 0);
}

/// <summary>A fold that arranges the items by a key, and otherwise in their source's order.</summary>
/// <remarks>Places and keys are apart, because replacing an item changes no place.</remarks>
internal sealed class KeyedFold<TItem, TKey, TResult>(Func<TItem, TKey> keyOf, IArrangement<TItem, TKey, TResult> arranged, ItemTree<Place> places, ItemTree<TKey> keys)
    : Fold<TItem, TResult>
{
    public override TResult Result => arranged.Result;

    public override KeyedFold<TItem, TKey, TResult> Rebuild(IReadOnlyList<TItem> items)
    {
        var all = items.Select((item, index) => (Slot: new Slot<TKey>(Place.Nth(index), keyOf(item)), item)).ToArray();
        return new(keyOf, arranged.Rebuild(all), Place.Spread(all.Length), ItemTree<TKey>.Of(Array.ConvertAll(all, each => each.Slot.Key)));
    }

    public override KeyedFold<TItem, TKey, TResult> Insert(int index, TItem item)
    {
        var slot = new Slot<TKey>(Place.Before(index, places), keyOf(item));
        return new(keyOf, arranged.Add(slot, item), places.Insert(index, slot.Place), keys.Insert(index, slot.Key));
    }

    public override KeyedFold<TItem, TKey, TResult> Remove(int index) => new(keyOf, arranged.Remove(new(places[index], keys[index])), places.RemoveAt(index), keys.RemoveAt(index));

    public override KeyedFold<TItem, TKey, TResult> Replace(int index, TItem item)
    {
        var (before, key) = (new Slot<TKey>(places[index], keys[index]), keyOf(item));
        return EqualityComparer<TKey>.Default.Equals(before.Key, key)
            ? new(keyOf, arranged.Set(before, item), places, keys)
            : new(keyOf, arranged.Remove(before).Add(before with { Key = key }, item), places, keys.SetItem(index, key));
    }
}
