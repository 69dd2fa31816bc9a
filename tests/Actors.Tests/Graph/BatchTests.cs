namespace ActorReactive.Tests;

public sealed class BatchTests : GraphTest
{
    private readonly ReactiveVariable<int> _a = new(0);
    private readonly ReactiveVariable<int> _b = new(0);

    [Fact]
    public async Task Effects_wait_for_the_outermost_batch()
    {
        var seen = await Observe(() => (_a.Get(), _b.Get()));
        List<int> startedInside = [];
        await Change(() => ReactiveScope.Batch(() =>
        {
            ReactiveScope.Batch(() => _a.Set(1));
            Runtime.Autorun(() => startedInside.Add(_a.Get()));
            Meanwhile(() => Flush().GetAwaiter().GetResult());
            Meanwhile(() => Assert.Equal(0, _a.Get()));
            _b.Set(_a.Get() + 1);
        }));

        Assert.Equal([(0, 0), (1, 2)], seen);
        Assert.Equal([1], startedInside);
    }

    [Fact]
    public async Task A_batch_reads_the_new_double_and_observers_run_once_afterwards()
    {
        var doubled = new DerivedValue<int>(() => _a.Get() * 2);
        var quadrupled = new DerivedValue<int>(() => doubled.Get() * 2);
        var seen = await Observe(doubled.Get);
        await Change(() => ReactiveScope.Batch(() =>
        {
            _a.Set(1);
            Assert.Equal((2, 4), (doubled.Get(), quadrupled.Get()));
            _a.Set(2);
            Assert.Equal((8, 4), (quadrupled.Get(), doubled.Get()));
            Meanwhile(() => Assert.Equal(0, quadrupled.Get()));
        }));

        Assert.Equal([0, 4], seen);
    }

    [Fact]
    public async Task A_batch_that_restores_a_value_wakes_nobody()
    {
        var doubled = new DerivedValue<int>(() => _a.Get() * 2);
        var seen = await Observe(() => _a.Get() + doubled.Get());
        await Change(() => ReactiveScope.Batch(() =>
        {
            _a.Set(1);
            Assert.Equal(2, doubled.Get());
            _a.Set(0);
        }));

        Assert.Equal([0], seen);
        Assert.Equal(1, _a.Version);
    }

    [Fact]
    public void A_batch_commits_even_when_it_throws()
    {
        Assert.Throws<FormatException>(() => ReactiveScope.Batch(() =>
        {
            _a.Set(1);
            throw new FormatException();
        }));

        Assert.Equal(1, _a.Get());
    }

    [Fact]
    public async Task A_flush_requested_inside_a_batch_covers_that_batch()
    {
        var seen = await Observe(_a.Get);
        Task flush = null;
        ReactiveScope.Batch(() =>
        {
            _a.Set(1);
            flush = Flush();
            Assert.False(flush.IsCompleted);
        });
        await flush;

        Assert.Equal([0, 1], seen);
    }

    [Fact]
    public void An_update_runs_again_on_the_latest_value_while_a_set_overwrites_it()
    {
        ReactiveScope.Batch(() =>
        {
            _a.Update(n => n + 1);
            _a.Update(n => n * 2);
            _b.Set(0);
            Meanwhile(() => ReactiveScope.Batch(() =>
            {
                _a.Set(10);
                _b.Set(10);
            }));
            Assert.Equal(2, _a.Get());
        });

        Assert.Equal((22, 0), (_a.Get(), _b.Get()));
    }

    [Fact]
    public void An_update_that_throws_when_it_runs_again_is_reported_and_drops_its_batch()
    {
        var outside = new ReactiveDependency();
        var before = ReactiveScope.Track(outside.Depend).Dependencies;
        Assert.Throws<DivideByZeroException>(() => ReactiveScope.Batch(() =>
        {
            _a.Update(n => 10 / (n - 1));
            _b.Set(1);
            outside.Changed();
            Meanwhile(() => _a.Set(1));
        }));

        Assert.Equal((1, 0), (_a.Get(), _b.Get()));
        Assert.NotEqual(before, ReactiveScope.Track(outside.Depend).Dependencies);
    }

    [Fact]
    public void An_update_that_runs_again_sees_every_other_source_as_it_first_did()
    {
        var doubled = new DerivedValue<int>(() => _b.Get() * 2);
        var chat = new ReactiveList<int>([0]);
        _b.Set(50);
        ReactiveScope.Batch(() =>
        {
            _a.Update(total => total + _b.Get());
            _b.Set(7);

            // Only its second call takes the branch that reads.
            _a.Update(total => total == 50 ? total : total + (1000 * doubled.Get()));
            _b.Update(n => n + 1);
            chat.Update(0, n => n + _b.Get());
            _b.Set(0);
            Meanwhile(() => ReactiveScope.Batch(() =>
            {
                _a.Update(total => total + 1);
                _b.Set(-1);
                chat.Add(1);
            }));
        });

        Assert.Equal((14_051, 0), (_a.Get(), _b.Get()));
        Assert.Equal([8, 1], chat);
    }

    [Fact]
    public void An_update_by_identity_finds_its_item_after_another_writer_has_moved_it()
    {
        var list = new ReactiveList<string>(["a", "b", "c"]);
        ReactiveScope.Batch(() =>
        {
            list.UpdateWhere(item => item == "b", item => item + "!");
            Meanwhile(() => list.Remove("a"));
        });

        Assert.Equal(["b!", "c"], list);
    }

    [Fact]
    public void Other_threads_commit_while_an_update_function_or_Equals_is_running()
    {
        var variable = new ReactiveVariable<Hooked>(new Hooked(() => Meanwhile(() => _b.Update(n => n + 1))));
        variable.Update(old =>
        {
            Meanwhile(() => _a.Set(1));
            return new(old.OnEquals);
        });

        Assert.Equal((1, 1, 2), (_a.Get(), _b.Get(), variable.Version));
    }

    [Fact]
    public async Task A_slow_update_is_not_starved_by_a_flooding_writer()
    {
        using var done = new CancellationTokenSource();
        var floods = 0;
        var flood = OnOwnThread(() =>
        {
            for (; !done.IsCancellationRequested; floods++)
            {
                _a.Update(n => n + 1);
            }
        });

        // Each attempt waits until it has lost, or until the other writer has evidently been held up.
        var attempts = 0;
        await OnOwnThread(() => _a.Update(n =>
        {
            attempts++;
            var version = _a.Node.Head.Version;
            SpinWait.SpinUntil(() => _a.Node.Head.Version > version || _a.Node.IsReserved);
            return n - 1_000_000_000;
        }));
        await done.CancelAsync();
        await flood;

        Assert.Equal(floods - 1_000_000_000, _a.Get());
        Assert.InRange(attempts, 5, 6);
    }

    [Fact]
    public async Task An_Equals_that_throws_counts_as_a_change()
    {
        static Hooked Throwing() => new(() => throw new FormatException());
        var variable = new ReactiveVariable<Hooked>(Throwing());
        var derived = new DerivedValue<Hooked>(variable.Get);
        var seen = await Observe(derived.Get);
        var next = Throwing();
        await Write(variable, next);

        Assert.Equal(2, seen.Count);
        Assert.Same(next, seen[1]);
    }

    private sealed class Hooked(Action onEquals)
    {
        public Action OnEquals => onEquals;

        public override bool Equals(object obj)
        {
            onEquals();
            return false;
        }

        public override int GetHashCode() => 0;
    }
}
