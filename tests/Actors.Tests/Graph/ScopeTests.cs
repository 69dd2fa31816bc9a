namespace ActorReactive.Tests;

public sealed class ScopeTests : GraphTest
{
    private readonly ReactiveVariable<int> _a = new(1);
    private readonly ReactiveVariable<int> _b = new(2);

    [Fact]
    public async Task Only_a_run_is_an_active_scope()
    {
        Assert.False(ReactiveScope.IsActive);
        Assert.Null(ReactiveScope.Current);
        ReactiveScope.Block();
        ReactiveScope.Batch(() => Assert.False(ReactiveScope.IsActive));
        Assert.Equal([(true, false)], await Observe(() => (ReactiveScope.IsActive, ReactiveScope.Untracked(() => ReactiveScope.IsActive))));
    }

    [Fact]
    public async Task An_untracked_read_is_fresh_but_adds_no_dependency()
    {
        var doubled = new DerivedValue<int>(() => _b.Get() * 2);
        var seen = await Observe(() => (_a.Get(), ReactiveScope.Untracked(doubled.Get)));
        await Write(_b, 3);
        await Write(_a, 5);

        Assert.Equal([(1, 4), (5, 6)], seen);
    }

    [Fact]
    public void A_scope_records_each_source_once_and_a_nested_one_keeps_its_own()
    {
        var many = Enumerable.Range(0, 20).Select(value => new ReactiveVariable<int>(value)).ToList();
        ReactiveScope inner = null;
        var outer = ReactiveScope.Track(() =>
        {
            _a.Get();
            inner = ReactiveScope.Track(() =>
            {
                _b.Get();
                ReactiveScope.Block();
            });
            many.Concat(many).Append(_a).ToList().ForEach(variable => variable.Get());
        });

        Assert.Equal(many.Prepend(_a).Select(variable => variable.CurrentVersion), outer.Dependencies);
        Assert.Equal([_b.CurrentVersion], inner.Dependencies);
        Assert.Equal((false, true), (outer.IsBlocked, inner.IsBlocked));
    }

    [Fact]
    public void A_non_blocking_child_passes_up_its_dependencies_but_not_its_flag()
    {
        _a.SetValue(new(7, true));
        var scope = ReactiveScope.Track(() => Assert.Equal(new(7, true), ReactiveScope.NonBlocking(() => ReactiveValue.Capture(_a.Get))));

        Assert.False(scope.IsBlocked);
        Assert.Equal([_a.CurrentVersion], scope.Dependencies);
    }

    [Fact]
    public async Task A_freeze_lasts_one_run()
    {
        var calls = 0;
        var seen = await Observe(() => (ReactiveScope.Freeze("key", () => ++calls + (0 * _a.Get())), ReactiveScope.Freeze("key", () => -1), ReactiveScope.Freeze("other", () => -1)));
        await Write(_a, 5);

        Assert.Equal([(1, 1, -1), (2, 2, -1)], seen);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_pin_lasts_through_blocked_runs_and_then_the_run_repeats_once(bool inDerivedValue)
    {
        var pins = 0;
        _a.SetValue(new(0, true));
        Func<(int, int)> body = () => (ReactiveScope.Pin("key", () => ++pins), _a.Get());
        List<(int, int)> runs = [];
        Func<int> noted = () =>
        {
            runs.Add(body());
            return runs.Count;
        };
        await Observe(inDerivedValue ? new DerivedValue<int>(noted).Get : noted);
        await Change(() => _a.SetValue(new(1, true)));
        await Write(_a, 2);

        Assert.Equal([(1, 0), (1, 1), (1, 2), (2, 2)], runs);
    }

    [Fact]
    public async Task A_pinned_request_is_repeated_once_and_then_only_when_its_input_changes()
    {
        List<TaskCompletionSource<int>> requests = [];
        var seen = await Observe(() => ReactiveScope.Pin("request", () =>
        {
            requests.Add(new(_a.Get()));
            return requests[^1].Task;
        }).ToReactive().Get());
        await Change(() => requests[0].SetResult(10));
        await Change(() => requests[1].SetResult(11));
        Assert.Equal([10, 11], seen);
        Assert.Equal(2, requests.Count);

        await Write(_a, 5);
        Assert.Equal([1, 1, 5], requests.Select(request => request.Task.AsyncState));
    }

    [Fact]
    public async Task A_read_after_an_await_is_credited_to_no_computation()
    {
        var resume = new TaskCompletionSource();
        var elsewhere = ReadAfterAsync();
        Task<bool> inside = null;
        var seen = await Observe(() =>
        {
            resume.TrySetResult();
            inside ??= ReadAfterYieldAsync();
            return _a.Get();
        });

        Assert.Equal((false, false), (await elsewhere, await inside));
        await Write(_b, 3);
        Assert.Equal([1], seen);

        async Task<bool> ReadAfterAsync()
        {
            await resume.Task.ConfigureAwait(false);
            return _b.Get() > 0 && ReactiveScope.IsActive;
        }

        async Task<bool> ReadAfterYieldAsync()
        {
            await Task.Yield();
            return _b.Get() > 0 && ReactiveScope.IsActive;
        }
    }

    [Fact]
    public async Task Concurrent_computations_never_mix_their_dependencies()
    {
        using var together = new Barrier(2);
        await Task.WhenAll(new[] { _a, _b }.Select(variable => OnOwnThread(() => Assert.Equal([variable.CurrentVersion], ReactiveScope.Track(() =>
        {
            Assert.True(together.SignalAndWait(Patience));
            variable.Get();
            Assert.True(together.SignalAndWait(Patience));
        }).Dependencies))));
    }

    [Fact]
    public async Task A_trigger_fires_once_for_any_of_its_versions()
    {
        var calls = 0;
        using var trigger = new ReactiveTrigger(Runtime, () => calls++);
        await Change(() => trigger.Arm(ReactiveScope.Track(() => _ = _a.Get() + _b.Get()).Dependencies));
        Assert.False(trigger.HasFired);
        await Write(_b, 3);
        await Write(_a, 3);

        Assert.Equal((1, true), (calls, trigger.HasFired));
        Assert.Empty(_a.Node.Ports);
        Assert.Throws<InvalidOperationException>(() => trigger.Arm());
    }

    [Fact]
    public async Task A_trigger_fires_at_once_for_an_old_version_and_never_after_it_is_disposed()
    {
        List<string> fired = [];
        ReactiveTrigger old = new(Runtime, () => fired.Add("old")), closed = new(Runtime, () => fired.Add("closed"));
        var version = _a.CurrentVersion;
        await Change(() => closed.Arm(version));
        closed.Dispose();
        closed.Dispose();
        _a.Set(5);
        await Change(() => old.Arm(version));

        Assert.Equal(["old"], fired);
    }

    [Fact]
    public async Task A_custom_dependency_makes_outside_state_reactive_and_connects_only_while_read()
    {
        List<string> tasks = [], seen = [];
        CancellationTokenSource connection = null;
        var dependency = new ReactiveDependency(() => connection = new());
        var loop = Runtime.Autorun(() =>
        {
            dependency.Depend();
            seen.Add(string.Join(' ', tasks));
        });
        await Flush();
        foreach (var task in new[] { "wash", "dry" })
        {
            tasks.Add(task);
            await Change(dependency.Changed);
        }

        Assert.Equal(["", "wash", "wash dry"], seen);
        Assert.True(connection.Token.CanBeCanceled);
        await Change(loop.Dispose);
        Assert.Throws<ObjectDisposedException>(() => connection.Token);
    }
}
