namespace ActorReactive.State.Tests;

public sealed class SharedDictionaryTests : Rig
{
    [Fact]
    public async Task A_write_reruns_only_the_readers_that_it_concerns()
    {
        var node = await StartAsync();
        var cells = node.State.Dictionary<string, int>("cells");
        await Task.WhenAll(cells.SetAsync("A1", 1), cells.SetAsync("B1", 2));
        var a = await node.ObserveAsync(() => cells["A1"]);
        var absent = await node.ObserveAsync(() => cells.GetValueOrDefault("C1", -1));
        var keys = await node.ObserveAsync(() => string.Join(' ', cells.Keys));
        var sum = await node.ObserveAsync(() => cells.Values.Sum());
        GC.Collect();
        foreach (var write in new Func<Task>[] { () => cells.SetAsync("B1", 20), () => cells.SetAsync("C1", 3), () => cells.SetAsync("A1", 10), () => cells.RemoveAsync("C1") })
        {
            await write();
            await node.Runtime.AfterFlushAsync();
        }

        Assert.Equal([1, 10], a);
        Assert.Equal([-1, 3, -1], absent);
        Assert.Equal(["A1 B1", "A1 B1 C1", "A1 B1"], keys);
        Assert.Equal([3, 21, 24, 33, 30], sum);
    }

    [Fact]
    public async Task A_write_to_several_keys_is_never_seen_in_part()
    {
        var node = await StartAsync();
        var accounts = node.State.Dictionary<char, int>("accounts");
        await accounts.UpdateAsync(all => (all['a'], all['b']) = (100, 0));
        var totals = await node.ObserveAsync(() => (Total: accounts['a'] + accounts['b'], Moved: accounts['b']));
        for (var i = 0; i < 100; i++)
        {
            await accounts.UpdateAsync(all => (all['a'], all['b']) = (all['a'] - 1, all['b'] + 1));
        }

        await node.Runtime.AfterFlushAsync();
        Assert.All(totals, seen => Assert.Equal(100, seen.Total));
        Assert.Equal(100, totals[^1].Moved);
    }

    [Fact]
    public async Task A_key_first_read_on_an_old_snapshot_gives_the_old_value_and_then_the_new()
    {
        var node = await StartAsync();
        var cells = node.State.Dictionary<string, int>("cells");
        await cells.SetAsync("A1", 1);
        var seen = await node.ObserveAsync(() => cells.SetAsync("A1", 2).Wait(Patience) ? cells["A1"] : 0);
        await EventuallyAsync(() => seen.Count > 1, "the second run");
        Assert.Equal([1, 2], seen);
    }

    [Fact]
    public async Task Random_writes_leave_the_same_entries_in_the_same_order_as_a_model_even_after_a_restart()
    {
        var first = await StartAsync("actor-reactive.state.snapshot-every = 7");
        var (shared, model, random) = (first.State.Dictionary<int, int>("d"), new OrderedDictionary<int, int>(), new Random(6));
        for (var round = 0; round < 60; round++)
        {
            await Task.WhenAll(Enumerable.Range(0, random.Next(1, 20)).Select(_ => Step(random.Next(20), random.Next(8), random.Next(5))).ToArray());
            Assert.Equal(model.ToArray(), shared.ToArray());
        }

        await first.DisposeAsync();
        var reopened = (await StartAsync()).State.Dictionary<int, int>("d");
        await reopened.LoadAsync();
        Assert.Equal(model.ToArray(), reopened.ToArray());

        async Task Step(int kind, int key, int value)
        {
            switch (kind)
            {
                case < 10:
                    model[key] = value;
                    await shared.SetAsync(key, value);
                    break;
                case < 14:
                    Assert.Equal(model.Remove(key), await shared.RemoveAsync(key));
                    break;
                case < 18:
                    Assert.Equal(model.ContainsKey(key) && ++model[key] > 0, await shared.UpdateAsync(key, n => n + 1));
                    break;
                case 18:
                    model.Where(entry => entry.Value == value).ToList().ForEach(entry => model.Remove(entry.Key));
                    await shared.UpdateAsync(all => Assert.All(all.Where(entry => entry.Value == value), entry => Assert.True(all.Remove(entry))));
                    break;
                default:
                    model.Clear();
                    await shared.UpdateAsync(all => all.Clear());
                    break;
            }
        }
    }

    [Fact]
    public async Task A_transaction_may_read_shared_state_but_a_write_in_one_is_an_error_that_stores_nothing()
    {
        var state = (await StartAsync()).State;
        var (count, cells) = (state.Variable("count", 0), state.Dictionary<int, int>("cells"));
        await Task.WhenAll(count.SetAsync(1), cells.SetAsync(1, 1));
        Func<Task>[] writes =
        [
            () => count.SetAsync(2), () => count.UpdateAsync(n => n + 1),
            () => cells.SetAsync(1, 2), () => cells.RemoveAsync(1), () => cells.UpdateAsync(1, n => n + 1), () => cells.UpdateAsync(all => all.Clear()),
        ];
        Assert.All(writes, write => Assert.Matches("write (variable/count|dictionary/cells)", Assert.Throws<InvalidOperationException>(() => ReactiveScope.Transaction(() => { _ = write(); })).Message));
        await Task.WhenAll(count.UpdateAsync(n => n), cells.UpdateAsync(_ => { }));
        Assert.Equal(2, ReactiveScope.Transaction(() => count.Get() + cells[1]));
    }

    [Fact]
    public async Task A_write_stores_the_item_and_not_the_collection()
    {
        var node = await StartAsync("actor-reactive.state.snapshot-every = 1");
        var cells = node.State.Dictionary<(int Row, int Column), string>("cells");
        await cells.UpdateAsync(all => Enumerable.Range(0, 2600).ToList().ForEach(i => all.Add((i / 26, i % 26), "=A1+1")));
        for (var i = 0; i < 5; i++)
        {
            await cells.SetAsync((3, 4), $"{i}");
        }

        Assert.Equal("4", cells[(3, 4)]);
        Assert.InRange((long)await node.SqlAsync("SELECT max(length(message)) FROM shared_journal WHERE sequence_number > 1"), 1, 150);
        Assert.Equal(0, await node.CountAsync("shared_snapshot WHERE sequence_number > 1"));
    }
}
