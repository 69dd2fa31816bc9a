using ActorReactive.Graph.Readers;

namespace ActorReactive.Tests;

public sealed class DerivedValueTests : GraphTest
{
    private readonly ReactiveVariable<int> _x = new(1);
    private int _runs;

    [Fact]
    public void It_is_lazy_cached_and_never_stale_without_any_runtime()
    {
        var y = new ReactiveVariable<int>(1);
        var sum = Counted(() => _x.Get() + y.Get());
        y.Set(2);
        Assert.Equal(0, _runs);
        Assert.Equal((3, 3, 1), (sum.Get(), sum.Get(), _runs));
        new ReactiveVariable<int>().Set(1);
        Assert.Equal((3, 1), (sum.Get(), _runs));
        _x.Set(10);
        Assert.Equal((12, 2), (sum.Get(), _runs));
    }

    [Fact]
    public async Task A_node_that_reads_a_source_directly_and_indirectly_runs_once_per_change()
    {
        var doubled = new DerivedValue<int>(() => _x.Get() * 2);
        var seen = await Observe(Counted(() => _x.Get() + doubled.Get()).Get);
        await Write(_x, 2);

        Assert.Equal([3, 6], seen);
        Assert.Equal(2, _runs);
    }

    [Fact]
    public async Task A_join_with_unequal_arms_runs_if_any_arm_changed_and_not_if_none_did()
    {
        //      x
        //   tens  hundreds
        //     |     |  (three more links)
        //      join
        var tens = new DerivedValue<int>(() => _x.Get() / 10);
        var far = Enumerable.Range(0, 3).Aggregate(new DerivedValue<int>(() => _x.Get() / 100), (last, _) => new(last.Get));
        var seen = await Observe(Counted(() => (tens.Get(), far.Get())).Get);
        await Write(_x, 2);
        await Write(_x, 10);
        await Write(_x, 200);

        Assert.Equal([(0, 0), (1, 0), (20, 2)], seen);
        Assert.Equal(3, _runs);
    }

    [Fact]
    public async Task An_input_that_the_last_run_did_not_read_no_longer_triggers()
    {
        ReactiveVariable<int> left = new(10), right = new(20);
        var seen = await Observe(Counted(() => _x.Get() == 1 ? left.Get() : right.Get()).Get);
        await Write(_x, 2);
        await Write(left, 11);
        await Write(right, 21);

        Assert.Equal([10, 20, 21], seen);
        Assert.Equal(3, _runs);
        Assert.Empty(left.Node.Ports);
    }

    [Fact]
    public async Task A_new_input_is_followed_even_when_the_result_stayed_equal()
    {
        ReactiveVariable<int> left = new(10), right = new(10);
        var seen = await Observe(new DerivedValue<int>(() => _x.Get() == 1 ? left.Get() : right.Get()).Get);
        await Write(_x, 2);
        await Write(right, 21);

        Assert.Equal([10, 21], seen);
    }

    [Fact]
    public async Task A_value_behind_a_guard_that_just_turned_false_does_not_run()
    {
        var guard = new DerivedValue<bool>(() => _x.Get() != 0);
        var quotient = Counted(() => 10 / _x.Get());
        var seen = await Observe(() => guard.Get() ? quotient.Get() : -1);
        await Write(_x, 0);

        Assert.Equal([10, -1], seen);
        Assert.Equal(1, _runs);
    }

    [Fact]
    public async Task An_exception_is_cached_until_an_input_changes_and_harms_no_neighbour()
    {
        var quotient = Counted(() => 10 / _x.Get());
        var neighbour = await Observe(new DerivedValue<int>(_x.Get).Get);
        await Write(_x, 0);

        Assert.IsType<DivideByZeroException>(Assert.Throws<ReactiveException>(() => quotient.Get()).InnerException);
        Assert.Throws<ReactiveException>(() => quotient.Get());
        Assert.Equal(1, _runs);
        await Write(_x, 5);
        Assert.Equal(2, quotient.Get());
        Assert.Equal([1, 0, 5], neighbour);
    }

    [Fact]
    public void A_write_inside_the_function_is_an_error_that_says_what_to_do()
    {
        var writer = new DerivedValue<int>(() =>
        {
            ReactiveScope.Batch(() => _x.Set(2));
            return 0;
        });

        Assert.Contains("write from a loop or an event handler", Assert.IsType<InvalidOperationException>(writer.GetValue().Exception).Message);
        Assert.Equal(1, _x.Get());
    }

    [Fact]
    public async Task With_many_readers_it_is_computed_once_and_an_equal_result_sends_no_message()
    {
        var tens = Counted(() => _x.Get() / 10);
        var loopRuns = 0;
        for (var i = 0; i < 10_000; i++)
        {
            Runtime.Autorun(() => Interlocked.Add(ref loopRuns, 1 + (0 * tens.Get())));
        }

        using var page = new ReaderSet(Runtime.Graph, TestActor);
        using (page.BeginPass())
        {
            page.Run(new Part(), tens, static tens => tens.Get());
        }

        await Flush();
        await Write(_x, 2);
        Assert.Equal((2, 10_000, false), (_runs, loopRuns, HasMessages));

        _x.Set(10);
        page.Receive(await ExpectMsgAsync<GraphProtocol.Invalidate>(), () => { });
        await Flush();
        Assert.Equal((3, 20_000), (_runs, loopRuns));
    }

