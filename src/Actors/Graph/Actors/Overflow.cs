namespace ActorReactive.Graph.Actors;

/// <summary>Feeds a long burst of work to the thread pool a slice at a time, so that whatever else becomes due waits for one slice and not for all.</summary>
internal sealed class Overflow : IThreadPoolWorkItem
{
    /// <summary>How much may be in the pool's queue at once.</summary>
    public const int Slice = 128;

    private readonly Queue<IThreadPoolWorkItem> _waiting = [];
    private bool _isQueued;

    public void Add(IThreadPoolWorkItem work)
    {
        lock (_waiting)
        {
            _waiting.Enqueue(work);
            QueueSelf();
        }
    }

    public void Execute()
    {
        lock (_waiting)
        {
            _isQueued = false;
            for (var i = 0; i < Slice && _waiting.TryDequeue(out var work); i++)
            {
                ThreadPool.UnsafeQueueUserWorkItem(work, preferLocal: false);
            }

            QueueSelf();
        }
    }

    private void QueueSelf()
    {
        if (!_isQueued && _waiting.Count > 0)
        {
            _isQueued = true;
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }
    }
}
