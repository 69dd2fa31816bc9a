using System.Runtime.InteropServices;

namespace ActorReactive.Dom.Diff;

/// <summary>Hands out the indexes of a range by identity, each once, and the lowest first among equals.</summary>
internal readonly struct OrderedMatcher<TIdentity>
    where TIdentity : notnull
{
    private readonly Dictionary<TIdentity, int> _first;
    private readonly int[] _next;

    public OrderedMatcher(int start, int end, Func<int, TIdentity> identityAt)
    {
        _first = new(end - start);
        _next = new int[end];
        for (var i = end - 1; i >= start; i--)
        {
            ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(_first, identityAt(i), out var exists);
            _next[i] = exists ? first : -1;
            first = i;
        }
    }

    /// <summary>Gives the next index with this identity, or -1.</summary>
    public int Take(TIdentity identity)
    {
        if (!_first.TryGetValue(identity, out var index) || index < 0)
        {
            return -1;
        }

        _first[identity] = _next[index];
        return index;
    }
}
