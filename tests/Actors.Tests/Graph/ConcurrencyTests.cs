using ActorReactive.Graph.Runs;

namespace ActorReactive.Tests;

public sealed class ConcurrencyTests : GraphTest
{
    [Theory]
    [InlineData(2)]
    [InlineData(40)]
    public async Task Four_writers_cause_no_torn_run_and_lose_no_update(int loopCount)
    {
        const int Transfers = 15_000;
        var accounts = Enumerable.Range(0, 6).Select(_ => new ReactiveVariable<int>(0)).ToList();
        var count = new ReactiveVariable<int>(0);
        var (left, right) = (new DerivedValue<int>(() => accounts.Take(3).Sum(a => a.Get())), new DerivedValue<int>(() => accounts.Skip(3).Sum(a => a.Get())));

        // Its inputs change with every commit, so subscriptions race with writes too.
        var shifting = new DerivedValue<int>(() => count.Get() % 2 == 0 ? left.Get() : -right.Get());
        var last = new (int Count, int Left)[loopCount];
        var loops = Enumerable.Range(0, loopCount).Select(index => Runtime.Autorun(() =>
        {
            var seen = shifting.Get();
            Assert.Equal((seen, -seen, 0), (left.Get(), right.Get(), accounts.Sum(account => account.Get())));
            Assert.True(count.Get() >= last[index].Count);
            last[index] = (count.Get(), seen);
        })).ToList();
        var onlyDerived = await Observe(shifting.Get);

        await Task.WhenAll(Enumerable.Range(0, 4).Select(writer => OnOwnThread(() =>
        {
            var random = new Random(writer);
            for (var i = 0; i < Transfers; i++)
            {
                ReactiveScope.Batch(() =>
                {
                    accounts[random.Next(6)].Update(n => n - 1);
                    accounts[random.Next(6)].Update(n => n + 1);
                    count.Update(n => n + 1);
                });
                ReactiveScope.Batch(() => Assert.Equal(left.Get(), shifting.Get()));
            }
        })));
        await Flush();

        Assert.All(loops, loop => Assert.Null(loop.Completion.Exception));
        Assert.All(last, seen => Assert.Equal((4 * Transfers, left.Get()), seen));
        Assert.Equal(left.Get(), onlyDerived[^1]);
    }

    [Fact]
    public async Task Untracked_reads_never_see_the_first_half_of_a_batch_without_the_second()
    {
        ReactiveVariable<int> first = new(0), second = new(0);
        var writer = OnOwnThread(() =>
        {
            for (var i = 1; i <= 200_000; i++)
            {
                WriteBatch.Run(i, n =>
                {
                    first.Set(n);
                    second.Set(n);
                });
            }
        });
        await OnOwnThread(() =>
        {
            do
            {
                Assert.True(first.Get() <= second.Get());
            }
            while (!writer.IsCompleted);
        });
        await writer;
    }

    [Fact]
    public async Task A_flush_ends_while_a_writer_floods_a_loop_that_feeds_itself()
    {
        ReactiveVariable<long> input = new(0), copy = new(0), marker = new(0);
        var seenMarker = 0L;
        var loop = Runtime.Autorun(() =>
        {
            Volatile.Write(ref seenMarker, marker.Get());
            copy.Set(Math.Max(copy.Get(), input.Get()));

            // An outside write during every run: a flood that is certain to stay ahead.
            input.Node.Publish(new(input.Get() + 1));
        });
        for (var i = 1; i <= 50; i++)
        {
            await Write(marker, i);
            Assert.Equal(i, Volatile.Read(ref seenMarker));
        }

        await Eventually(() => copy.Get() > 2 * Runtime.Graph.Settings.MaxReruns || loop.Completion.IsCompleted);
        Assert.False(loop.Completion.IsCompleted);
        loop.Stop();
    }

    [Fact]
    public async Task Each_of_several_threads_finds_its_own_write_delivered_after_its_own_flush()
    {
        var inputs = Enumerable.Range(0, 3).Select(_ => new ReactiveVariable<int>(0)).ToArray();
        var all = new DerivedValue<int[]>(() => [.. inputs.Select(input => input.Get())]);
        var relayed = new ReactiveVariable<int[]>(new int[3]);
        var delivered = new int[3];
        Runtime.Autorun(() => relayed.Set(all.Get()));
        Runtime.Autorun(() => Volatile.Write(ref delivered, relayed.Get()));

        await Task.WhenAll(inputs.Select((input, index) => Task.Run(async () =>
        {
            for (var i = 1; i <= 3000; i++)
            {
                await Write(input, i);
                Assert.Equal(i, Volatile.Read(ref delivered)[index]);
            }
        })));
    }

    [Fact]
    public async Task A_flush_waits_for_the_effects_of_its_write_even_if_a_later_write_carried_it_there()
    {
        using ManualResetEventSlim busy = new(), release = new(), carried = new();
        ReactiveVariable<int> early = new(0), late = new(0), relayed = new(0), switched = new(0);
        Task flush = null;
        var flushEndedFirst = true;
        Runtime.Autorun(() => relayed.Set(late.Get() * (switched.Get() == 1 ? early.Get() : 0)));
        Runtime.Autorun(() =>
        {
            if (relayed.Get() == 1)
            {
                carried.Set();
                flushEndedFirst = Task.WaitAny([flush], TimeSpan.FromMilliseconds(200)) == 0;
            }
        });
        await Flush();

        // The variable's actor is kept busy, so news of the early write is still on its way when the late one arrives.
        early.OnObserved(_ =>
        {
            busy.Set();
            WaitFor(release);
        });
        switched.Set(1);
        WaitFor(busy);
        early.Set(1);
        flush = Flush();
        late.Set(1);
        WaitFor(carried);
        await Change(release.Set);

        Assert.False(flushEndedFirst);
    }

    [Fact]
    public async Task A_stuck_loop_delays_no_other_and_keeps_only_the_value_of_its_snapshot()
    {
        using ManualResetEventSlim entered = new(), release = new();
        var variable = new ReactiveVariable<object>(null);
        var pinned = Weakly(SetNewObject);
        List<bool> sameAfterwards = [];
        Runtime.Autorun(() =>
        {
            var before = variable.Get();
            entered.Set();
            WaitFor(release);
            sameAfterwards.Add(before == variable.Get());
        });
        WaitFor(entered);

        var skipped = Weakly(SetNewObject);
        variable.Set("last");
        Assert.Equal("last", await Runtime.WhenReadyAsync(variable.Get).WaitAsync(Patience));
        await Collected(skipped);
        Assert.True(pinned.IsAlive);

        await Change(release.Set);
        await Collected(pinned);
        Assert.Equal([true, true], sameAfterwards);

        object SetNewObject()
        {
            variable.Set(new object());
            return variable.Get();
        }
    }
}
