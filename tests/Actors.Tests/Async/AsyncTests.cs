namespace ActorReactive.Tests;

public sealed class AsyncTests : GraphTest
{
    private readonly ReactiveVariable<int> _id = new(1);
    private readonly List<(int Id, TaskCompletionSource<string> Answer, CancellationToken Token)> _loads = [];

    [Fact]
    public async Task A_task_blocks_while_pending_and_its_status_does_not()
    {
        var source = new TaskCompletionSource<int>();
        var values = await Observe(() => source.Task.ToReactive().Get());
        var status = await Observe(() => (source.Task.ToReactive().IsCompleted, ReactiveScope.Current.IsBlocked));
        Assert.Contains("not ready", Assert.Throws<ReactiveException>(() => source.Task.ToReactive().Get()).Message);
        await Change(() => source.SetResult(7));

        Assert.Equal([7], values);
        Assert.Equal([(false, false), (true, false)], status);
    }

    [Fact]
    public async Task A_finished_task_gives_its_outcome_in_the_first_run()
    {
        var error = new FormatException();
        Assert.Equal([7], await Observe(() => Task.FromResult(7).ToReactive().Get()));
        Assert.Same(error, Task.FromException(error).ToReactive().Exception);
        Assert.IsType<TaskCanceledException>(Task.FromCanceled<int>(new(true)).ToReactive().Exception);
        Assert.Null(Task.CompletedTask.ToReactive().Get());
    }

    [Fact]
    public void A_task_reads_as_done_even_before_its_continuations_have_run()
    {
        var source = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        var view = source.Task.ToReactive();
        source.SetResult(7);
        Assert.Equal(7, view.Get());
    }

    [Fact]
    public async Task A_function_is_awaited_until_it_stops_blocking()
    {
        _id.SetValue(new(0, true));
        var (result, failure) = (Runtime.WhenReadyAsync(() => 10 / _id.Get()), Runtime.WhenReadyAsync(() => 10 / (_id.Get() - 2)));
        await Flush();
        Assert.False(result.IsCompleted);
        await Write(_id, 2);

        Assert.Equal(5, await result.WaitAsync(Patience));
        await Assert.ThrowsAsync<DivideByZeroException>(() => failure.WaitAsync(Patience));
    }

    [Fact]
    public async Task A_wait_that_is_cancelled_lets_go_and_one_that_outlives_the_runtime_is_cancelled()
    {
        _id.SetValue(new(0, true));
        using var cancellation = new CancellationTokenSource();
        var cancelled = Runtime.WhenReadyAsync(_id.Get, cancellation.Token);
        await Flush();
        await cancellation.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled.WaitAsync(Patience));
        await Flush();
        Assert.Empty(_id.Node.Ports);

        var orphan = Runtime.WhenReadyAsync(_id.Get);
        await Sys.Terminate().WaitAsync(Patience);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => orphan.WaitAsync(Patience));
    }

    [Fact]
    public async Task A_newer_input_cancels_the_load_and_no_run_pairs_it_with_the_old_result()
    {
        var user = Loader();
        var seen = await Observe(() => (_id.Get(), user.IsLoading, user.GetValue().Result));
        await Change(() => _loads[0].Answer.SetResult("one"));
        await Write(_id, 2);
        await Write(_id, 3);
        await Change(() => _loads[1].Answer.SetResult("two"));
        await Change(() => _loads[2].Answer.SetResult("three"));

        Assert.Equal([(1, true, null), (1, false, "one"), (2, true, "one"), (3, true, "one"), (3, false, "three")], seen);
        Assert.Equal((true, false), (_loads[1].Token.IsCancellationRequested, _loads[2].Token.IsCancellationRequested));
    }

    [Fact]
    public async Task A_failed_load_is_exposed_and_Refresh_tries_again()
    {
        var user = Loader();
        var errors = await Observe(() => user.Exception?.Message);
        await Change(() => _loads[0].Answer.SetException(new FormatException("bad")));
        Assert.Throws<ReactiveException>(user.Get);
        await Change(user.Refresh);
        await Change(() => _loads[1].Answer.SetResult("one"));

        Assert.Equal([null, "bad", null, null], errors);
        Assert.Equal("one", user.Get());
    }

    [Fact]
    public async Task Loading_happens_only_while_observed_and_a_current_result_is_not_loaded_again()
    {
        var user = Loader();
        await Write(_id, 2);
        Assert.Empty(_loads);

        var loop = Runtime.Autorun(() => user.Get());
        await Flush();
        await Change(loop.Dispose);
        Assert.True(Assert.Single(_loads).Token.IsCancellationRequested);

        var awaited = user.GetAsync();
        await Flush();
        _loads[1].Answer.SetResult("two");
        Assert.Equal("two", await awaited.WaitAsync(Patience));
        await Flush();
        Assert.Equal(["two"], await Observe(user.Get));
        Assert.Equal(2, _loads.Count);
    }

    [Fact]
    public async Task A_load_whose_input_is_still_loading_waits_for_it()
    {
        var user = Loader();
        var length = new AsyncDerivedValue<int>(Runtime, async _ =>
        {
            var name = user.Get();
            await Task.Yield();
            return name.Length;
        });
        var awaited = length.GetAsync();
        await Flush();
        Assert.Equal((true, null), (length.IsLoading, length.Exception));
        _loads[0].Answer.SetResult("four");

        Assert.Equal(4, await awaited.WaitAsync(Patience));
    }

    private AsyncDerivedValue<string> Loader() => new(Runtime, token =>
    {
        _loads.Add((_id.Get(), new(), token));
        return _loads[^1].Answer.Task;
    });
}
