using Akka.Actor;

namespace ActorReactive.Graph;

/// <summary>
/// The way to invalidate one actor. However often it is raised, at most one <see cref="GraphProtocol.Invalidate"/>
/// is in that actor's mailbox, and the oldest epoch involved is held until the actor has dealt with it.
/// Its own monitor guards it: there is one per actor, and a lock object would add a third to its size.
/// </summary>
internal sealed class Signal(FlushTracker flushes, IActorRef? target = null)
{
    private const int LatePassLimit = 8;
    private static readonly GraphProtocol.Invalidate Invalidate = new(0);

    private IActorRef? _target = target;
    private Epoch? _pending;
    private long _newestCommit;
    private long _seenCommit = -1;
    private long _seenEpoch;
    private long _newestCause;
    private byte _latePasses;
    private bool _inMailbox;
    private bool _closed;

    /// <summary>Reports a change made by <paramref name="commit"/>.</summary>
    public void Raise(long commit)
    {
        var epoch = flushes.Hold();
        Raise(commit, epoch);
        epoch.Release();
    }

    /// <summary>Reports a change, for a caller that holds <paramref name="epoch"/>.</summary>
    public void Raise(long commit, Epoch epoch)
    {
        lock (this)
        {
            // Work that began after this commit covers it, unless an earlier flush has to wait for that work.
            if (commit > _seenCommit || epoch.Id < _seenEpoch)
            {
                _newestCommit = Math.Max(_newestCommit, commit);
                Wake(epoch);
            }
        }
    }

    /// <summary>Wakes the actor for a reason other than a commit.</summary>
    public void Nudge(Epoch? held = null)
    {
        var epoch = held ?? flushes.Hold();
        lock (this)
        {
            Wake(epoch);
        }

        if (held is null)
        {
            epoch.Release();
        }
    }

    /// <summary>Called on the message. Returns the held epoch, or null if the work was done in the meantime.</summary>
    public Epoch? Take()
    {
        lock (this)
        {
            _inMailbox = false;
            return Interlocked.Exchange(ref _pending, null);
        }
    }

    /// <summary>For an actor that passes changes on: returns the newest commit reported, and ignores those up to it from now on.</summary>
    public long BeginRelay(Epoch epoch)
    {
        lock (this)
        {
            _seenEpoch = epoch.Id;
            return _seenCommit = _newestCommit;
        }
    }

    /// <summary>For an actor that is about to pin a snapshot and check all that it read. Returns the epoch for that work, held.</summary>
    public Epoch BeginPass(Epoch? held)
    {
        held?.Hold();
        var epoch = held ?? flushes.Hold();
        lock (this)
        {
            if (Interlocked.Exchange(ref _pending, null) is { } pending)
            {
                (pending.Id < epoch.Id ? epoch : pending).Release();
                epoch = pending.Id < epoch.Id ? pending : epoch;
            }

            // A computation that feeds itself while other threads keep writing would hold one epoch for ever.
            if (epoch.Id != _seenEpoch)
            {
                _latePasses = 0;
            }
            else if (_latePasses >= LatePassLimit)
            {
                var late = epoch;
                epoch = flushes.HoldOpen();
                late.Release();
                _latePasses = 0;
            }

            (_seenCommit, _seenEpoch) = (Timeline.Now, epoch.Id);
            return epoch;
        }
    }

    /// <summary>Notes the newest outside write that a run saw, and returns whether it is news. Called on the actor's thread.</summary>
    public bool NoteCause(long cause, Epoch epoch)
    {
        if (cause <= _newestCause)
        {
            return false;
        }

        _newestCause = cause;
        _latePasses += (byte)(cause > epoch.ClosedAt && _latePasses < LatePassLimit ? 1 : 0);
        return true;
    }

    /// <summary>Ignores changes until the next <see cref="BeginPass"/>.</summary>
    public void Mute()
    {
        lock (this)
        {
            (_seenCommit, _seenEpoch) = (long.MaxValue, 0);
        }
    }

    /// <summary>Names the actor, anew after a crash, and repeats a message that its predecessor may have lost.</summary>
    public void Attach(IActorRef? actor)
    {
        lock (this)
        {
            (_target, _inMailbox) = (actor, false);
            Send();
        }
    }

    public void Close()
    {
        lock (this)
        {
            _closed = true;
            Interlocked.Exchange(ref _pending, null)?.Release();
        }
    }

    private void Wake(Epoch epoch)
    {
        if (!_closed && (_pending is null || epoch.Id < _pending.Id))
        {
            epoch.Hold();
            Interlocked.Exchange(ref _pending, epoch)?.Release();
            Send();
        }
    }

    private void Send()
    {
        if (_pending is not null && !_inMailbox && _target is not null)
        {
            _inMailbox = true;
            _target.Tell(Invalidate, ActorRefs.NoSender);
        }
    }
}
