using System.Runtime.InteropServices;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive.Sources.Collections;

/// <summary>
/// A collection as one variable that holds an immutable state, which gives it snapshots, batches and atomic updates.
/// A read of one item, or of the size, depends on a <see cref="Facet{T}"/> instead of the whole.
/// </summary>
internal sealed class CollectionNode<TState, TKey, TItem>(TState initial, IEqualityComparer<TKey>? comparer, SourceName name)
    : VariableNode<TState>(ReactiveValue.Of(initial), name)
    where TState : CollectionState<TKey, TItem>
    where TKey : notnull
{
    private readonly IEqualityComparer<TKey> _comparer = comparer ?? EqualityComparer<TKey>.Default;
    private FacetTable? _items;
    private FacetTable? _presence;
    private Source? _count;
    private Source? _keys;

    /// <summary>The state, with a dependency on any change.</summary>
    public TState All => Read().Result!;

    private static ImplicitBatch? Handler => RunContext.Active is { Mode: RunMode.Batch } context ? context.Drafts!.Batch.Implicit : null;

    private TState Untracked => Peek().Result!;

    private bool HasFacets => (_items ?? _presence ?? (object?)(_count ?? _keys)) is not null;

    public int ReadCount() => ReactiveScope.IsActive ? DependOn(_count ?? Create(ref _count, static state => state.Count)).Count : Untracked.Count;

    /// <summary>The state, with a dependency on which keys it has.</summary>
    public TState ReadKeys() => ReactiveScope.IsActive ? DependOn(_keys ?? Create(ref _keys, static state => state.KeyStamp)) : Untracked;

    public (bool Found, TItem Item) ReadItem(TKey key) =>
        (ReactiveScope.IsActive ? DependOn(FacetOf(ref _items, key, static (state, key) => state.Find(key))) : Untracked).Find(key);

    public bool ReadPresence(TKey key) =>
        (ReactiveScope.IsActive ? DependOn(FacetOf(ref _presence, key, static (state, key) => state.Find(key).Found)) : Untracked).Find(key).Found;

    /// <summary>An update that calls no function of the user's.</summary>
    public void Change(Func<TState, TState> change) => Update(change, mayRead: false);

    /// <summary>Updates the state and returns by how much the size grew. Inside a batch that is provisional.</summary>
    public int Resize(Func<TState, TState> update, bool mayRead = false)
    {
        int? first = null;
        var (growth, handler) = (0, Handler);
        Update(
            state =>
            {
                var next = update(state);
                growth = next.Count - state.Count;

                // A handler has gone on believing that it added the key. That another removed it first is no loss.
                if ((first ??= growth) > growth && first > 0)
                {
                    handler?.NoteLostUpdate(this);
                }

                return next;
            },
            mayRead);
        return growth;
    }

    /// <summary>
    /// An update that its caller may have worked out from the contents, as in <c>list[i] = list[i] + 1</c>. If it runs again,
    /// <paramref name="clashes"/> gets the contents that it first saw and the newer ones, and says whether that undermines it.
    /// </summary>
    public void Rewrite(Func<TState, TState> update, Func<TState, TState, bool> clashes, bool mayRead = false)
    {
        if (Handler is not { } handler || RunContext.Active!.Drafts!.Reads?.VersionOf(this) is null)
        {
            Update(update, mayRead);
            return;
        }

        Update(NotingClashes(update, clashes, handler), mayRead);
    }

    public override void FindChangedParts(object before, object after, List<Source> parts)
    {
        if (!HasFacets)
        {
            return;
        }

        var edits = StateOf(after).History.Since(StateOf(before).History);
        var touched = edits is null ? null : StateOf(after).TouchedBy(edits, StateOf(before));
        _items?.Collect(touched, parts);
        if (edits?.Exists(edit => edit.Kind != EditKind.Set) != false)
        {
            _presence?.Collect(touched, parts);
            parts.AddRange(new[] { _count, _keys }.OfType<Source>());
        }
    }

    public override void OnCommitting(Revision replaced, Revision next)
    {
        base.OnCommitting(replaced, next);
        foreach (var facet in ChangedFacets(replaced, next))
        {
            ((IFacet)facet).TouchedAt = next.Commit;
            if (((CachedNode)facet).TryExpire(next.Commit))
            {
                Tripwire.TripAll(facet, next.Commit);
            }
        }
    }

    public override void OnCommitted(Revision replaced, Revision next)
    {
        base.OnCommitted(replaced, next);
        foreach (var facet in ChangedFacets(replaced, next))
        {
            facet.Notify(next.Commit);
        }
    }

    private static TState StateOf(object value) => ((ReactiveValue<TState>)value).Result!;

    private Func<TState, TState> NotingClashes(Func<TState, TState> update, Func<TState, TState, bool> clashes, ImplicitBatch handler)
    {
        TState? first = null;
        return state =>
        {
            if ((first ??= state) != state && clashes(first, state))
            {
                handler.NoteLostUpdate(this);
            }

            return update(state);
        };
    }

    private ReadOnlySpan<Source> ChangedFacets(Revision replaced, Revision next)
    {
        if (!HasFacets)
        {
            return [];
        }

        List<Source> facets = [];
        FindChangedParts(replaced.Value, next.Value, facets);
        return CollectionsMarshal.AsSpan(facets);
    }

    private TState DependOn(Source facet)
    {
        // The facet is read as committed. Through the batch, any write to the collection would make the run depend on all of it.
        var context = RunContext.Active!;
        using (context.AsCommitted(context.Snapshot))
        {
            context.Track(facet);
        }

        return Untracked;
    }

    // A facet joins under the timeline's lock, so each commit either comes before its TouchedAt or finds it.
    private Source Create<T>(ref Source? field, Func<TState, T> project)
    {
        lock (Timeline.Gate)
        {
            return field ??= new Facet<T>(this, () => project(All), null) { TouchedAt = Head.Commit };
        }
    }

    private Source FacetOf<T>(ref FacetTable? table, TKey key, Func<TState, TKey, T> project)
    {
        var hash = _comparer.GetHashCode(key ?? throw new ArgumentNullException(nameof(key)));
        return table?.Find(key, hash, _comparer) ?? AddFacet(ref table, key, hash, project);
    }

    private Facet<T> AddFacet<T>(ref FacetTable? table, TKey key, int hash, Func<TState, TKey, T> project)
    {
        var facet = new Facet<T>(this, () => project(All, key), key);
        lock (Timeline.Gate)
        {
            facet.TouchedAt = Head.Commit;
            (table ??= new()).Add(hash, facet);
        }

        return facet;
    }
}