    [Fact]
    public async Task A_reader_waits_for_the_run_in_progress_but_one_on_an_older_snapshot_computes_for_itself()
    {
        using ManualResetEventSlim entered = new(), release = new();
        var slow = Counted(() =>
        {
            if (_x.Get() == 2)
            {
                entered.Set();
                WaitFor(release);
            }

            return _x.Get() * 10;
        });
        List<Task> readers = [];
        ReactiveScope.Batch(() =>
        {
            Assert.Equal(1, _x.Get());
            Meanwhile(() => _x.Set(2));
            readers.AddRange(Enumerable.Range(0, 3).Select(_ => OnOwnThread(() => Assert.Equal(20, slow.Get()))));
            WaitFor(entered);
            Assert.Equal(10, slow.Get());
        });
        release.Set();
        await Task.WhenAll(readers);

        Assert.Equal(2, _runs);
    }

    [Fact]
    public void A_reader_on_an_older_snapshot_reuses_the_result_that_was_cached_then()
    {
        var tenfold = Counted(() => _x.Get() * 10);
        ReactiveScope.Batch(() =>
        {
            Assert.Equal(10, tenfold.Get());
            Meanwhile(() => _x.Set(2));
            Meanwhile(() => Assert.Equal(20, tenfold.Get()));
            Assert.Equal(10, tenfold.Get());
        });

        Assert.Equal(2, _runs);
    }

    [Fact]
    public async Task A_chain_ten_thousand_deep_is_read_cold_observed_and_released()
    {
        var end = Enumerable.Range(1, 9_999).Aggregate(new DerivedValue<int>(() => _x.Get() + 1), (last, _) => new(() => last.Get() + 1));
        var small = new Thread(() => _runs = end.Get(), 256 * 1024);
        small.Start();
        Assert.True(small.Join(Patience));
        Assert.Equal(10_001, _runs);

        List<int> seen = [];
        var loop = Runtime.Autorun(() => seen.Add(end.Get()));
        await Flush();
        await Write(_x, 2);
        await Change(loop.Dispose);

        Assert.Equal([10_001, 10_002], seen);
        Assert.Empty(_x.Node.Ports);
    }

    [Fact]
    public async Task A_cycle_is_a_named_error_while_it_lasts_and_leaves_no_actor_behind()
    {
        DerivedValue<int> b = null;
        var a = new DerivedValue<int>(() => _x.Get() == 2 ? b.Get() : _x.Get(), "first");
        b = new(() => a.Get() + 1, "second");
        List<ReactiveValue<int>> seen = [];
        var loop = Runtime.Autorun(() => seen.Add(b.GetValue()));
        await Flush();
        await Write(_x, 2);
        Assert.Matches("cycle: (first|second) .* -> (first|second) .* -> ", Assert.Throws<ReactiveException>(() => a.Get()).Message);
        await Write(_x, 3);
        await Write(_x, 2);
        await Change(loop.Dispose);

        Assert.Equal([2, 0, 4, 0], seen.Select(value => value.Result));
        Assert.Contains("first", seen[1].Exception.Message);
        Assert.Empty(_x.Node.Ports);
    }

    [Fact]
    public async Task A_cycle_across_threads_is_an_error_on_both_and_recovers()
    {
        using var bothInside = new CountdownEvent(2);
        DerivedValue<int> a = null, b = null;
        a = new(Member(() => b), "first");
        b = new(Member(() => a), "second");

        await Task.WhenAll(new[] { a, b }.Select(value => OnOwnThread(() => Assert.Matches("first.*second|second.*first", value.GetValue().Exception.Message))));
        _x.Set(5);
        Assert.Equal((5, 5), (a.Get(), b.Get()));

        Func<int> Member(Func<DerivedValue<int>> other) => () =>
        {
            Assert.True(bothInside.IsSet || bothInside.Signal() || bothInside.Wait(Patience));
            return _x.Get() == 1 ? other().Get() : _x.Get();
        };
    }

    [Fact]
    public async Task A_value_that_lost_its_last_observer_stops_computing_and_is_collected()
    {
        ReactiveLoop loop = null;
        var node = Weakly(() =>
        {
            var value = Counted(_x.Get);
            loop = Runtime.Autorun(() => value.Get());
            return value.Node;
        });
        await Flush();
        await Change(loop.Dispose);
        await Write(_x, 2);
        loop = null;

        Assert.Equal(1, _runs);
        await Collected(node);
    }

    private DerivedValue<T> Counted<T>(Func<T> function) => new(() =>
    {
        Interlocked.Increment(ref _runs);
        return function();
    });

    private sealed class Part : Reader;
}
