using ActorReactive.Pages.Sessions;
using Akka.Actor;

namespace ActorReactive.Graph;

/// <summary>
/// The way to invalidate one actor. However often it is raised, at most one <see cref="GraphProtocol.Invalidate"/>
/// is in that actor's mailbox, and the oldest epoch involved is held until the actor has dealt with it.
/// Its own monitor guards it, which saves a lock object per actor.
/// </summary>
internal class Signal(FlushTracker flushes, IActorRef? target = null)
{
    private static readonly GraphProtocol.Invalidate Invalidate = new(0);

    private IActorRef? _target = target;
    private Epoch? _pending;
    private long _newestCommit;
    private long _seenCommit = -1;
    private long _seenEpoch;
    private bool _inMailbox;

    public bool IsClosed { get; private set; }

    protected FlushTracker Flushes { get; } = flushes;

    /// <summary>Reports a change made by <paramref name="commit"/>.</summary>
    public void Raise(long commit)
    {
        var epoch = HoldForCaller();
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
        var epoch = held ?? HoldForCaller();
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
            return TakePending();
        }
    }

    /// <summary>For an actor that passes changes on: returns the newest commit reported, and ignores those up to it from now on.</summary>
    public long BeginRelay(Epoch epoch)
    {
        lock (this)
        {
            Cover(_newestCommit, epoch.Id);
            return _newestCommit;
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
            IsClosed = true;
            TakePending()?.Release();
        }
    }

    /// <summary>Takes over the work that is due, leaving its message to find nothing. Called under the lock.</summary>
    protected Epoch? TakePending()
    {
        var pending = _pending;
        _pending = null;
        return pending;
    }

    /// <summary>Declares that work in the given epoch covers the commits up to <paramref name="commit"/>. Called under the lock.</summary>
    protected void Cover(long commit, long epochId) => (_seenCommit, _seenEpoch) = (commit, epochId);

    private Epoch HoldForCaller()
    {
        var epoch = Flushes.Hold();
        RunContext.Active?.Pass?.NoteEffect(this, epoch);
        return epoch;
    }

    private void Wake(Epoch epoch)
    {
        if (!IsClosed && (_pending is null || epoch.Id < _pending.Id))
        {
            epoch.Hold();
            _pending?.Release();
            _pending = epoch;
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
