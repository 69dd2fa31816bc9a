using Akka.Configuration;

namespace ActorReactive.Tests;

public sealed class LoopTests() : GraphTest("blocking { type = PinnedDispatcher }\nactor-reactive.graph.max-reruns = 200")
{
    private readonly ReactiveVariable<int> _x = new(0);
    private readonly List<string> _log = [];

    [Fact]
    public async Task A_loop_reruns_for_each_variable_that_it_reads_directly_or_through_a_function()
    {
        ReactiveVariable<string> first = new("One"), second = new("Two");
        var indirect = new DerivedValue<string>(second.Get);
        var (joined, through) = (await Observe(() => $"{first.Get()} {second.Get()}"), await Observe(indirect.Get));
        await Write(second, "Three");
        await Write(first, "Two");

        Assert.Equal(["One Two", "One Three", "Two Three"], joined);
        Assert.Equal(["Two", "Three"], through);
    }

    [Fact]
    public async Task A_loop_over_two_sources_and_their_sum_sees_them_change_together()
    {
        ReactiveVariable<int> x = new(10), y = new(2);
        var sum = new DerivedValue<int>(() => x.Get() + y.Get());
        var seen = await Observe(() => (x.Get(), y.Get(), sum.Get()));
        await Write(y, 3);

        Assert.Equal([(10, 2, 12), (10, 3, 13)], seen);
    }

    [Fact]
    public async Task One_counter_can_set_the_step_of_another_without_rerunning_its_readers()
    {
        var step = new ReactiveVariable<int>(1);
        var counts = await Observe(_x.Get);
        await Change(() => _x.Update(count => count + step.Get()));
        await Change(() => step.Update(value => value + 1));
        await Change(() => _x.Update(count => count + step.Get()));

        Assert.Equal([0, 1, 3], counts);
    }

    [Fact]
    public async Task Only_the_first_ending_counts()
    {
        var error = new FormatException();
        Assert.Equal(0, await new ReactiveLoop<int>(Runtime).Start().Stop().Complete(1).Completion);
        Assert.Equal(1, await new ReactiveLoop<int>(Runtime).Start().Complete(1).Fail(error).Completion);
        Assert.Same(error, await Assert.ThrowsAsync<FormatException>(() => new ReactiveLoop<int>(Runtime).Start().Fail(error).Stop().Completion));
    }

    [Fact]
    public async Task A_loop_stopped_before_it_starts_never_runs()
    {
        var loop = new ReactiveLoop<int>(Runtime).Body(() => _log.Add("ran")).Stop().Start();
        await Flush();

        Assert.True(loop.Completion.IsCompletedSuccessfully);
        Assert.Empty(_log);
    }

    [Fact]
    public async Task The_body_is_fixed_at_start_and_starting_twice_runs_once()
    {
        var loop = new ReactiveLoop<int>(Runtime).Body(() => _log.Add("replaced")).Body(() => _log.Add("ran")).Start().Start();
        Assert.Throws<InvalidOperationException>(() => loop.Body(() => _log.Add("late")));
        Assert.Throws<ArgumentNullException>(() => new ReactiveLoop<int>(Runtime).Body(null));
        await Flush();

        Assert.Equal(["ran"], _log);
    }

    [Fact]
    public async Task An_overridden_Run_can_complete_the_loop_and_its_writes_are_committed_first()
    {
        var loop = new UntilThree(Runtime, _x).Start();
        await Write(_x, 3);

        Assert.Equal("done", await loop.Completion.WaitAsync(Patience));
        Assert.Equal(-1, _x.Get());
    }

