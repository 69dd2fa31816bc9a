namespace ActorReactive.State.Mirrors;

/// <summary>A caller's write, or its wait for the first load. Only the mirror's actor runs or completes it.</summary>
internal abstract class Operation
{
    private OperationQueue? _queue;

    public TimeSpan Deadline { get; private set; }

    public abstract bool IsWrite { get; }

    public bool IsDone { get; private set; }

    /// <summary>What the last run threw. It is reported only once the owner confirms that the run saw the latest data.</summary>
    public Exception? Error { get; set; }

    /// <summary>Keeps the mirror from being collected, and a second one from overtaking this write.</summary>
    public object? Mirror { get; init; }

    public void Admit(OperationQueue queue, TimeSpan deadline) => (_queue, Deadline) = (queue, deadline);

    public abstract void Run(Draft draft);

    public void Complete() => End(Error);

    public void End(Exception? error)
    {
        if (!IsDone)
        {
            IsDone = true;
            _queue?.Release();
            Report(error);
        }
    }

    protected abstract void Report(Exception? error);
}

/// <param name="edit">Null to wait for the first load.</param>
internal sealed class Operation<T>(Func<Draft, T>? edit) : Operation
{
    private readonly TaskCompletionSource<T> _completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private T _result = default!;

    public Task<T> Task => _completion.Task;

    public override bool IsWrite => edit is not null;

    public override void Run(Draft draft) => _result = edit!(draft);

    protected override void Report(Exception? error) => _ = error is null ? _completion.TrySetResult(_result) : _completion.TrySetException(error);
}
