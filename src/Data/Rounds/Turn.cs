namespace ActorReactive.Data.Rounds;

/// <summary>One turn of a lane's loop. It holds the runtime's flush for a while, so that a test which flushes sees the turn's answers. Thread-safe.</summary>
internal sealed class Turn : IDisposable
{
    private readonly FlushHold _hold;
    private readonly Timer _timer;

    public Turn(ReactiveRuntime runtime, TimeSpan longest)
    {
        _hold = runtime.HoldFlush();
        using var detached = ExecutionContext.SuppressFlow();
        _timer = new(static hold => ((FlushHold)hold!).Dispose(), _hold, longest, Timeout.InfiniteTimeSpan);
    }

    /// <summary>Commits the writes as one batch.</summary>
    public void Publish(Action writes) => _hold.Batch(writes);

    /// <summary>Lets the flush go. It can still publish.</summary>
    public void Dispose()
    {
        _timer.Dispose();
        _hold.Dispose();
    }
}
