namespace ActorReactive.Data.Rounds;

/// <summary>Bounds the connections that lanes hold. Slow lanes can have only half, so they never keep the others waiting. Thread-safe.</summary>
internal sealed class Connections(int most) : IDisposable
{
    private readonly SemaphoreSlim _all = new(most);
    private readonly SemaphoreSlim _slow = new(most / 2);
    private volatile bool _isDisposed;

    /// <summary>Waits for a turn, and gives what ends it.</summary>
    public async Task<Action> TakeAsync(bool isSlow, CancellationToken stopping)
    {
        await (isSlow ? _slow.WaitAsync(stopping) : Task.CompletedTask).ConfigureAwait(false);
        await _all.WaitAsync(stopping).ConfigureAwait(false);
        return () =>
        {
            if (!_isDisposed)
            {
                _all.Release();
                _ = isSlow ? _slow.Release() : 0;
            }
        };
    }

    public void Dispose()
    {
        _isDisposed = true;
        _all.Dispose();
        _slow.Dispose();
    }
}
