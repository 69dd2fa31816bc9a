using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive.Sources.Collections;

/// <summary>
/// One aspect of a collection, such as an item or the size: a derived value that is made when a run first reads it.
/// It sets no wire on the collection, which expires only the facets that a commit touches.
/// </summary>
internal sealed class Facet<T>(VariableNode collection, Func<T> project, object? key) : DerivedNode<T>(project, collection.Name), IFacet
{
    public override VariableNode Whole => collection;

    public object? Key => key;

    public long TouchedAt { get; set; }

    protected override bool TryWatchInputs(Evaluation evaluation) => TouchedAt <= evaluation.ValidUntil;
}

internal interface IFacet
{
    /// <summary>The key or index that it is about, if any.</summary>
    object? Key { get; }

    /// <summary>No commit after this one has touched it. Guarded by the timeline's lock.</summary>
    long TouchedAt { get; set; }
}
