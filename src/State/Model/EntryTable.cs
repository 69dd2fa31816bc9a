using System.Collections.Immutable;

namespace ActorReactive.State.Model;

/// <summary>An immutable map that keeps insertion order. A change that alters nothing returns the same table.</summary>
internal sealed class EntryTable
{
    public static readonly EntryTable Empty = new(ImmutableDictionary<string, Entry>.Empty, ImmutableSortedDictionary<long, string>.Empty, 0, 0);

    private readonly ImmutableDictionary<string, Entry> _entries;
    private readonly long _nextPosition;

    private EntryTable(ImmutableDictionary<string, Entry> entries, ImmutableSortedDictionary<long, string> order, long nextPosition, long size) =>
        (_entries, Order, _nextPosition, Size) = (entries, order, nextPosition, size);

    /// <summary>The keys by position. It stays the same object until a key is added or removed.</summary>
    public ImmutableSortedDictionary<long, string> Order { get; }

    public long Size { get; }

    public IEnumerable<(string Key, StoredValue Value)> Entries => Order.Values.Select(key => (key, _entries[key].Value));

    public StoredValue? Find(string key) => _entries.GetValueOrDefault(key)?.Value;

    public EntryTable Apply(IEnumerable<Change> changes) => changes.Aggregate(this, (table, change) => table.Apply(change));

    public EntryTable Apply(Change change)
    {
        var (key, value) = change;
        if (!_entries.TryGetValue(key, out var old))
        {
            return value is null ? this : new(_entries.Add(key, new(_nextPosition, new(value))), Order.Add(_nextPosition, key), _nextPosition + 1, Size + change.Size);
        }

        var rest = Size - Change.SizeOf(key, old.Value.Json);
        return value is null ? new(_entries.Remove(key), Order.Remove(old.Position), _nextPosition, rest)
            : value == old.Value.Json ? this
            : new(_entries.SetItem(key, new(old.Position, new(value))), Order, _nextPosition, rest + change.Size);
    }

    /// <summary>The fewest changes that turn <paramref name="ancestor"/> into this table, which differs from it only in <paramref name="keys"/>.</summary>
    public Change[] ChangesSince(EntryTable ancestor, IEnumerable<string> keys)
    {
        var changes = new List<(long Position, Change Change)>();
        foreach (var key in keys)
        {
            var (before, after) = (ancestor._entries.GetValueOrDefault(key), _entries.GetValueOrDefault(key));

            // A key that was removed and added again has moved to the end.
            if (before is not null && before.Position != after?.Position)
            {
                changes.Add((-1, new(key, null)));
            }

            if (after is not null && after != before)
            {
                changes.Add((after.Position, new(key, after.Value.Json)));
            }
        }

        return [.. changes.OrderBy(change => change.Position).Select(change => change.Change)];
    }

    private sealed record Entry(long Position, StoredValue Value);
}
