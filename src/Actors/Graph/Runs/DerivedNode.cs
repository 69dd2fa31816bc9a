namespace ActorReactive.Graph;

/// <summary>The cache of a derived value, and the claim that lets one thread at a time move it forward.</summary>
internal abstract class DerivedNode(SourceName name) : Source(name)
{
    private volatile Evaluation? _current;
    private volatile PastEvaluation? _past;
    private volatile EvaluationStack? _owner;
    private long _strayAt;
    private int _waiters;

    public enum Role
    {
        /// <summary>Evaluates for everyone.</summary>
        Owner,

        /// <summary>Evaluates for a snapshot that the cache, or the run in progress, has passed.</summary>
        Behind,

        /// <summary>Evaluates for itself, because the owner is waiting for it.</summary>
        Deadlocked,
    }

    public Evaluation? Current => _current;

    public EvaluationStack? Owner => _owner;

    /// <summary>The scope of the owner's run, while the function is running.</summary>
    public ReactiveScope? Running { get; set; }

    /// <summary>Pins, which only the owner uses.</summary>
    public RunMemos? Memos { get; set; }

    /// <summary>Readers that ran before this commit may hold a value that was never the cached one.</summary>
    public long StrayAt => Volatile.Read(ref _strayAt);

    public abstract Revision Compute(ReactiveScope scope);

    public abstract Revision Failure(Exception exception);

    public abstract bool AreEqual(Revision left, Revision right);

    public override Reading Resolve(RunContext context)
    {
        if (context.View is { } snapshot)
        {
            return context.Batch is not { HasWrites: true } && TryCached(snapshot, out var cached) ? cached : Evaluator.Resolve(this, context, snapshot);
        }

        context.Snapshot = snapshot = Timeline.Pin();
        try
        {
            return Resolve(context);
        }
        finally
        {
            context.Snapshot = null;
            snapshot.Unpin();
        }
    }

    public override SourcePort CreatePort(ReactiveRuntime runtime) => new DerivedPort(runtime, this);

    public override void Release(Snapshot snapshot) => _past = _past?.Without(snapshot);

    public bool TryCached(Snapshot snapshot, out Reading reading)
    {
        if (_current is { } current && current.Covers(snapshot.Commit, out reading))
        {
            return true;
        }

        var past = _past?.Find(snapshot);
        reading = past is { Holds: true } ? new(past.Evaluation.Revision, snapshot.Commit) : default;
        return past is { Holds: true };
    }

    /// <summary>The evaluation most likely to hold at a snapshot that is behind.</summary>
    public Evaluation? Nearest(Snapshot snapshot) => _past?.Find(snapshot)?.Evaluation ?? _current;

    /// <summary>Decides the caller's role, first waiting for a run in progress whose result it may be able to use.</summary>
    public Role Claim(EvaluationStack caller, long commit)
    {
        lock (this)
        {
            while (commit > (_current?.CheckedAt ?? -1) && commit >= (Running?.ValidFrom ?? 0))
            {
                if (_owner is null)
                {
                    _owner = caller;
                    return Role.Owner;
                }

                if (!caller.TryBeginWait(this))
                {
                    return Role.Deadlocked;
                }

                _waiters++;
                Monitor.Wait(this);
                _waiters--;
                caller.EndWait();
            }

            return Role.Behind;
        }
    }

    public void Unclaim()
    {
        lock (this)
        {
            (_owner, Running) = (null, null);
            if (_waiters > 0)
            {
                Monitor.PulseAll(this);
            }
        }
    }

    /// <summary>Replaces the cached evaluation. Called by the owner.</summary>
    public void Publish(Evaluation next)
    {
        var replaced = _current;
        if (replaced is not null && Timeline.HasPinBefore(next.ValidFrom))
        {
            KeepForPinnedSnapshots(replaced, next.ValidFrom);
        }

        if (replaced is not null && replaced.HasSameSources(next))
        {
            _current = next;
            return;
        }

        // The actors must subscribe anew. They are told first, under the lock that they read with, so that
        // a flush cannot slip in between a reader seeing this evaluation and their being told.
        lock (this)
        {
            NudgeActors();
            _current = next;
        }
    }

    /// <summary>Shares an evaluation among the readers of a snapshot that is behind. Returns the first one shared.</summary>
    public Evaluation Remember(Snapshot snapshot, Evaluation evaluation)
    {
        lock (Timeline.Gate)
        {
            var known = _past?.Find(snapshot);
            if (known is { Holds: true })
            {
                return known.Evaluation;
            }

            if (known is null)
            {
                snapshot.AddHolder(this);
            }

            _past = new(snapshot, evaluation, Holds: true, _past?.Without(snapshot));
            return evaluation;
        }
    }

    /// <summary>Has the readers at <paramref name="snapshot"/> look again, since the actors cannot tell when their value goes out of date.</summary>
    public void MarkStray(Snapshot snapshot)
    {
        lock (this)
        {
            // Never a commit that is still to come, whose real news would then pass for old.
            Volatile.Write(ref _strayAt, Math.Max(_strayAt, Math.Min(snapshot.Commit + 1, Timeline.Now)));
            NudgeActors();
        }
    }

    private void NudgeActors()
    {
        foreach (var port in Ports)
        {
            port.Signal.Nudge();
        }
    }

    private void KeepForPinnedSnapshots(Evaluation replaced, long before)
    {
        lock (Timeline.Gate)
        {
            for (var snapshot = Timeline.Newest; snapshot is not null && snapshot.Commit >= replaced.ValidFrom; snapshot = snapshot.Older)
            {
                if (snapshot.Commit < before && _past?.Find(snapshot) is null)
                {
                    snapshot.AddHolder(this);
                    _past = new(snapshot, replaced, snapshot.Commit <= replaced.CheckedAt, _past);
                }
            }
        }
    }
}

internal class DerivedNode<T>(Func<T> function, SourceName name) : DerivedNode(name)
{
    public ReactiveValue<T> Read()
    {
        if (RunContext.Active is { } context)
        {
            return VariableNode<T>.ValueOf(Track(context).Revision);
        }

        if (Current is { } current && current.CheckedAt == Timeline.Now)
        {
            return VariableNode<T>.ValueOf(current.Revision);
        }

        using var frame = RunContext.Enter();
        return VariableNode<T>.ValueOf(Resolve(frame.Context).Revision);
    }

    public override Revision Compute(ReactiveScope scope) => new Revision<T>(ReactiveValue.Capture(function, scope));

    public override Revision Failure(Exception exception) => new Revision<T>(new(default, exception, false));

    public override bool AreEqual(Revision left, Revision right) => VariableNode<T>.ValueOf(left).Matches(VariableNode<T>.ValueOf(right));
}
