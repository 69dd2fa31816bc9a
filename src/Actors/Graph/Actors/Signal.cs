using ActorReactive.Graph.Store;
using Akka.Actor;
using Akka.Event;

namespace ActorReactive.Graph.Actors;

/// <summary>
/// The way into one actor's mailbox. However often it is used, at most one message of each kind waits there, and the oldest
/// epoch involved is held until the actor has dealt with it. Its own monitor guards it, which saves a lock object per actor.
/// </summary>
internal class Signal(FlushTracker flushes, IActorRef? actor = null)
{
    private Epoch? _pending;
    private long _seenCommit = -1;
    private long _seenEpoch;
    private Kinds _inMailbox;

    [Flags]
    private enum Kinds : byte
    {
        None = 0,
        Change = 1,
        Read = 2,
        Forget = 4,
    }

    /// <summary>Null until the actor has started, and while it is being replaced.</summary>
    public IActorRef? Actor { get; private set; } = actor;

    public bool IsClosed { get; private set; }

    protected FlushTracker Flushes { get; } = flushes;

    protected long NewestCommit { get; private set; }

    public static bool Sends(object message) => KindOf(message) != Kinds.None;

    /// <summary>Sends an <see cref="GraphProtocol.Invalidate"/>, unless the actor has one or has seen that commit.</summary>
    public void Invalidate(ref News news)
    {
        using var lease = Flushes.Join();
        FlushLease.CurrentPass?.NoteEffect(this, lease.Epoch!);
        Invalidate(ref news, lease.Epoch!);
    }

    /// <summary>The same, for a caller with a lease on <paramref name="epoch"/>.</summary>
    public void Invalidate(ref News news, Epoch epoch)
    {
        lock (this)
        {
            // Work that began after this commit covers it, unless an earlier flush has to wait for that work.
            if (news.Commit > _seenCommit || epoch.Id < _seenEpoch)
            {
                NewestCommit = Math.Max(NewestCommit, news.Commit);
                if (MakeDue(epoch, Kinds.Change))
                {
                    Actor!.Tell(news.Message, news.Sender);
                }
            }
        }
    }

    /// <summary>Wakes the actor for a reason other than a commit.</summary>
    public void Wake()
    {
        using var lease = Flushes.Join();
        FlushLease.CurrentPass?.NoteEffect(this, lease.Epoch!);
        Send(WakeUp.Instance, null, lease.Epoch!);
    }

    /// <summary>Sends the message, unless one of its kind is waiting, which then stands for both.</summary>
    public void Send(object message, IActorRef? sender)
    {
        using var lease = Flushes.Join();
        Send(message, sender, lease.Epoch!);
    }

    /// <summary>Names the actor, anew after a crash. If work is due, it gets a message in place of the one that it was not there for.</summary>
    public virtual void Attach(IActorRef? actor)
    {
        lock (this)
        {
            Attach(actor, WakeUp.Instance, null);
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

    /// <summary>Called under the lock.</summary>
    protected void Attach(IActorRef? actor, object missed, IActorRef? sender)
    {
        (Actor, _inMailbox) = (actor, Kinds.None);
        if (_pending is not null && MakeDue(_pending, KindOf(missed)))
        {
            actor!.Tell(missed, sender);
        }
    }

    /// <summary>Called under the lock, on one of this signal's messages. Gives the epoch, with its hold, unless the work was done in the meantime.</summary>
    protected Epoch? Arrived(object message)
    {
        _inMailbox &= ~KindOf(message);
        return TakePending();
    }

    /// <summary>Takes over the work that is due, with its hold, leaving its message to find nothing. Called under the lock.</summary>
    protected Epoch? TakePending()
    {
        var pending = _pending;
        _pending = null;
        return pending;
    }

    /// <summary>Declares that work in the given epoch covers the commits up to <paramref name="commit"/>. Called under the lock.</summary>
    protected void Cover(long commit, long epochId) => (_seenCommit, _seenEpoch) = (commit, epochId);

    private static Kinds KindOf(object message) => message switch
    {
        GraphProtocol.Invalidate or WakeUp => Kinds.Change,
        GraphProtocol.Read => Kinds.Read,
        GraphProtocol.Forget => Kinds.Forget,
        _ => Kinds.None,
    };

    private void Send(object message, IActorRef? sender, Epoch epoch)
    {
        lock (this)
        {
            if (MakeDue(epoch, KindOf(message)))
            {
                Actor!.Tell(message, sender);
            }
        }
    }

    // Returns whether the caller has to send its message.
    private bool MakeDue(Epoch epoch, Kinds kind)
    {
        if (IsClosed)
        {
            return false;
        }

        if (_pending is null || epoch.Id < _pending.Id)
        {
            epoch.Hold();
            _pending?.Release();
            _pending = epoch;
        }

        var isDue = Actor is not null && (_inMailbox & kind) == 0;
        _inMailbox |= isDue ? kind : Kinds.None;
        return isDue;
    }

    /// <summary>Has an actor look at its state: a loop has started or stopped, or a derived value has new inputs.</summary>
    internal sealed class WakeUp : INoSerializationVerificationNeeded, IDeadLetterSuppression
    {
        public static readonly WakeUp Instance = new();
    }
}

/// <summary>A change on its way to any number of actors. They share one message, made when the first needs it.</summary>
internal struct News(Source source, long commit, IActorRef? sender)
{
    public readonly long Commit => commit;

    public readonly IActorRef? Sender => sender;

    public GraphProtocol.Invalidate Message => field ??= new(source is VariableNode variable ? variable.Latest.Version : ((CachedNode)source).Current?.Revision.Version ?? 0)
    {
        Changed = source,
        Commit = commit,
    };
}
