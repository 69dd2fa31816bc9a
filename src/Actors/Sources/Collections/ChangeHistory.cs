namespace ActorReactive.Sources.Collections;

/// <summary>A change to one key of a collection. It also marks the state that it led to.</summary>
/// <param name="key">The key or index.</param>
/// <param name="hash">Its hash code. An index is its own.</param>
/// <param name="isStructural">Whether the key came or went.</param>
/// <param name="number">Its place in its history.</param>
/// <param name="previous">The change before, within one generation.</param>
internal sealed class KeyChange<TKey>(TKey key, int hash, bool isStructural, long number, KeyChange<TKey>? previous)
{
    /// <summary>Known only until the change is committed, so that the history keeps no removed key alive.</summary>
    public TKey Key { get; private set; } = key;

    public bool HasKey { get; private set; } = true;

    public int Hash { get; } = hash;

    public bool IsStructural { get; } = isStructural;

    public long Number { get; } = number;

    public KeyChange<TKey>? Previous { get; } = previous;

    public void DropKey() => (HasKey, Key) = (false, default!);
}

/// <summary>The latest changes to a collection. Immutable, and bounded by keeping two generations that do not link to each other.</summary>
internal readonly struct ChangeHistory<TKey>
{
    private const int SmallestGeneration = 64;

    private readonly KeyChange<TKey>? _earlier;
    private readonly int _length;

    /// <summary>A history that reaches no earlier state, for a change that may have touched any key.</summary>
    public ChangeHistory() => Newest = new(default!, 0, true, 0, null);

    private ChangeHistory(KeyChange<TKey> newest, KeyChange<TKey>? earlier, int length) => (Newest, _earlier, _length) = (newest, earlier, length);

    public KeyChange<TKey> Newest { get; }

    /// <summary>Adds a change. Beyond a quarter of <paramref name="size"/>, visiting every item costs little more than following changes.</summary>
    public ChangeHistory<TKey> With(TKey key, int hash, bool isStructural, int size) =>
        _length < Math.Max(SmallestGeneration, size / 4)
            ? new(new(key, hash, isStructural, Newest.Number + 1, Newest), _earlier, _length + 1)
            : new(new(key, hash, isStructural, Newest.Number + 1, null), Newest, 1);

    /// <summary>Called once the changes are committed.</summary>
    public void DropKeys()
    {
        foreach (var generation in (ReadOnlySpan<KeyChange<TKey>?>)[Newest, _earlier])
        {
            for (var change = generation; change is { HasKey: true }; change = change.Previous)
            {
                change.DropKey();
            }
        }
    }

    /// <summary>The changes after <paramref name="mark"/>, newest first, or null if the history does not lead back to it.</summary>
    public List<KeyChange<TKey>>? Since(KeyChange<TKey> mark)
    {
        var changes = new List<KeyChange<TKey>>();
        var change = Newest;
        var earlier = _earlier;
        while (change is not null && change.Number > mark.Number)
        {
            changes.Add(change);
            change = change.Previous;
            if (change is null)
            {
                (change, earlier) = (earlier, null);
            }
        }

        // Numbers alone would confuse a committed state with one that a batch made and then discarded.
        return change == mark ? changes : null;
    }
}
