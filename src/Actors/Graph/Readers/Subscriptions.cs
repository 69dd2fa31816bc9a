using ActorReactive.Graph.Actors;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Readers;

/// <summary>
/// Which of one actor's readers depend on which sources. Each subscription either has its wire set on its source, or is
/// among those to check, so finding the stale readers costs what the change does. Used on that actor's thread.
/// </summary>
internal sealed class Subscriptions
{
    // Asking this many sources costs less than setting wires on them.
    private const int Few = 4;

    private SubscriptionTable _table;

    // Two lists, linked through the wires: what has fired since the last look, which commits add to, and what this pass checks.
    private Subscription? _fired;
    private Subscription? _checking;
    private List<Subscription>? _unread;
    private int _look;

    public ReadOnlySpan<Subscription> All => _table.Items;

    /// <summary>Called by a commit, on any thread.</summary>
    public void Fired(Subscription subscription)
    {
        Subscription? head;
        do
        {
            subscription.Next = head = Volatile.Read(ref _fired);
        }
        while (Interlocked.CompareExchange(ref _fired, subscription, head) != head);
    }

    /// <summary>Marks, and appends, each reader that is stale at the context's snapshot and has not been reported. Returns the newest origin of the changes.</summary>
    public long FindStale(RunContext context, List<Reader>? stale)
    {
        for (var fired = _fired is null ? null : Interlocked.Exchange(ref _fired, null); fired is not null;)
        {
            var next = (Subscription?)fired.Next;
            Check(fired);
            fired = next;
        }

        var search = new Search(context, stale, ++_look);
        var derived = 0;
        for (var each = _checking; each is not null; each = (Subscription?)each.Next)
        {
            if (each.RunsUserCode)
            {
                derived++;
            }
            else if (each.HasReaders)
            {
                search.Compare(each);
            }
        }

        for (var each = derived == 0 ? null : _checking; each is not null; each = (Subscription?)each.Next)
        {
            if (each.RunsUserCode)
            {
                search.CompareInOrder(each, isOnlyOne: derived == 1);
            }
        }

        return search.Origin;
    }

    /// <summary>Replaces the reader's dependencies.</summary>
    public void Link(Reader reader, ReadOnlySpan<Dependency> reads)
    {
        reader.ReportedStale = false;
        var previous = reader.Subscriptions;
        var same = previous.Length == reads.Length;
        for (var i = 0; same && i < previous.Length; i++)
        {
            same = previous[i].Source == reads[i].Source;
            previous[i].Version = same ? reads[i].Version : previous[i].Version;
        }

        if (same)
        {
            return;
        }

        foreach (var subscription in previous)
        {
            subscription.Remove(reader);
        }

        var many = reads.Length > 1 ? new Subscription[reads.Length] : null;
        for (var i = 0; i < many?.Length; i++)
        {
            many[i] = Join(reader, reads[i]);
        }

        var sole = reads.Length == 1 ? Join(reader, reads[0]) : null;
        foreach (var subscription in previous)
        {
            if (!subscription.HasReaders)
            {
                (_unread ??= []).Add(subscription);
            }
        }

        reader.Subscribe(sole, many);
    }

    /// <summary>Ends a pass: forgets the sources that lost their last reader, reads the new ones, and sets wires on those that are up to date.</summary>
    public void Settle(GraphRuntime graph, Signal signal, long asOf)
    {
        var hasDropped = _unread is not null;
        for (var i = 0; i < _unread?.Count; i++)
        {
            if (!_unread[i].HasReaders && _table.Remove(_unread[i]))
            {
                End(_unread[i], graph, signal);
            }
        }

        _unread = null;
        for (var each = _checking; each is not null; each = (Subscription?)each.Next)
        {
            if (each.HasReaders && !each.IsKnownToSource)
            {
                each.IsKnownToSource = true;
                SourcePort.Read(graph, new(each.Source, each.Version), signal, asOf);
            }
        }

        if (_table.Items.Length <= Few && hasDropped)
        {
            SetWires(null);
        }
        else if (_table.Items.Length > Few && _checking is not null)
        {
            lock (Timeline.Gate)
            {
                SetWires(asOf);
            }
        }
    }

    public void ForgetAll(GraphRuntime graph, Signal signal)
    {
        foreach (var subscription in _table.Items)
        {
            End(subscription, graph, signal);
        }

        (_table, _fired, _checking, _unread) = (default, null, null, null);
    }

    private static void End(Subscription subscription, GraphRuntime graph, Signal signal)
    {
        if (!subscription.IsBeingChecked)
        {
            lock (Timeline.Gate)
            {
                subscription.Unset();
            }
        }

        if (subscription.IsKnownToSource)
        {
            SourcePort.Forget(graph, subscription.Source, signal);
        }
    }

    // One whose source has moved on stays to be checked, and one with no readers leaves.
    private void SetWires(long? asOf)
    {
        var each = _checking;
        _checking = null;
        while (each is not null)
        {
            var next = (Subscription?)each.Next;
            if (each.HasReaders && asOf is { } commit && each.Source.Stands(each.Version, commit))
            {
                each.IsBeingChecked = false;
                each.SetOn(each.Source);
            }
            else if (each.HasReaders)
            {
                Check(each);
            }

            each = next;
        }
    }

    private void Check(Subscription subscription) => (subscription.IsBeingChecked, subscription.Next, _checking) = (true, _checking, subscription);

    private Subscription Join(Reader reader, Dependency read)
    {
        if (_table.Find(read.Source) is not { } subscription)
        {
            _table.Add(subscription = new(this, read.Source));
            Check(subscription);
        }

        subscription.Version = read.Version;
        subscription.Add(reader);
        return subscription;
    }

    private struct Search(RunContext context, List<Reader>? stale, int look)
    {
        public long Origin { get; private set; }

        public void Compare(Subscription subscription)
        {
            if (subscription.ComparedInLook == look)
            {
                return;
            }

            subscription.ComparedInLook = look;
            var reading = context.Resolve(subscription.Source);
            if (reading.Is(subscription.Version))
            {
                return;
            }

            Origin = Math.Max(Origin, reading.Revision.Origin);
            foreach (var reader in subscription)
            {
                if (!reader.ReportedStale)
                {
                    reader.ReportedStale = true;
                    stale?.Add(reader);
                }
            }
        }

        // Goes through a reader's sources in the order read, so that a value behind a guard that changed is not computed.
        public void CompareInOrder(Subscription derived, bool isOnlyOne)
        {
            foreach (var reader in derived)
            {
                if (derived.ComparedInLook == look)
                {
                    return;
                }

                var reads = isOnlyOne ? new(in derived) : reader.Subscriptions;
                for (var i = 0; i < reads.Length && !reader.ReportedStale; i++)
                {
                    if (reads[i].IsBeingChecked)
                    {
                        Compare(reads[i]);
                    }
                }
            }
        }
    }
}
