namespace ActorReactive.Data.Queries;

/// <summary>How many queries the process has that someone reads. Thread-safe.</summary>
internal sealed class QueryCount
{
    private readonly ReactiveDependency _room = new(name: "room for a live query");
    private int _count;
    private bool _isAwaited;

    public int Count => Volatile.Read(ref _count);

    /// <summary>If there is no room, the current run depends on there being some.</summary>
    public bool HasRoom(int most)
    {
        if (Count < most)
        {
            return true;
        }

        _room.Depend();
        Interlocked.Exchange(ref _isAwaited, true);
        return Count < most;
    }

    public void Add(int change)
    {
        Interlocked.Add(ref _count, change);
        if (change < 0 && Interlocked.Exchange(ref _isAwaited, false))
        {
            ThreadPool.UnsafeQueueUserWorkItem(static room => room.Changed(), _room, preferLocal: false);
        }
    }
}
