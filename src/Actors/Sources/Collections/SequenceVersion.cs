namespace ActorReactive.Sources.Collections;

/// <summary>The immutable contents of a collection or a view, and the edits that led to them. A write that changes nothing makes no edit.</summary>
internal abstract class SequenceVersion(EditHistory history)
{
    public EditHistory History { get; } = history;

    public abstract int Count { get; }

    /// <summary>Equal if the edits between the two cancel out, so that a batch which restores what it changed wakes nobody. A single edit never does.</summary>
    public sealed override bool Equals(object? obj) =>
        ReferenceEquals(this, obj)
        || (obj is SequenceVersion older
            && Count == older.Count
            && !History.IsOneEditAfter(older.History, out _)
            && !older.History.IsOneEditAfter(History, out _)
            && History.Since(older.History) is { } edits
            && PositionsTouchedBy(edits, older).All(index => IsEqualAt(index, older)));

    public sealed override int GetHashCode() => Count;

    /// <summary>Compares with a version that shares this one's history, and so its type.</summary>
    protected abstract bool IsEqualAt(int index, SequenceVersion other);

    /// <summary>Each position that was set, and those between the insertions and removals, or after them if the size has changed.</summary>
    protected IEnumerable<int> PositionsTouchedBy(List<Edit> edits, SequenceVersion older)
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