    [Fact]
    public async Task Stop_cancels_a_queued_run_and_does_not_wait_for_the_one_in_progress()
    {
        using ManualResetEventSlim entered = new(), release = new();
        var loop = new ReactiveLoop(Runtime) { Dispatcher = "blocking" }.Body(() =>
        {
            _log.Add($"{_x.Get()} on the pool: {Thread.CurrentThread.IsThreadPoolThread}");
            ReactiveLoop.OnCleanup(() => _log.Add("cleanup"));
            entered.Set();
            WaitFor(release);
        }).Start();
        WaitFor(entered);
        _x.Set(1);

        Assert.True(loop.Stop().Completion.IsCompletedSuccessfully);
        await Change(release.Set);
        Assert.Equal(["0 on the pool: False", "cleanup"], _log);
    }

    [Fact]
    public async Task Disposing_asynchronously_waits_for_the_running_body_and_its_cleanup()
    {
        using ManualResetEventSlim entered = new(), release = new();
        var loop = new ReactiveLoop(Runtime) { Dispatcher = "blocking" }.Body(() =>
        {
            ReactiveLoop.OnCleanup(() => _log.Add("cleanup"));
            entered.Set();
            WaitFor(release);
            _log.Add("body");
        }).Start();
        WaitFor(entered);
        var ended = loop.DisposeAsync().AsTask();
        Assert.False(ended.IsCompleted);
        release.Set();
        await ended.WaitAsync(Patience);

        Assert.Equal(["body", "cleanup"], _log);
        Assert.True(loop.DisposeAsync().AsTask().IsCompletedSuccessfully);
    }

    [Fact]
    public async Task The_first_run_can_be_awaited_and_so_can_that_of_a_loop_that_never_runs()
    {
        await Runtime.Autorun(() => _log.Add($"{_x.Get()}")).FirstRun.WaitAsync(Patience);
        await Write(_x, 2);
        await new ReactiveLoop(Runtime).Stop().FirstRun.WaitAsync(Patience);

        Assert.Equal(["0", "2"], _log);
    }

    [Fact]
    public async Task A_flush_waits_for_outside_work_that_a_run_began_and_for_what_its_result_wakes()
    {
        FlushHold hold = null;
        var seen = await Observe(_x.Get);
        await Runtime.Autorun(() => hold = Runtime.HoldFlush()).FirstRun.WaitAsync(Patience);
        var flush = Flush();
        hold.Batch(() => _x.Set(1));
        Assert.False(flush.IsCompleted);
        hold.Dispose();
        await flush;

        Assert.Equal([0, 1], seen);
    }

    [Fact]
    public void An_unknown_dispatcher_is_named_at_start() =>
        Assert.Contains("nowhere", Assert.Throws<ConfigurationException>(() => new ReactiveLoop(Runtime) { Dispatcher = "nowhere" }.Start()).Message);

    [Fact]
    public async Task An_exception_fails_the_loop_and_is_logged_unless_the_run_was_blocked()
    {
        _x.SetValue(new(0, true));
        var loop = Runtime.Autorun(() => _log.Add($"{10 / _x.Get()}"));
        await Flush();
        await Write(_x, 5);
        await EventFilter.Exception<DivideByZeroException>().ExpectOneAsync(Patience, () => Write(_x, 0));
        await Write(_x, 1);

        await Assert.ThrowsAsync<DivideByZeroException>(() => loop.Completion);
        Assert.Equal(["2"], _log);
    }

    [Fact]
    public async Task Cleanups_run_in_reverse_before_each_rerun_and_at_the_end_even_if_one_throws()
    {
        var loop = Runtime.Autorun(() =>
        {
            var x = _x.Get();
            _log.Add($"run {x}");
            ReactiveLoop.OnCleanup(() => _log.Add($"first {x}"));
            ReactiveLoop.OnCleanup(() => throw new FormatException());
            ReactiveLoop.OnCleanup(() => _log.Add($"last {x}"));
        });
        await Flush();
        await Write(_x, 1);
        loop.Stop();

        Assert.Equal(["run 0", "last 0", "first 0", "run 1", "last 1", "first 1"], _log);
        Assert.Throws<InvalidOperationException>(() => ReactiveLoop.OnCleanup(() => { }));
    }

