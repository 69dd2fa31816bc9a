using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using Microsoft.EntityFrameworkCore.ChangeTracking;

namespace ActorReactive.Data.Tests;

public sealed class CopyTests(Servers servers) : DataTest(servers)
{
    [Fact]
    public async Task A_readers_copy_of_any_hashed_collection_finds_its_copied_keys()
    {
        var app = await StartAsync();
        var seen = await app.WatchAsync(live => live.Value(db => db.Tickets.Where(t => t.Id == 1).Select(t => Index(t.Title)).Single()));
        var (keys, collections) = seen.Last;

        Assert.All(collections, each => Assert.True(keys.All(key => Finds(each, key)), each.GetType().Name));
        Assert.All(collections, each => Assert.Equal(keys.Length, each.Cast<object>().Count()));
        Assert.Equal(keys, collections.OfType<OrderedDictionary<Row, int>>().Single().Keys);
    }

    private static Tuple<Row[], IEnumerable[]> Index(string title)
    {
        Row[] keys = [.. Enumerable.Range(0, 20).Select(id => new Row { Id = id, Title = title })];
        var ids = keys.ToDictionary(key => key, key => key.Id);
        return new(
            keys,
            [
                ids, new ConcurrentDictionary<Row, int>(ids), new OrderedDictionary<Row, int>(ids), new Hashtable(ids), ids.AsReadOnly(),
                ids.ToImmutableDictionary(), ids.ToImmutableDictionary().ToBuilder(), ids.ToFrozenDictionary(), keys.ToLookup(key => key, key => key.Id),
                keys.ToHashSet(), new RowSet(keys), keys.ToImmutableHashSet(), keys.ToImmutableHashSet().ToBuilder(), keys.ToFrozenSet(),
                keys.ToDictionary(key => (key, 0), key => key.Id), keys.ToFrozenSet<object>(ReferenceEqualityComparer.Instance),
                Hashtable.Synchronized(new(ids)), new ObservableHashSet<Row>(keys), keys.Where(_ => true).ToLookup(key => key, key => key.Id),
            ]);
    }

    private static bool Finds(IEnumerable collection, Row key) => collection switch
    {
        Dictionary<(Row, int), int> pairs => pairs.GetValueOrDefault((key, 0), -1) == key.Id,
        IDictionary map => map.Contains(key) && key.Id.Equals(map[key]),
        ILookup<Row, int> lookup => lookup[key].SequenceEqual([key.Id]),
        FrozenSet<object> set => set.Contains(key),
        _ => ((ICollection<Row>)collection).Contains(key),
    };

    /// <summary>Can be changed, and is hashed by its identity.</summary>
    private sealed class Row
    {
        public int Id { get; set; }

        public string Title { get; set; }
    }

    private sealed class RowSet(IEnumerable<Row> rows) : HashSet<Row>(rows);
}
