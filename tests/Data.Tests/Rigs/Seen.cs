namespace ActorReactive.Data.Tests;

/// <summary>A reader in a scope of its own, and the outcome of each of its runs that did not block.</summary>
internal sealed class Seen<T> : IDisposable
{
    private readonly List<ReactiveValue<T>> _outcomes = [];
    private readonly ReactiveLoop _loop;
    private readonly IDisposable _scope;
    private TaskCompletionSource _added = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Seen(ReactiveRuntime runtime, IDisposable scope, Func<T> read) => (_scope, _loop) = (scope, runtime.Autorun(() =>
    {
        if (ReactiveValue.Capture(read) is { Blocking: false } outcome)
        {
            lock (_outcomes)
            {
                _outcomes.Add(outcome);
            }

            Interlocked.Exchange(ref _added, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
        }
    }));

    public ReactiveValue<T>[] Outcomes
    {
        get
        {
            lock (_outcomes)
            {
                return [.. _outcomes];
            }
        }
    }

    public T[] All => Array.ConvertAll(Outcomes, outcome => outcome.Get());

    public T Last => Outcomes[^1].Get();

    public Task UntilAsync(T expected) => UntilAsync(outcome => outcome.Exception is null && Equals(outcome.Result, expected));

    public async Task<Exception> FailureAsync()
    {
        await UntilAsync(outcome => outcome.Exception is not null);
        return Outcomes.Last(outcome => outcome.Exception is not null).Exception;
    }

    public async Task UntilAsync(Func<ReactiveValue<T>, bool> isRight)
    {
        using var limit = new CancellationTokenSource(App.Patience);
        for (var added = _added.Task; Outcomes is not [.., var last] || !isRight(last); added = Volatile.Read(ref _added).Task)
        {
            await added.WaitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Assert.False(limit.IsCancellationRequested, $"The reader saw only: {string.Join(" | ", Outcomes.TakeLast(10))}");
        }
    }

    public void Dispose()
    {
        _loop.Dispose();
        _scope.Dispose();
    }
}