    [Fact]
    public async Task A_loop_that_changes_what_it_read_runs_until_it_settles()
    {
        var seen = await Observe(() =>
        {
            var x = _x.Get();
            _x.Set(Math.Min(x + 1, 150));
            return x;
        });

        Assert.Equal(Enumerable.Range(0, 151), seen);
    }

    [Fact]
    public async Task A_loop_that_never_settles_fails_with_an_error_that_names_it()
    {
        var loop = Runtime.Autorun(() => _x.Set(_x.Get() + 1), "restless");
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => loop.Completion.WaitAsync(Patience));

        Assert.Matches("restless.*never settles.*_x.*max-reruns", error.Message);
    }

    [Fact]
    public async Task Two_loops_that_feed_each_other_for_ever_are_stopped()
    {
        var y = new ReactiveVariable<int>(0);
        ReactiveLoop[] loops = [Runtime.Autorun(() => y.Set(_x.Get() + 1)), Runtime.Autorun(() => _x.Set(y.Get() + 1))];
        await Flush();

        Assert.Contains("never settles", (await Task.WhenAny(loops.Select(loop => loop.Completion)).WaitAsync(Patience)).Exception.Message);
    }

    [Fact]
    public async Task A_long_relay_of_loops_is_no_runaway_and_one_flush_covers_it()
    {
        var links = Enumerable.Range(0, 500).Select(_ => new ReactiveVariable<int>(0)).Prepend(_x).ToList();
        var loops = links.Zip(links.Skip(1), (from, to) => Runtime.Autorun(() => to.Set(from.Get()))).ToList();
        await Flush();
        await Write(_x, 7);

        Assert.Equal(7, links[^1].Get());
        Assert.DoesNotContain(loops, loop => loop.Completion.IsCompleted);
    }

    [Fact]
    public async Task A_nested_loops_reads_are_not_the_outer_ones()
    {
        Runtime.Autorun(() =>
        {
            _log.Add("outer");
            Runtime.Autorun(() => _log.Add($"inner {_x.Get()}"));
        });
        await Flush();
        await Write(_x, 1);

        Assert.Equal(["outer", "inner 0", "inner 1"], _log);
    }

    [Fact]
    public async Task A_child_is_gone_before_it_can_run_with_the_value_that_hides_it()
    {
        List<int> seen = [];
        Runtime.Autorun(() =>
        {
            if (_x.Get() % 2 == 0)
            {
                ReactiveLoop.OnCleanup(Runtime.Autorun(() => ReactiveLoop.OnCleanup(Runtime.Autorun(() => seen.Add(_x.Get())).Dispose)).Dispose);
            }
        });
        for (var x = 0; x < 400; x++)
        {
            await Write(_x, x);
        }

        Assert.Equal(Enumerable.Range(0, 200).Select(half => half * 2), seen);
    }

    [Fact]
    public async Task A_started_loop_survives_collection_and_a_weak_or_stopped_one_does_not()
    {
        Task weakCompletion = null;
        Weakly(() => Runtime.Autorun(() => _log.Add($"{_x.Get()}")));
        var stopped = Weakly(() => Runtime.Autorun(() => _x.Get()).Stop());
        var weak = Weakly(() =>
        {
            var loop = new ReactiveLoop(Runtime) { Weak = true }.Body(() => _x.Get()).Start();
            weakCompletion = loop.Completion;
            return loop;
        });
        await Flush();
        await Collected(stopped);
        await Collected(weak);
        await weakCompletion.WaitAsync(Patience);
        await Write(_x, 1);

        Assert.Equal(["0", "1"], _log);
    }

    private sealed class UntilThree(ReactiveRuntime runtime, ReactiveVariable<int> x) : ReactiveLoop<string>(runtime)
    {
        protected override void Run()
        {
            if (x.Get() == 3)
            {
                Complete("done");
                Assert.False(Completion.IsCompleted);
                x.Set(-1);
            }
        }
    }
}
