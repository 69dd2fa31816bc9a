using ActorReactive.Graph;

namespace ActorReactive.Graph;

/// <summary>
/// A collection as one variable that holds an immutable state, which gives it snapshots, batches and atomic updates.
/// A read of one item, or of the size, depends on a <see cref="Facet{T}"/> instead of the whole.
/// </summary>
internal sealed class CollectionNode<TState, TKey, TItem>(TState initial, IEqualityComparer<TKey>? comparer, SourceName name)
    : VariableNode<TState>(ReactiveValue.Of(initial), name), IFacetOwner
    where TState : CollectionState<TKey, TItem>
    where TKey : notnull
{
    private FacetTable<TKey>? _items;
    private FacetTable<TKey>? _presence;
    private Source? _count;
    private Source? _keys;

    /// <summary>The state, with a dependency on any change.</summary>
    public TState All => Read().Result!;

    private TState Untracked => Peek().Result!;

    public int ReadCount() => ReactiveScope.IsActive ? DependOn(_count ?? Create(ref _count, static state => state.Count)).Count : Untracked.Count;

    /// <summary>The state, with a dependency on which keys it has.</summary>
    public TState ReadKeys() => ReactiveScope.IsActive ? DependOn(_keys ?? Create(ref _keys, static state => state.KeyStamp)) : Untracked;

    public (bool Found, TItem Item) ReadItem(TKey key) =>
        (ReactiveScope.IsActive ? DependOn((_items ?? Create(ref _items, static (state, key) => state.Find(key))).GetOrCreate(key)) : Untracked).Find(key);

    public bool ReadPresence(TKey key) =>
        (ReactiveScope.IsActive ? DependOn((_presence ?? Create(ref _presence, static (state, key) => state.Find(key).Found)).GetOrCreate(key)) : Untracked)
        .Find(key).Found;

    /// <summary>Updates the state and returns by how much the size grew. Inside a batch that is provisional.</summary>
    public int Resize(Func<TState, TState> update)
    {
        var growth = 0;
        Update(state =>
        {
            var next = update(state);
            growth = next.Count - state.Count;
            return next;
        });
        return growth;
    }

    public object MarkAt(Snapshot snapshot) => StateOf(At(snapshot)).History.Newest;

    public IEnumerable<Source> ChangedSince(object mark, Snapshot snapshot) => FacetsChanged((KeyChange<TKey>)mark, At(snapshot));

    public override void OnCommitted(Revision replaced, Revision next)
    {
        base.OnCommitted(replaced, next);
        if ((_items ?? _presence ?? (object?)(_count ?? _keys)) is not null)
        {
            FacetsChanged(StateOf(replaced).History.Newest, next).ForEach(facet => facet.Notify(next.Commit));
        }
    }

    private static TState StateOf(Revision revision) => ValueOf(revision).Result!;

    private List<Source> FacetsChanged(KeyChange<TKey> mark, Revision revision)
    {
        var changes = StateOf(revision).History.Since(mark);
        var facets = new List<Source>();
        _items?.Collect(changes, facets);
        if (changes?.Exists(change => change.IsStructural) != false)
        {
            _presence?.Collect(changes, facets);
            facets.AddRange(new[] { _count, _keys }.OfType<Source>());
        }

        return facets;
    }

    private TState DependOn(Source facet)
    {
        // The facet is read as committed. Through the batch, any write to the collection would make the run depend on all of it.
        using (var frame = RunContext.Enter())
        {
            (frame.Context.Snapshot, frame.Context.Batch) = (frame.Context.View, null);
            facet.Track(frame.Context);
        }

        return Untracked;
    }

    private Facet<T> NewFacet<T>(Func<T> project) => new(this, project, Name);

    private Source Create<T>(ref Source? field, Func<TState, T> project) =>
        LazyInitializer.EnsureInitialized(ref field, () => NewFacet(() => project(All)));

    private FacetTable<TKey> Create<T>(ref FacetTable<TKey>? field, Func<TState, TKey, T> project) =>
        LazyInitializer.EnsureInitialized(ref field, () => new(comparer, key => NewFacet(() => project(All, key))));
}
