using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ActorReactive.Dom.Diff;

namespace ActorReactive.Pages.Regions;

/// <summary>
/// All of a <see cref="RowBlock"/> that does not belong to one page: its distinct values, and a code for each cell. Pages
/// whose rows look the same hold the same pattern. Immutable.
/// </summary>
internal sealed class RowPattern
{
    private const int Ways = 4;

    // Weak, so no text outlives the last page that shows it. A collision only makes an equal pattern twice.
    private static readonly WeakReference<RowPattern>?[] Known = new WeakReference<RowPattern>?[4096 * Ways];

    private readonly int _hash;

    private RowPattern(object?[] values, ushort[] codes, int hash) => (Values, Codes, _hash) = (values, codes, hash);

    /// <summary>Compares what <see cref="Values"/> may hold, without running a user's code.</summary>
    public static IEqualityComparer<object?> Comparer { get; } = EqualityComparer<object?>.Create(
        (left, right) => ReferenceEquals(left, right) || (IsValue(left) && left!.Equals(right)),
        value => IsValue(value) ? value!.GetHashCode() : RuntimeHelpers.GetHashCode(value));

    public object?[] Values { get; }

    public ushort[] Codes { get; }

    /// <summary>Whether an equal object can stand in for this one.</summary>
    public static bool IsValue(object? value) => value is string or int or long or Guid or ElementShape or HandlerCode;

    public static RowPattern Of(ReadOnlySpan<object?> values, ReadOnlySpan<ushort> codes)
    {
        var hash = Hash(values, codes);
        lock (Known)
        {
            var slots = Known.AsSpan((int)((uint)hash % (Known.Length / Ways)) * Ways, Ways);
            var free = Random.Shared.Next(Ways);
            for (var way = 0; way < Ways; way++)
            {
                if (slots[way] is not { } slot || !slot.TryGetTarget(out var known))
                {
                    free = way;
                }
                else if (known._hash == hash && codes.SequenceEqual(known.Codes) && values.SequenceEqual(known.Values, Comparer))
                {
                    return known;
                }
            }

            var pattern = new RowPattern([.. values], [.. codes], hash);
            (slots[free] ??= new(pattern)).SetTarget(pattern);
            return pattern;
        }
    }

    private static int Hash(ReadOnlySpan<object?> values, ReadOnlySpan<ushort> codes)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(codes));
        foreach (var value in values)
        {
            hash.Add(value, Comparer);
        }

        return hash.ToHashCode();
    }
}
