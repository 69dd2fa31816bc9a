namespace ActorReactive.Graph.Actors;

/// <summary>One runtime's epochs. New writes join the open epoch, so a flush ends however busy other threads are.</summary>
internal sealed class FlushTracker
{
    private readonly Lock _gate = new();
    private volatile Epoch _open;

    public FlushTracker() => _open = new(this, 1, holds: 1);

    /// <summary>The epoch of the work that this thread is doing for this runtime, if any.</summary>
    public Epoch? OfThread => FlushLease.CurrentEpoch is { } epoch && epoch.Tracker == this ? epoch : null;

    /// <summary>Leases the epoch of the work that this thread is doing, or else the open one.</summary>
    public FlushLease Join() => new(OfThread is null ? HoldOpen() : null, FlushLease.CurrentPass);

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
