using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>
/// The tasks and threads that an implicit batch starts after a write. They wait for its commit when they first touch the
/// graph. The batch may be waiting for them in turn, so after a short while they commit its writes so far themselves.
/// </summary>
internal sealed class StartedWork(WriteBatch batch, ImplicitBatch owner) : AsyncFlow
{
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(250);

    private volatile WriteBatch? _batch = batch;
    private volatile ImplicitBatch? _owner = owner;
    private int _waiters;

    public bool IsWaiting => _batch is not null;

    protected override bool IsOver => !IsWaiting;

    public void Release()
    {
        lock (this)
        {
            (_batch, _owner) = (null, null);
            if (_waiters > 0)
            {
                Monitor.PulseAll(this);
            }
        }
    }

    protected override void OnTouch(Source? source)
    {
        if (_batch is not { } batch || _owner is not { } owner || (source is VariableNode variable && IsUnwritten(batch, variable)) || AwaitRelease())
        {
            return;
        }

        // The commit below enters the graph too.
        ThreadFlags.IsInWatchedFlow = false;
        if (!Monitor.TryEnter(batch, Grace))
        {
            // It is inside a batch or a transaction that its author did ask for, which must stay whole.
            owner.Log.WorkOvertookBatch();
            Release();
            return;
        }

        try
        {
            if (IsWaiting)
            {
                owner.CommitEarly(batch);
                Release();
            }
        }
        finally
        {
            Monitor.Exit(batch);
        }
    }

    private bool IsUnwritten(WriteBatch batch, VariableNode variable)
    {
        if (!Monitor.TryEnter(batch))
        {
            return false;
        }

        var isUnwritten = !IsWaiting || batch.Writes.Find(variable) is null;
        Monitor.Exit(batch);
        return isUnwritten;
    }

    private bool AwaitRelease()
    {
        lock (this)
        {
            _waiters++;
            var isReleased = !IsWaiting || Monitor.Wait(this, Grace);
            _waiters--;
            return isReleased;
        }
    }
}
