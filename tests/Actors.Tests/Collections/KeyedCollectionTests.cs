namespace ActorReactive.Tests;

public sealed class KeyedCollectionTests : GraphTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Keys_that_were_removed_are_collected_even_if_a_run_once_asked_for_them(bool clear)
    {
        var set = new ReactiveSet<object>();
        var items = Enumerable.Range(0, 60).Select(_ => Weakly(() =>
        {
            var item = new object();
            set.Add(item);
            ReactiveScope.Track(() => set.Contains(item));
            return item;
        })).ToList();
        Weakly(() => clear ? Cleared() : set.ToList().ConvertAll(set.Remove));

        await Task.WhenAll(Collected(items[0]), Collected(items[^1]));
        Assert.DoesNotContain(items, item => item.IsAlive);
        Assert.Empty(set);

        object Cleared()
        {
            set.Clear();
            return null;
        }
    }

    [Fact]
    public async Task A_dictionary_reader_depends_only_on_what_it_read()
    {
        var stock = new ReactiveDictionary<string, int>(comparer: StringComparer.OrdinalIgnoreCase) { ["pear"] = 1 };
        var figs = await Observe(() => stock.GetValueOrDefault("FIG", -1));
        var hasFigs = await Observe(() => stock.ContainsKey("fig"));
        var keys = await Observe(() => string.Join(' ', stock.Keys.Order()));
        var (count, total) = (await Observe(() => stock.Count), await Observe(() => stock.Values.Sum()));

        await Change(() => stock["pear"] = 2);
        await Change(() => stock.Add("fig", 10));
        await Change(() => stock.AddOrUpdate("Fig", 0, n => n + 10));
        await Change(() => stock["fig"] = 20);
        await Change(() => stock.ReplaceAll([new("fig", 20), new("plum", 3)]));
        await Change(stock.Clear);

        Assert.Equal([-1, 10, 20, -1], figs);
        Assert.Equal([false, true, false], hasFigs);
        Assert.Equal(["pear", "fig pear", "fig plum", ""], keys);
        Assert.Equal([1, 2, 0], count);
        Assert.Equal([1, 2, 12, 22, 23, 0], total);
    }

    [Fact]
    public void A_dictionary_reports_missing_and_duplicate_keys()
    {
        var stock = new ReactiveDictionary<string, int>([new("pear", 1)]);

        Assert.Contains("fig", Assert.Throws<KeyNotFoundException>(() => stock["fig"]).Message);
        Assert.Contains("pear", Assert.Throws<ArgumentException>(() => stock.Add("pear", 2)).Message);
        Assert.Throws<ArgumentNullException>(() => stock[null] = 1);
        Assert.Equal((false, true, true, false), (stock.TryAdd("pear", 2), stock.TryAdd("fig", 2), stock.Remove("fig"), stock.Remove("fig")));
        Assert.Equal([new("pear", 1)], stock.ToList());
    }

    [Fact]
    public async Task A_set_reader_depends_only_on_the_item_or_the_size()
    {
        ReactiveSet<int> selected = [1];
        var (hasTwo, count) = (await Observe(() => selected.Contains(2)), await Observe(() => selected.Count));

        await Change(() => Assert.True(selected.Add(3)));
        await Change(() => Assert.False(selected.Add(3)));
        await Change(() => selected.ReplaceAll([2, 3]));
        await Change(() => Assert.True(selected.Remove(2)));

        Assert.Equal([false, true, false], hasTwo);
        Assert.Equal([1, 2, 1], count);
        Assert.Equal([3], selected.ToList());
    }

    [Fact]
    public async Task A_run_sees_one_snapshot_of_a_key_that_it_reads_for_the_first_time()
    {
        var accounts = new ReactiveDictionary<string, int> { ["a"] = 10, ["b"] = 0 };
        var first = true;
        var seen = await Observe(() =>
        {
            var a = accounts["a"];
            if (first)
            {
                first = false;
                Meanwhile(() => accounts.ReplaceAll([new("a", 10), new("b", 5)]));
            }

            return (a, accounts["b"], accounts.Count);
        });

        Assert.Equal([(10, 0, 2), (10, 5, 2)], seen);
    }

    [Fact]
    public async Task A_run_that_saw_a_value_which_came_and_went_runs_again()
    {
        var lights = new ReactiveDictionary<string, string> { ["hall"] = "off" };
        var earlierReader = ReactiveScope.Track(() => _ = lights["hall"]);
        lights["hall"] = "on";
        var seen = await Observe(() =>
        {
            // To everyone else the light was off, and is off: their cached reading never changes.
            Meanwhile(() => lights["hall"] = "off");
            Meanwhile(() => Assert.Equal(earlierReader.Dependencies, ReactiveScope.Track(() => _ = lights["hall"]).Dependencies));
            return lights["hall"];
        });

        Assert.Equal(["on", "off"], seen);
    }

    [Fact]
    public async Task Concurrent_updates_of_one_key_are_all_counted()
    {
        var hits = new ReactiveDictionary<int, int>();
        var seen = await Observe(() => hits.GetValueOrDefault(0));
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => OnOwnThread(() =>
        {
            for (var i = 0; i < 4000; i++)
            {
                hits.AddOrUpdate(i % 4, 1, n => n + 1);
            }
        })));
        await Flush();

        Assert.Equal(4000, seen[^1]);
        Assert.Equal([4000, 4000, 4000, 4000], hits.Values);
    }
}
