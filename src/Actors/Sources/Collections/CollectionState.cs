namespace ActorReactive.Sources.Collections;

/// <summary>The immutable contents of a collection at one moment. It keeps no other version alive.</summary>
internal abstract class CollectionState<TKey, TItem>(EditHistory history)
{
    public EditHistory History { get; } = history;

    public abstract int Count { get; }

    /// <summary>Something that differs whenever the set of keys does.</summary>
    public virtual object KeyStamp => Count;

    public abstract (bool Found, TItem Item) Find(TKey key);

    /// <summary>The hash codes of the keys that these edits, which led here, may have touched. Runs no user code.</summary>
    public abstract IEnumerable<int> TouchedBy(List<Edit> edits, CollectionState<TKey, TItem> older);

    /// <summary>Equal if the edits between the two cancel out, so that a batch which restores what it changed wakes nobody.</summary>
    public sealed override bool Equals(object? obj) =>
        ReferenceEquals(this, obj)
        || (obj is CollectionState<TKey, TItem> older
            && Count == older.Count
            && History.Since(older.History) is { } edits
            && PositionsTouchedBy(edits, older).All(index => IsEqualAt(index, older)));

    public sealed override int GetHashCode() => Count;

    protected abstract bool IsEqualAt(int index, CollectionState<TKey, TItem> other);

    /// <summary>Each position that was set, and those between the insertions and removals, or after them if the size has changed.</summary>
    protected IEnumerable<int> PositionsTouchedBy(List<Edit> edits, CollectionState<TKey, TItem> older)
    {
        var (first, last, shifts, size) = (int.MaxValue, 0, 0, Math.Max(Count, older.Count));
        foreach (var edit in edits)
        {
            if (edit.Kind != EditKind.Set)
            {
                (first, last, shifts) = (Math.Min(first, edit.Index), Math.Max(last, edit.Index), shifts + 1);
            }
        }

        foreach (var edit in edits)
        {
            // A set between an insertion and a removal may have moved by as many places as there are of those.
            last = shifts > 0 && edit.Index >= first ? Math.Max(last, edit.Index) : last;
            if (edit.Index < first)
            {
                yield return edit.Index;
            }
        }

        for (var index = first; index < (Count == older.Count ? Math.Min(size, last + shifts + 1) : size); index++)
        {
            yield return index;
        }
    }
}
