using ActorReactive.Data.Changes;

namespace ActorReactive.Data.Queries;

/// <summary>
/// Whether anyone wants a query. A reader subscribes only after its run, and a run outside any page or loop never does,
/// so to have asked counts for a while too. Thread-safe.
/// </summary>
internal sealed class Interest(QueryCount count)
{
    /// <summary>How long an unwanted answer is kept, if no write outdates it. A blocked run drops its later reads, and soon wants them again.</summary>
    public const int LingerMilliseconds = 2000;

    private readonly Lock _lock = new();
    private bool _isObserved;
    private bool _isWanted;
    private bool _hasEnded;
    private long _since;

    public bool IsWanted => _isWanted;

    /// <summary>The latest commit when it was last asked with nobody watching. Whoever asks then has no old frame, so can wait for a current answer.</summary>
    public long AskedAfter { get; private set; }

    public void Asked()
    {
        lock (_lock)
        {
            AskedAfter = _isObserved ? AskedAfter : ChangeFeed.LastCommit;
            Want(true);
        }
    }

    public void Observed(bool isObserved)
    {
        lock (_lock)
        {
            Want(_isObserved = isObserved);
        }
    }

    /// <summary>Ends it if it is unwanted, and either has lingered or must not.</summary>
    public bool TryEnd(long now, bool mayLinger)
    {
        if (_isObserved)
        {
            return false;
        }

        lock (_lock)
        {
            return !_isObserved && (now - _since > LingerMilliseconds || (!_isWanted && !mayLinger)) && End();
        }
    }

    /// <summary>Returns true.</summary>
    public bool End()
    {
        lock (_lock)
        {
            Want(false);
            return _hasEnded = true;
        }
    }

    private void Want(bool isWanted)
    {
        _since = Environment.TickCount64;
        if (_isWanted != isWanted && !_hasEnded)
        {
            _isWanted = isWanted;
            count.Add(isWanted ? 1 : -1);
        }
    }
}
