namespace ActorReactive.Tests;

public sealed class TransactionTests : GraphTest
{
    private readonly ReactiveVariable<int> _a = new(100);
    private readonly ReactiveVariable<int> _b = new(0);
    private int _runs;

    public static TheoryData<string> Reads => ["variable", "untracked", "version", "derived", "draft", "update", "item", "count", "missing key", "dependency"];

    [Theory]
    [MemberData(nameof(Reads))]
    public void It_runs_again_if_anything_that_it_read_has_changed(string kind)
    {
        var (doubled, sum) = (new DerivedValue<int>(() => _a.Get() * 2), new DerivedValue<int>(() => _a.Get() + _b.Get()));
        var (list, map, outside) = (new ReactiveList<int>([1]), new ReactiveDictionary<int, int>(), new ReactiveDependency());
        Action read = kind switch
        {
            "variable" => () => _a.Get(),
            "untracked" => () => ReactiveScope.Untracked(_a.Get),
            "version" => () => _ = _a.Version,
            "derived" => () => doubled.Get(),
            "draft" => () => sum.Get(),
            "update" => () => _a.Update(n => n),
            "item" => () => _ = list[0],
            "count" => () => _ = list.Count,
            "missing key" => () => map.ContainsKey(1),
            _ => outside.Depend,
        };
        ReactiveScope.Transaction(() =>
        {
            _b.Set(++_runs);
            read();
            OnFirstRun(() =>
            {
                (list[0], map[1]) = (2, 2);
                list.Add(3);
                _a.Set(1);
                outside.Changed();
            });
        });

        Assert.Equal((2, 2), (_runs, _b.Get()));
    }

    [Fact]
    public void It_runs_once_if_only_other_things_have_changed()
    {
        var (doubled, other) = (new DerivedValue<int>(() => _a.Get() * 2), new ReactiveVariable<int>(0));
        Assert.Equal(200, ReactiveScope.Transaction(() =>
        {
            _runs++;
            _b.Set(doubled.Get());
            OnFirstRun(() => other.Set(1));
            return _b.Get();
        }));

        Assert.Equal((1, 200), (_runs, _b.Get()));
    }

    [Fact]
    public async Task It_has_committed_when_it_returns_and_earlier_writes_of_its_batch_with_it()
    {
        var seen = await Observe(() => (_a.Get(), _b.Get()));
        await Change(() => ReactiveScope.Batch(() =>
        {
            _a.Update(n => n - 30);
            Meanwhile(() => _a.Update(n => n + 1));
            Meanwhile(() => Flush().GetAwaiter().GetResult());
            ReactiveScope.Transaction(() => _b.Set(_a.Get()));
            Meanwhile(() => Flush().GetAwaiter().GetResult());

            Assert.Equal((71, 71), (_a.Get(), _b.Get()));
            _b.Update(n => n + 1);
        }));

        Assert.Equal([(100, 0), (101, 0), (71, 71), (71, 72)], seen);
    }

    [Fact]
    public void It_reads_the_latest_state_even_in_a_batch_that_began_earlier()
    {
        ReactiveScope.Batch(() =>
        {
            Assert.Equal(100, _a.Get());
            Meanwhile(() => _a.Set(5));
            Assert.Equal(5, ReactiveScope.Transaction(_a.Get));
            Assert.Equal(5, _a.Get());
        });
    }

    [Fact]
    public void If_it_throws_its_own_writes_are_undone_and_those_of_its_batch_stay()
    {
        var (list, sum) = (new ReactiveList<int>(), new DerivedValue<int>(() => _a.Get() + _b.Get()));
        ReactiveScope.Batch(() =>
        {
            _a.Update(n => n + 1);
            list.Add(1);
            Assert.Throws<FormatException>(() => ReactiveScope.Transaction(() =>
            {
                _a.Set(0);
                _b.Set(7);
                list.Add(2);
                Assert.Equal(7, sum.Get());
                throw new FormatException();
            }));

            Assert.Equal(101, sum.Get());
            Meanwhile(() => _a.Update(n => n + 10));
        });

        Assert.Equal((111, 0), (_a.Get(), _b.Get()));
        Assert.Equal([1], list);
    }

