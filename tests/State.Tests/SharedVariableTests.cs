namespace ActorReactive.State.Tests;

public sealed class SharedVariableTests : Rig
{
    public enum Colour
    {
        Red,
        Green,
    }

    [Fact]
    public async Task A_loop_is_blocked_until_the_stored_value_is_loaded()
    {
        var first = await StartAsync();
        await first.State.Variable("title", "untitled").SetAsync("stored");
        await first.DisposeAsync();

        var second = await StartAsync();
        Assert.Equal(["stored"], await second.ObserveAsync(() => second.State.Variable("title", "untitled").Get()));
        Assert.Equal(["untitled"], await second.ObserveAsync(() => second.State.Variable("Title", "untitled").Get()));
    }

    [Fact]
    public async Task A_thousand_racing_updates_each_count_once_and_share_journal_rows()
    {
        var node = await StartAsync();
        var results = await Task.WhenAll(Enumerable.Range(0, 1000).Select(_ => Task.Run(() => node.State.Variable("n", 0).UpdateAsync(n => n + 1))));
        Assert.Equal(Enumerable.Range(1, 1000), results.Order());
        Assert.InRange((long)await node.SqlAsync("SELECT max(sequence_number) FROM shared_journal"), 1, 500);
    }

    [Fact]
    public async Task An_update_that_throws_fails_alone_and_leaves_nothing_behind()
    {
        var list = (await StartAsync()).State.Variable<List<int>>("list", []);
        var before = list.UpdateAsync(items => [.. items, 1]);
        var failing = list.UpdateAsync(items =>
        {
            items.Add(2);
            throw new FormatException();
        });
        var after = list.UpdateAsync(items => [.. items, 3]);
        await Assert.ThrowsAsync<FormatException>(() => failing);
        await Task.WhenAll(before, after);
        Assert.Equal([1, 3], list.Get());
    }

    [Fact]
    public async Task Writing_an_equal_value_wakes_nobody()
    {
        var node = await StartAsync();
        var numbers = node.State.Variable<int[]>("numbers", []);
        await numbers.SetAsync([1]);
        var seen = await node.ObserveAsync(numbers.Get);
        await numbers.SetAsync([1]);
        await node.Runtime.AfterFlushAsync();
        Assert.Single(seen);
    }

    [Fact]
    public async Task Awkward_values_and_names_come_back_as_they_went_in()
    {
        const string Name = "ünï/'; DROP TABLE shared_journal; -- $ 😀";
        var value = ("<b>\"\0\u2028😀", double.NaN, Colour.Green, (string?)null, 1.10m, long.MinValue);
        var first = await StartAsync();
        await first.State.Variable(Name, value).SetAsync(value);
        await first.State.Variable<string?>("null", "initial").SetAsync(null);
        await first.DisposeAsync();

        var second = await StartAsync();
        Assert.Equal([value], await second.ObserveAsync(second.State.Variable<(string, double, Colour, string?, decimal, long)>(Name, default).Get));
        Assert.Null(Assert.Single(await second.ObserveAsync(second.State.Variable<string?>("null", "initial").Get)));
        Assert.All(["", " ", "a\nb", "\ud800", new string('x', 201)], name => Assert.Throws<ArgumentException>(() => second.State.Variable(name, 0)));
    }

    [Fact]
    public async Task A_value_that_could_not_be_read_back_is_refused()
    {
        var variable = (await StartAsync()).State.Variable<IComparable>("abstract", 0);
        Assert.Contains("IComparable cannot be stored", (await Assert.ThrowsAsync<SharedStateException>(() => variable.SetAsync(1))).Message);
    }

    [Fact]
    public async Task A_value_of_another_type_is_an_error_until_it_is_replaced()
    {
        var node = await StartAsync();
        var number = node.State.Variable("x", 0);
        await node.State.Variable("x", "").SetAsync("text");
        Assert.Contains("variable/x cannot be read as Int32", Assert.Throws<SharedStateException>(() => number.Get()).Message);
        await Assert.ThrowsAsync<SharedStateException>(() => number.UpdateAsync(n => n + 1));
        await number.SetAsync(7);
        Assert.Equal(7, number.Get());
    }

    [Fact]
    public async Task Each_limit_is_named_by_its_refusal()
    {
        var node = await StartAsync("actor-reactive.state { max-write-size = 1000, max-size = 1500, max-pending-writes = 2 }");
        var texts = node.State.Dictionary<int, string>("texts");
        await RefusedAsync(texts.SetAsync(1, new('x', 1000)), "max-write-size");
        await texts.SetAsync(1, new('x', 900));
        await RefusedAsync(texts.SetAsync(2, new('x', 900)), "max-size");

        using var gate = new ManualResetEventSlim();
        Task[] admitted = [texts.UpdateAsync(_ => gate.Wait(Patience)), texts.SetAsync(3, "")];
        await RefusedAsync(texts.SetAsync(4, ""), "max-pending-writes");
        gate.Set();
        await Task.WhenAll(admitted);
        Assert.Equal([1, 3], texts.Keys);
    }

    [Fact]
    public async Task A_stopping_host_stores_the_writes_it_has_and_refuses_later_ones()
    {
        var first = await StartAsync("akka.coordinated-shutdown.phases.before-cluster-shutdown.timeout = 25s");
        var (state, counter) = (first.State, first.State.Variable("n", 0));
        var writes = Enumerable.Range(0, 3000).Select(_ => counter.UpdateAsync(n => n + 1)).ToArray();
        await first.DisposeAsync();
        Assert.Equal(3000, (await Task.WhenAll(writes)).Max());
        await RefusedAsync(counter.SetAsync(0), "the application is stopping");
        await RefusedAsync(state.Variable("new", 0).SetAsync(0), "the application is stopping");
        Assert.False(File.Exists(Path.Combine(Folder, SqliteDatabase.FileName + "-wal")), "A connection is still open.");
    }

    private static async Task RefusedAsync(Task write, string reason)
    {
        var error = await Assert.ThrowsAsync<SharedStateException>(() => write.WaitAsync(Patience));
        Assert.Contains(reason, error.Message);
        Assert.False(error.IsOutcomeUnknown);
    }
}
