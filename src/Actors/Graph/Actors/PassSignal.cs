using ActorReactive.Graph.Store;
using Akka.Actor;

namespace ActorReactive.Graph.Actors;

/// <summary>
/// The signal of a loop or a page, which works in passes: pin a snapshot, check what fired, run. It decides which
/// flush has to wait for the work that a pass causes. Its own members are used only on the actor's thread.
/// </summary>
internal sealed class PassSignal(FlushTracker flushes, IActorRef? actor) : Signal(flushes, actor)
{
    private const int LatePassLimit = 32;
    private const int FirstSweep = 64;

    private HashSet<Signal>? _effects;
    private long _effectsEpoch;
    private long _lateEpoch;
    private int _latePasses;

    /// <summary>Called on one of this signal's messages. The lease is empty if the work was done in the meantime.</summary>
    public FlushLease Take(object message)
    {
        using (Lock())
        {
            return Arrived(message) is { } epoch ? new(epoch, this) : default;
        }
    }

    /// <summary>Called before pinning the snapshot. Leases the epoch for the pass and what it causes.</summary>
    public FlushLease BeginPass()
    {
        Epoch? held;
        using (Lock())
        {
            // The oldest of the thread's own epoch, the one that is due and the open one.
            var own = Flushes.OfThread;
            held = TakePending();
            if (own?.Id <= held?.Id)
            {
                held!.Release();
                held = null;
            }

            // A computation that feeds itself while other threads keep writing would hold one epoch for ever.
            if ((held ?? own) is not { } epoch || (epoch.Id <= _lateEpoch && _latePasses >= LatePassLimit))
            {
                held?.Release();
                held = Flushes.HoldOpen();
            }

            Cover(Timeline.Now, (held ?? own)!.Id);
        }

        var lease = new FlushLease(held, this);
        MoveEffectsTo(lease.Epoch!);
        return lease;
    }

    /// <summary>Notes that the pass was led to by a write from outside that no earlier pass saw.</summary>
    public void NoteNews(long origin)
    {
        if (FlushLease.CurrentEpoch is { } epoch && origin > epoch.ClosedAt)
        {
            _latePasses = epoch.Id == _lateEpoch ? _latePasses + 1 : 1;
            _lateEpoch = epoch.Id;
        }
    }

    /// <summary>Notes that a pass woke <paramref name="effect"/>, in case news for an earlier flush is still on its way here.</summary>
    public void NoteEffect(Signal effect, Epoch epoch)
    {
        if (epoch.Tracker != Flushes || epoch.IsOldest)
        {
            return;
        }

        _effectsEpoch = Math.Max(_effectsEpoch, epoch.Id);
        if ((_effects ??= []).Add(effect) && _effects.Count > FirstSweep && _effects.Count == _effects.Capacity)
        {
            _effects.RemoveWhere(signal => signal.IsClosed);
            _effects.EnsureCapacity(_effects.Count * 2);
        }
    }

    /// <summary>Ignores changes until the next <see cref="BeginPass"/>.</summary>
    public void Mute()
    {
        using (Lock())
        {
            Cover(long.MaxValue, 0);
        }
    }

    // A pass for a later flush may already have done this epoch's work, so this epoch must wait for what that pass caused.
    private void MoveEffectsTo(Epoch epoch)
    {
        var isOldest = epoch.IsOldest;
        if (_effects is not null && epoch.Id < _effectsEpoch)
        {
            _effectsEpoch = epoch.Id;
            foreach (var effect in _effects)
            {
                effect.Send(WakeUp.Instance, null);
            }
        }

        if (isOldest)
        {
            (_effects, _effectsEpoch) = (null, 0);
        }
    }
}