    [Fact]
    public void An_inner_one_that_throws_is_undone_alone_and_one_that_returns_commits_with_the_outer()
    {
        var sum = new DerivedValue<int>(() => _a.Get() + _b.Get());
        ReactiveScope.Transaction(() =>
        {
            ReactiveScope.Transaction(() => _a.Set(1));
            Assert.Throws<FormatException>(() => ReactiveScope.Transaction(() =>
            {
                _a.Set(2);
                _b.Set(sum.Get());
                throw new FormatException();
            }));
            Assert.Equal(1, sum.Get());
            Meanwhile(() => Assert.Equal(100, _a.Get()));
        });

        Assert.Equal((1, 0), (_a.Get(), _b.Get()));
    }

    [Fact]
    public async Task A_loop_depends_on_what_its_transaction_read_in_the_attempt_that_committed()
    {
        var trigger = new ReactiveVariable<int>(0);
        Runtime.Autorun(() => ReactiveScope.Transaction(() =>
        {
            _runs++;
            _b.Set(_a.Get() > 50 ? trigger.Get() : _a.Get());
            OnFirstRun(() => _a.Set(1));
        }));
        await Flush();
        await Write(trigger, 9);
        Assert.Equal((2, 1), (_runs, _b.Get()));

        await Write(_a, 2);
        Assert.Equal((3, 2), (_runs, _b.Get()));
    }

    [Fact]
    public async Task A_loop_that_feeds_itself_through_a_transaction_is_stopped()
    {
        var loop = Runtime.Autorun(() => ReactiveScope.Transaction(() => _a.Set(_a.Get() + 1)));
        Assert.Contains("never settles", (await Assert.ThrowsAsync<InvalidOperationException>(() => loop.Completion.WaitAsync(Patience))).Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    public async Task A_slow_one_is_not_starved_even_if_each_attempt_reads_something_else(int variables)
    {
        using var done = new CancellationTokenSource();
        var flooded = Enumerable.Range(0, variables).Select(_ => new ReactiveVariable<int>(0)).ToList();
        var current = flooded[0];
        var flood = OnOwnThread(() =>
        {
            while (!done.IsCancellationRequested)
            {
                Volatile.Read(ref current).Update(n => n + 1);
            }
        });

        // Each attempt waits until it has lost, or until it evidently has its turn.
        await OnOwnThread(() => ReactiveScope.Transaction(() =>
        {
            var variable = flooded[++_runs % variables];
            var version = variable.Version;
            Volatile.Write(ref current, variable);
            SpinWait.SpinUntil(() => variable.Node.Head.Version > version || variable.Node.IsReserved || _runs > 8);
            _b.Set(_runs);
        }));
        await done.CancelAsync();
        await flood;

        Assert.Equal(variables == 1 ? 5 : 9, _b.Get());
    }

    [Fact]
    public void What_cannot_be_undone_is_refused_with_the_cure()
    {
        var wrapped = ReactiveObject.Wrap(new UriBuilder());
        Assert.All<Action>(
            [() => Runtime.Autorun(() => { }), () => wrapped.Set(uri => uri.Port, 1), () => ReactiveLoop.OnCleanup(() => { })],
            effect => Assert.Contains("after the transaction", Assert.Throws<InvalidOperationException>(() => ReactiveScope.Transaction(effect)).Message));
        Assert.Throws<NotSupportedException>(() => ReactiveScope.Transaction(Task.Yield));
        Assert.Equal(-1, wrapped.Target.Port);
    }

    private void OnFirstRun(Action action)
    {
        if (_runs == 1)
        {
            Meanwhile(action);
        }
    }
}
