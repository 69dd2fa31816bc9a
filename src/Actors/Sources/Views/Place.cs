using ActorReactive.Sources.Collections;

namespace ActorReactive.Sources.Views;

/// <summary>
/// Where an item stands among those of a sequence. Unlike an index it stays the same as others come and go, and there is
/// always room for another between two. It is a row of digits, padded with zeros.
/// </summary>
internal readonly struct Place(long first, long[]? rest) : IComparable<Place>
{
    private const long Step = 1 << 20;

    private int Length => 1 + (rest?.Length ?? 0);

    private long this[int digit] => digit == 0 ? first : digit < Length ? rest![digit - 1] : 0;

    public static Place Nth(int index) => new(index * Step, null);

    /// <summary>The first places of so many items.</summary>
    public static ItemTree<Place> Spread(int count) => ItemTree<Place>.Of(Enumerable.Range(0, count).Select(Nth).ToArray());

    /// <summary>A place for an item that is inserted at <paramref name="index"/>.</summary>
    public static Place Before(int index, ItemTree<Place> places) => Between(index > 0 ? places[index - 1] : null, index < places.Count ? places[index] : null);

    public int CompareTo(Place other) => first != other[0] ? first.CompareTo(other[0]) : CompareDigits(other);

    private static Place Between(Place? before, Place? after)
    {
        if (before is not { } low || after is not { } high)
        {
            return new((before?[0] + Step) ?? (after?[0] - Step) ?? 0, null);
        }

        var digit = low.FirstDifference(high);
        if (high[digit] - low[digit] > 1)
        {
            return low.With(digit, low[digit] + ((high[digit] - low[digit]) / 2));
        }

        // Stepping away from the longer one, which is the newer, lets a series of insertions at one spot use a single further digit.
        return high.Length > low.Length ? high.With(digit + 1, high[digit + 1] - Step) : low.With(digit + 1, low[digit + 1] + Step);
    }

    private int CompareDigits(Place other)
    {
        var digit = FirstDifference(other);
        return this[digit].CompareTo(other[digit]);
    }

    private int FirstDifference(Place other)
    {
        var digit = 0;
        while (this[digit] == other[digit] && digit < Math.Max(Length, other.Length))
        {
            digit++;
        }

        return digit;
    }

    private Place With(int digit, long value)
    {
        var digits = digit == 0 ? null : new long[digit];
        for (var i = 1; i <= digit; i++)
        {
            digits![i - 1] = i == digit ? value : this[i];
        }

        return new(digit == 0 ? value : first, digits);
    }
}

/// <summary>What a view has noted of one item of its source. Slots compare by their places.</summary>
internal readonly record struct Slot<TKey>(Place Place, TKey Key) : IComparable<Slot<TKey>>
{
    public int CompareTo(Slot<TKey> other) => Place.CompareTo(other.Place);
}
