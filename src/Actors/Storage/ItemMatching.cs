namespace ActorReactive.Storage;

/// <summary>Works out which item of a stored list each item of the new list was, from the surest evidence to the least.</summary>
internal sealed class ItemMatching
{
    private const int None = -1;

    // The last step compares every pair that is left.
    private const int MaxPairs = 10_000;

    private readonly Outline[] _before;
    private readonly Outline[] _after;
    private readonly int[] _origins;
    private readonly bool[] _isTaken;

    private ItemMatching(Outline[] before, Outline[] after) =>
        (_before, _after, _origins, _isTaken) = (before, after, [.. after.Select(_ => None)], new bool[before.Length]);

    /// <summary>For each item of <paramref name="after"/>, what it was, or null if it is new.</summary>
    public static Outline?[] Match(Outline[] before, Outline[] after)
    {
        var matching = new ItemMatching(before, after);
        matching.Pair(item => item.Instance is { } instance and not string ? [instance] : [], ReferenceEqualityComparer.Instance);
        matching.Pair(item => [item.Fingerprint], EqualityComparer<object>.Default);
        matching.Pair(item => item.Id is { } id ? [id] : [], EqualityComparer<object>.Default);

        // A copy made with `with` holds the very strings and objects of its original.
        matching.Pair(item => item.Id is null ? PartsOf(item) : [], ReferenceEqualityComparer.Instance);
        matching.PairByPlace();
        matching.PairByLikeness();
        return [.. matching._origins.Select(origin => origin == None ? null : before[origin])];
    }

    private static IEnumerable<object> PartsOf(Outline item) => item.Children.Select(child => child.Instance).OfType<object>().Where(part => part is not ("" or System.Collections.ICollection { Count: 0 }));

    private void Link(int after, int before) => (_origins[after], _isTaken[before]) = (before, true);

    private IEnumerable<int> Lost(int from, int to) => Enumerable.Range(from, Math.Max(0, to - from)).Where(i => !_isTaken[i] && _before[i].Id is null);

    private void Pair(Func<Outline, IEnumerable<object>> marksOf, IEqualityComparer<object> comparer)
    {
        var free = new Dictionary<object, Queue<int>>(comparer);
        foreach (var i in Enumerable.Range(0, _before.Length).Where(i => !_isTaken[i]))
        {
            foreach (var mark in marksOf(_before[i]))
            {
                (free.TryGetValue(mark, out var holders) ? holders : free[mark] = []).Enqueue(i);
            }
        }

        for (var i = 0; i < _after.Length; i++)
        {
            foreach (var mark in _origins[i] == None ? marksOf(_after[i]) : [])
            {
                while (_origins[i] == None && free.TryGetValue(mark, out var holders) && holders.TryDequeue(out var holder))
                {
                    if (!_isTaken[holder])
                    {
                        Link(i, holder);
                    }
                }
            }
        }
    }

    // Between the same two neighbours, as many items as before are those items, edited.
    private void PairByPlace()
    {
        for (var (start, end) = (0, 0); start < _after.Length; start = ++end)
        {
            while (end < _after.Length && _origins[end] == None)
            {
                end++;
            }

            var lost = end == start ? [] : Lost(start == 0 ? 0 : _origins[start - 1] + 1, end == _after.Length ? _before.Length : _origins[end]).Take(end - start + 1).ToList();
            for (var i = 0; lost.Count == end - start && i < lost.Count; i++)
            {
                Link(start + i, lost[i]);
            }
        }
    }

    // Items of numbers alone leave no trace in a copy. One that has moved is the one that most of its members agree with.
    private void PairByLikeness()
    {
        var lost = Lost(0, _before.Length).Where(i => !PartsOf(_before[i]).Any()).ToList();
        var added = Enumerable.Range(0, _after.Length).Where(i => _origins[i] == None).ToList();
        foreach (var i in (long)lost.Count * added.Count <= MaxPairs ? added : [])
        {
            if (lost.FindAll(old => !_isTaken[old] && IsMostlyAlike(_before[old], _after[i])) is [var only])
            {
                Link(i, only);
            }
        }
    }

    private static bool IsMostlyAlike(Outline before, Outline after) => before.Members is { } old && after.Members is { Count: > 0 } members
        && 2 * members.Count(member => old.GetValueOrDefault(member.Key)?.Fingerprint == member.Value.Fingerprint) >= members.Count;
}
