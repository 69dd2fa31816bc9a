using ActorReactive.Graph;

namespace ActorReactive.Graph;

/// <summary>One facet per key, for as long as some computation refers to it. Thread-safe.</summary>
internal sealed class FacetTable<TKey>(IEqualityComparer<TKey>? comparer, Func<TKey, Source> create)
    where TKey : notnull
{
    private const int FirstSweep = 64;

    private readonly Lock _gate = new();
    private readonly Dictionary<TKey, WeakReference<Source>> _facets = new(comparer);
    private int _sweepAt = FirstSweep;

    public Source GetOrCreate(TKey key)
    {
        lock (_gate)
        {
            if (Find(key) is not { } facet)
            {
                SweepIfDue();
                _facets[key] = new(facet = create(key));
            }

            return facet;
        }
    }

    /// <summary>Appends the facets of the keys that changed, or every facet if <paramref name="changes"/> is null.</summary>
    public void Collect(List<KeyChange<TKey>>? changes, List<Source> found)
    {
        lock (_gate)
        {
            var facets = changes?.Select(change => Find(change.Key)) ?? _facets.Values.Select(Target);
            found.AddRange(facets.OfType<Source>());
        }
    }

    private static Source? Target(WeakReference<Source>? reference) => reference is not null && reference.TryGetTarget(out var facet) ? facet : null;

    private Source? Find(TKey key) => Target(_facets.GetValueOrDefault(key));

    private void SweepIfDue()
    {
        if (_facets.Count < _sweepAt)
        {
            return;
        }

        foreach (var (key, reference) in _facets)
        {
            if (Target(reference) is null)
            {
                _facets.Remove(key);
            }
        }

        _sweepAt = Math.Max(FirstSweep, _facets.Count * 2);
        _facets.TrimExcess(_sweepAt);
    }
}
