using ActorReactive.Graph;

namespace ActorReactive.Graph;

/// <summary>The collections whose items a <see cref="ReadIndex"/> reads one by one, and the state in which it last checked each.</summary>
internal sealed class FacetReads
{
    private readonly Dictionary<IFacetOwner, Owner> _owners = [];

    public void Add(IFacet facet, Snapshot snapshot)
    {
        if (!_owners.TryGetValue(facet.Collection, out var owner))
        {
            _owners[facet.Collection] = owner = new() { Mark = facet.Collection.MarkAt(snapshot) };
        }

        owner.Facets++;
    }

    public void Remove(IFacet facet)
    {
        if (--_owners[facet.Collection].Facets == 0)
        {
            _owners.Remove(facet.Collection);
        }
    }

    /// <summary>The facets that may have changed since the last call, whether or not the index reads them.</summary>
    public IEnumerable<Source> Advance(Snapshot snapshot)
    {
        IEnumerable<Source> changed = [];
        foreach (var (collection, owner) in _owners)
        {
            var mark = collection.MarkAt(snapshot);
            if (mark != owner.Mark)
            {
                changed = changed.Concat(collection.ChangedSince(owner.Mark, snapshot));
                owner.Mark = mark;
            }
        }

        return changed;
    }

    private sealed class Owner
    {
        public required object Mark { get; set; }

        public int Facets { get; set; }
    }
}
