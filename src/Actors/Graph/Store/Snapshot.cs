namespace ActorReactive.Graph.Store;

/// <summary>The state as of one commit, readable while it is pinned. Runs that start at the same commit share one.</summary>
internal sealed class Snapshot(long commit)
{
    private const int StrongLimit = 256;

    private int _pins = 1;
    private List<object>? _holders;

    public long Commit { get; } = commit;

    // The links and the holders are guarded by the timeline's lock.
    public Snapshot? Older { get; set; }

    public Snapshot? Newer { get; set; }

    public bool TryPinAgain() => ReferenceCount.TryIncrement(ref _pins);

    public void Unpin()
    {
        if (Interlocked.Decrement(ref _pins) == 0)
        {
            Timeline.Remove(this);
        }
    }

    /// <summary>Notes that <paramref name="source"/> keeps an old value for this snapshot.</summary>
    public void AddHolder(Source source)
    {
        // A run that never returns must not keep alive every variable that is written after it began.
        _holders ??= [];
        if (_holders.Count > StrongLimit && _holders.Count == _holders.Capacity)
        {
            _holders.RemoveAll(holder => holder is WeakReference { IsAlive: false });
            _holders.EnsureCapacity(_holders.Count * 2);
        }

        _holders.Add(_holders.Count < StrongLimit ? source : new WeakReference(source));
    }

    public void ReleaseHolders()
    {
        if (_holders is null)
        {
            return;
        }

        foreach (var holder in _holders)
        {
            (holder as Source ?? (Source?)((WeakReference)holder).Target)?.Release(this);
        }

        _holders = null;
    }
}
