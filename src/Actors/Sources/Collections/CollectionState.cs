namespace ActorReactive.Sources.Collections;

/// <summary>The immutable contents of a collection at one moment. It keeps no other version alive.</summary>
internal abstract class CollectionState<TKey, TItem>(EditHistory history) : SequenceVersion(history)
{
    /// <summary>Something that differs whenever the set of keys does.</summary>
    public virtual object KeyStamp => Count;

    public abstract (bool Found, TItem Item) Find(TKey key);

    /// <summary>The hash codes of the keys that these edits, which led here, may have touched. Runs no user code.</summary>
    public abstract IEnumerable<int> TouchedBy(List<Edit> edits, CollectionState<TKey, TItem> older);
}
