using ActorReactive.Graph.Store;
using Akka.Actor;
using Akka.Event;

namespace ActorReactive.Graph.Actors;

/// <summary>
/// The way into one actor's mailbox. However often it is used, at most one message of each kind waits there, and the oldest
/// epoch involved is held until the actor has dealt with it. A spin lock guards it, which costs half of what a monitor does.
/// It is not reentrant, so a message is sent only once the lock is let go: some dispatchers run the receiver on the spot.
/// </summary>
internal class Signal(FlushTracker flushes, IActorRef? actor = null)
{
    private Epoch? _pending;
    private long _seenCommit = -1;
    private long _seenEpoch;
    private Kinds _inMailbox;
    private SpinLock _lock = new(enableThreadOwnerTracking: false);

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

    /// <summary>What a new actor is sent if work is due. Read under the lock.</summary>
    protected virtual (object Message, IActorRef? Sender) Missed => (WakeUp.Instance, null);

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
        IActorRef? receiver = null;
        using (Lock())
        {
            // Work that began after this commit covers it, unless an earlier flush has to wait for that work.
            if (news.Commit > _seenCommit || epoch.Id < _seenEpoch)
            {
                NewestCommit = Math.Max(NewestCommit, news.Commit);
                receiver = MakeDue(epoch, Kinds.Change);
            }
        }

        receiver?.Tell(news.Message, news.Sender);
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
    public void Attach(IActorRef? actor)
    {
        IActorRef? receiver;
        (object Message, IActorRef? Sender) missed;
        using (Lock())
        {
            (Actor, _inMailbox, missed) = (actor, Kinds.None, Missed);
            receiver = _pending is null ? null : MakeDue(_pending, missed.Message);
        }

        receiver?.Tell(missed.Message, missed.Sender);
    }

    public void Close()
    {
        using (Lock())
        {
            IsClosed = true;
            TakePending()?.Release();
        }
    }

    protected Locked Lock() => new(ref _lock);

    /// <summary>Called under the lock. Gives the actor that the caller has to send the message to, if it has to.</summary>
    protected IActorRef? MakeDue(Epoch epoch, object message) => MakeDue(epoch, KindOf(message));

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
        IActorRef? receiver;
        using (Lock())
        {
            receiver = MakeDue(epoch, message);
        }

        receiver?.Tell(message, sender);
    }

    private IActorRef? MakeDue(Epoch epoch, Kinds kind)
    {
        if (IsClosed)
        {
            return null;
        }

        if (_pending is null || epoch.Id < _pending.Id)
        {
            epoch.Hold();
            _pending?.Release();
            _pending = epoch;
        }

        var isDue = Actor is not null && (_inMailbox & kind) == 0;
        _inMailbox |= isDue ? kind : Kinds.None;
        return isDue ? Actor : null;
    }

    /// <summary>Holds the lock until it is disposed.</summary>
    protected readonly ref struct Locked
    {
        private readonly ref SpinLock _held;

        public Locked(ref SpinLock gate)
        {
            var isTaken = false;
            gate.Enter(ref isTaken);
            _held = ref gate;
        }

        public void Dispose() => _held.Exit(useMemoryBarrier: false);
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
