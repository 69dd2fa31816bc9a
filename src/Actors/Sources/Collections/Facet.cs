using ActorReactive.Graph;

namespace ActorReactive.Graph;

/// <summary>A collection, as a <see cref="ReaderSet"/> needs it in order to check only the facets that changed.</summary>
internal interface IFacetOwner
{
    /// <summary>Stands for the collection's state at a snapshot, without keeping that state alive.</summary>
    object MarkAt(Snapshot snapshot);

    /// <summary>The facets that may differ between the marked state and the snapshot.</summary>
    IEnumerable<Source> ChangedSince(object mark, Snapshot snapshot);
}

internal interface IFacet
{
    IFacetOwner Collection { get; }
}

/// <summary>
/// One aspect of a collection, such as an item or the size: a derived value that is made when a run first reads it.
/// The collection invalidates only the facets that a commit touched, so they do not subscribe to it.
/// </summary>
internal sealed class Facet<T>(IFacetOwner owner, Func<T> project, SourceName name) : DerivedNode<T>(project, name), IFacet
{
    public IFacetOwner Collection { get; } = owner;

    public override SourcePort CreatePort(ReactiveRuntime runtime) => new FacetPort(runtime, this);

    private sealed class FacetPort(ReactiveRuntime runtime, DerivedNode facet) : SourcePort(runtime, facet)
    {
        public override string Kind => "item";

        protected override long ChangedAt(long reported, Epoch epoch)
        {
            var node = (DerivedNode)Source;
            node.Resolve(RunContext.Active!);
            return Math.Max(node.StrayAt, node.Current?.Revision.Commit ?? reported);
        }
    }
}
