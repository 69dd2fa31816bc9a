namespace ActorReactive.Sources.Collections;

/// <summary>The immutable contents of a collection at one moment.</summary>
internal abstract class CollectionState<TKey, TItem>(ChangeHistory<TKey> history)
{
    public ChangeHistory<TKey> History { get; } = history;

    public abstract int Count { get; }

    /// <summary>Something that differs whenever the set of keys does.</summary>
    public virtual object KeyStamp => Count;

    public abstract (bool Found, TItem Item) Find(TKey key);

    /// <summary>Equal if the changes between the two cancel out, so that a batch which restores what it changed wakes nobody.</summary>
    public sealed override bool Equals(object? obj) =>
        ReferenceEquals(this, obj)
        || (obj is CollectionState<TKey, TItem> older
            && Count == older.Count
            && History.Since(older.History.Newest) is { } changes
            && changes.TrueForAll(change => change.HasKey && Find(change.Key).Equals(older.Find(change.Key))));

    public sealed override int GetHashCode() => Count;
}
