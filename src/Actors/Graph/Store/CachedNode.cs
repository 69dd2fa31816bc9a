namespace ActorReactive.Graph.Store;

/// <summary>The cache of a derived value: its latest evaluation, and at most one for each pinned snapshot.</summary>
internal abstract class CachedNode(SourceName name) : Source(name)
{
    private volatile Evaluation? _current;
    private volatile PastEvaluation? _past;
    private volatile bool _isTelling;
    private InputWires? _inputWires;
    private long _strayAt;

    public Evaluation? Current => _current;

    /// <summary>The collection of which this is one part, such as an item. It then hears of changes from that, and only of its own.</summary>
    public virtual VariableNode? Whole => null;

    /// <summary>Readers that ran before this commit may hold a value that was never the cached one.</summary>
    public long StrayAt => Volatile.Read(ref _strayAt);

    public override bool Stands(long version, long commit) =>
        _current is { ValidUntil: Evaluation.FurtherNotice } current && current.ValidFrom <= commit && current.Revision.Version == version;

    public override void Release(Snapshot snapshot) => _past = _past?.Without(snapshot);

    /// <summary>The value at the snapshot, if it is known, and the commit from which it holds.</summary>
    public Revision? Cached(Snapshot snapshot, out long from)
    {
        if (_current is { } current && current.Covers(snapshot.Commit, out from))
        {
            return current.Revision;
        }

        from = snapshot.Commit;
        return _past?.Find(snapshot) is { Holds: true } past ? past.Evaluation.Revision : null;
    }

    /// <summary>The evaluation most likely to hold at a snapshot that is behind.</summary>
    public Evaluation? Nearest(Snapshot snapshot) => _past?.Find(snapshot)?.Evaluation ?? _current;

    /// <summary>Replaces the cached evaluation. Called by the one thread that is moving the value forward.</summary>
    public void Publish(Evaluation next)
    {
        var replaced = _current;
        if (replaced is not null && Timeline.HasPinBefore(next.ValidFrom))
        {
            KeepForPinnedSnapshots(replaced, next.ValidFrom);
        }

        if (replaced is not null && Dependency.HaveSameSources(replaced.Inputs, next.Inputs))
        {
            _current = next;
            return;
        }

        // The actors must subscribe anew. They are told first, so that a flush cannot slip in between a reader
        // seeing this evaluation and their being told.
        lock (this)
        {
            _isTelling = true;
            Array.ForEach(Ports, static port => port.LookAgain());
            _current = next;
            _isTelling = false;
        }
    }

    /// <summary><see cref="Current"/> for an actor, which may have been told of the next one a moment before it is there.</summary>
    public Evaluation? CurrentOnceTold()
    {
        if (!_isTelling)
        {
            return _current;
        }

        lock (this)
        {
            return _current;
        }
    }

    /// <summary>Lets the cached evaluation hold until further notice, unless an input has changed since it was checked. Called by that thread too.</summary>
    public void HoldUntilTripped()
    {
        lock (Timeline.Gate)
        {
            if (TryWatchInputs(_current!))
            {
                _current!.ValidUntil = Evaluation.FurtherNotice;
            }
        }
    }

    /// <summary>Ends the cached evaluation's range before <paramref name="commit"/>, unless it has an end. Called under the timeline's lock.</summary>
    public bool TryExpire(long commit)
    {
        if (_current is not { ValidUntil: Evaluation.FurtherNotice } current)
        {
            return false;
        }

        current.ValidUntil = commit - 1;
        return true;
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
            Array.ForEach(Ports, static port => port.LookAgain());
        }
    }

    /// <summary>Arranges for the next change of an input to expire the evaluation. Called under the timeline's lock.</summary>
    protected virtual bool TryWatchInputs(Evaluation evaluation)
    {
        foreach (var (source, version) in evaluation.Inputs)
        {
            if (!source.Stands(version, evaluation.ValidUntil))
            {
                return false;
            }
        }

        (_inputWires = _inputWires is { IsUsable: true } ? _inputWires : new(this)).SetOn(evaluation.Inputs);
        return true;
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
                    _past = new(snapshot, replaced, snapshot.Commit <= replaced.ValidUntil, _past);
                }
            }
        }
    }
}
