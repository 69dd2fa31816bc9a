namespace ActorReactive.Graph;

/// <summary>One runtime's epochs. New writes join the open epoch, so a flush ends however busy other threads are.</summary>
internal sealed class FlushTracker
{
    private readonly Lock _gate = new();
    private volatile Epoch _open;

    public FlushTracker() => _open = new(this, 1, holds: 1);

    /// <summary>Holds the epoch of the work that this thread is doing, or else the open one.</summary>
    public Epoch Hold() => RunContext.Active?.Epoch is { } inherited && inherited.Tracker == this && inherited.TryHold() ? inherited : HoldOpen();

    public Epoch HoldOpen()
    {
        while (true)
        {
            var open = _open;
            if (open.TryHold())
            {
                return open;
            }
        }
    }

    public Task FlushAsync()
    {
        Epoch closing;
        Task drained;
        lock (_gate)
        {
            closing = _open;

            // One hold for being open, and one for the epoch before it.
            var next = new Epoch(this, closing.Id + 1, holds: 2);
            drained = closing.Close(next);
            _open = next;
        }

        closing.Release();
        return drained;
    }
}
