using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Actors;

/// <summary>
/// Counts the unfinished work begun between two flush requests, and whatever that work causes. An epoch holds
/// the next one, so holding an epoch holds back its flush and every later one. Code outside this folder holds one only by a <see cref="FlushLease"/>.
/// </summary>
internal sealed class Epoch(FlushTracker tracker, long id, int holds)
{
    private int _holds = holds;
    private long _closedAt = long.MaxValue;
    private TaskCompletionSource? _drained;
    private Epoch? _next;
    private volatile bool _isOldest = id == 1;

    public FlushTracker Tracker { get; } = tracker;

    public long Id { get; } = id;

    /// <summary>The latest commit when the flush was requested.</summary>
    public long ClosedAt => Volatile.Read(ref _closedAt);

    /// <summary>Whether every earlier epoch has drained.</summary>
    public bool IsOldest => _isOldest;

    public bool TryHold() => ReferenceCount.TryIncrement(ref _holds);

    /// <summary>For a caller that already holds the epoch.</summary>
    public void Hold() => Interlocked.Increment(ref _holds);

    public void Release()
    {
        for (var epoch = this; epoch is not null && Interlocked.Decrement(ref epoch._holds) == 0; epoch = Interlocked.Exchange(ref epoch._next, null))
        {
            epoch._next!._isOldest = true;
            epoch._drained!.SetResult();
        }
    }

    /// <summary>Returns the task of the flush. The caller then releases the hold that kept the epoch open.</summary>
    public Task Close(Epoch next)
    {
        (_next, _drained) = (next, new(TaskCreationOptions.RunContinuationsAsynchronously));
        Volatile.Write(ref _closedAt, Timeline.Now);
        return _drained.Task;
    }
}
