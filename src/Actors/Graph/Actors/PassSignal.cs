using Akka.Actor;

namespace ActorReactive.Graph;

/// <summary>
/// The signal of a loop or a page, which works in passes: pin a snapshot, check what was read, run. It decides which
/// flush has to wait for the work that a pass causes. Its own members are used only on the actor's thread.
/// </summary>
internal sealed class PassSignal(FlushTracker flushes, IActorRef? target = null) : Signal(flushes, target)
{
    private const int LatePassLimit = 32;
    private const int FirstSweep = 64;

    private HashSet<Signal>? _effects;
    private long _effectsEpoch;
    private long _newestCause;
    private long _lateEpoch;
    private int _latePasses;

    /// <summary>Called before pinning the snapshot. Returns the epoch for the pass and what it causes, held.</summary>
    /// <param name="held">The epoch that the caller holds, if any.</param>
    public Epoch BeginPass(Epoch? held)
    {
        held?.Hold();
        var epoch = held ?? Flushes.Hold();
        lock (this)
        {
            if (TakePending() is { } pending)
            {
                (pending.Id < epoch.Id ? epoch : pending).Release();
                epoch = pending.Id < epoch.Id ? pending : epoch;
            }

            // A computation that feeds itself while other threads keep writing would hold one epoch for ever.
            if (epoch.Id <= _lateEpoch && _latePasses >= LatePassLimit)
            {
                var late = epoch;
                epoch = Flushes.HoldOpen();
                late.Release();
            }

            Cover(Timeline.Now, epoch.Id);
        }

        MoveEffectsTo(epoch);
        return epoch;
    }

    /// <summary>Notes the newest outside write that a run saw, and returns whether it is news.</summary>
    public bool NoteCause(long cause, Epoch epoch)
    {
        if (cause <= _newestCause)
        {
            return false;
        }

        _newestCause = cause;
        if (cause > epoch.ClosedAt)
        {
            _latePasses = epoch.Id == _lateEpoch ? _latePasses + 1 : 1;
            _lateEpoch = epoch.Id;
        }

        return true;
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
        lock (this)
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
                effect.Nudge(epoch);
            }
        }

        if (isOldest)
        {
            (_effects, _effectsEpoch) = (null, 0);
        }
    }
}
