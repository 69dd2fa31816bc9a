using ActorReactive.Graph.Store;

namespace ActorReactive.Sources.Collections;

/// <summary>
/// The facets of a collection's keys, for as long as some computation refers to them. It goes by hash code, so that a
/// commit can search it without running user code, and so that it keeps no key alive. Thread-safe.
/// </summary>
internal sealed class FacetTable
{
    private const int FirstSweep = 64;

    private readonly Dictionary<int, Entry> _entries = [];
    private int _added;
    private int _sweepAt = FirstSweep;

    public Source? Find<TKey>(TKey key, int hash, IEqualityComparer<TKey> comparer)
    {
        for (var entry = Chain(hash); entry is not null; entry = entry.Next)
        {
            if (entry.Facet.TryGetTarget(out var facet) && comparer.Equals((TKey)((IFacet)facet).Key!, key))
            {
                return facet;
            }
        }

        return null;
    }

    /// <summary>Two threads may each add one for the same key, and both are then kept up to date.</summary>
    public void Add(int hash, Source facet)
    {
        lock (_entries)
        {
            SweepIfDue();
            _entries[hash] = new(new(facet), _entries.GetValueOrDefault(hash));
        }
    }

    /// <summary>Appends the facets with these hash codes, or every facet if there are more of those than facets, or they are not known.</summary>
    public void Collect(IEnumerable<int>? hashes, List<Source> found)
    {
        lock (_entries)
        {
            var some = hashes?.Take(_entries.Count + FirstSweep + 1).ToList();
            foreach (var chain in some?.Count <= _entries.Count + FirstSweep ? some.Select(_entries.GetValueOrDefault) : _entries.Values)
            {
                for (var entry = chain; entry is not null; entry = entry.Next)
                {
                    if (entry.Facet.TryGetTarget(out var facet))
                    {
                        found.Add(facet);
                    }
                }
            }
        }
    }

    private Entry? Chain(int hash)
    {
        lock (_entries)
        {
            return _entries.GetValueOrDefault(hash);
        }
    }

    private void SweepIfDue()
    {
        if (++_added < _sweepAt)
        {
            return;
        }

        var chains = _entries.ToArray();
        _entries.Clear();
        _added = 0;
        foreach (var (hash, chain) in chains)
        {
            for (var entry = chain; entry is not null; entry = entry.Next)
            {
                if (entry.Facet.TryGetTarget(out _))
                {
                    _entries[hash] = new(entry.Facet, _entries.GetValueOrDefault(hash));
                    _added++;
                }
            }
        }

        _sweepAt = Math.Max(FirstSweep, _added * 2);
        _entries.TrimExcess(_sweepAt);
    }

    private sealed record Entry(WeakReference<Source> Facet, Entry? Next);
}
