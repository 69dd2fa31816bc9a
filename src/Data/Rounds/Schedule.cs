namespace ActorReactive.Data.Rounds;

/// <summary>When a lane takes its next turn: at once for a new query, and at a bounded rate for commits. Thread-safe, with one waiter.</summary>
internal sealed class Schedule(Func<Turn> newTurn, TimeSpan interval)
{
    private const int TurnsWithoutWaiting = 2;

    private readonly Lock _lock = new();
    private TaskCompletionSource? _woken;
    private Turn? _next;
    private int _commits;
    private bool _isUrgent;
    private bool _isPaused;
    private bool _isClosed;
    private long _paidUntil;
    private long _notBefore;

    /// <summary>While the database is away, nothing hurries the next turn and no flush waits for it.</summary>
    public void Pause(bool isPaused)
    {
        lock (_lock)
        {
            _isPaused = isPaused;
            if (isPaused)
            {
                _next?.Dispose();
            }
        }
    }

    public void Commit() => Wake(isUrgent: false);

    public void Hurry() => Wake(isUrgent: true);

    public void Close()
    {
        lock (_lock)
        {
            _isClosed = true;
            _next?.Dispose();
        }
    }

    /// <summary>Waits for work, but no longer than <paramref name="most"/>.</summary>
    public async Task<Turn> NextAsync(TimeSpan most, CancellationToken stopping)
    {
        var deadline = Environment.TickCount64 + (long)most.TotalMilliseconds;
        while (true)
        {
            Task woken;
            long wait;
            lock (_lock)
            {
                wait = (_isPaused ? deadline : _isUrgent ? 0 : _commits > 0 ? _notBefore : deadline) - Environment.TickCount64;
                if (wait <= 0)
                {
                    return Take();
                }

                woken = (_woken = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }

            await woken.WaitAsync(TimeSpan.FromMilliseconds(wait), stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            stopping.ThrowIfCancellationRequested();
        }
    }

    // A writer that waits to see each commit gains nothing from a long pause, so only commits that pile up pay in full.
    private Turn Take()
    {
        if (_commits > 0)
        {
            var price = (long)interval.TotalMilliseconds / (_commits > 1 ? 1 : 4);
            _paidUntil = Math.Max(_paidUntil, Environment.TickCount64) + price;
            _notBefore = _paidUntil - (TurnsWithoutWaiting * price);
        }

        var turn = _next ?? newTurn();
        (_next, _commits, _isUrgent) = (null, 0, false);
        return turn;
    }

    private void Wake(bool isUrgent)
    {
        lock (_lock)
        {
            var isNews = isUrgent || _commits++ == 0;
            _isUrgent |= isUrgent;
            if (isNews && !_isPaused && !_isClosed)
            {
                _next ??= newTurn();
                _woken?.TrySetResult();
            }
        }
    }
}
