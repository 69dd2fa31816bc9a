using ActorReactive.State.Model;
using static ActorReactive.State.OwnerProtocol;

namespace ActorReactive.State.Mirrors;

/// <summary>The logic of a mirror: follows the owner's versions, and gets each local write stored exactly once.</summary>
/// <remarks>
/// One write is in flight at a time. It is sent again unchanged until the next version shows whether it won. Only
/// when it has lost, and so can never apply, do its update functions run again.
/// </remarks>
internal sealed class Replica(string name, string writer, OperationQueue queue, IReplicaHost host, StateSettings settings)
{
    private readonly List<Operation> _waiting = [];
    private EntryTable _table = EntryTable.Empty;
    private long _version = NoVersion;
    private long _ownerVersion;
    private (long Version, EntryTable Table)? _copy;
    private (Write Message, List<Operation> Operations)? _inFlight;
    private long _sequence;
    private long _turn = NoVersion;
    private TimeSpan? _lostAt;
    private TimeSpan _sentAt;
    private TimeSpan? _askedAt;
    private TimeSpan? _loadDeadline = host.Now + settings.WriteTimeout;
    private int _failures;

    /// <summary>Whether it is waiting for something, and so needs <see cref="Retry"/>.</summary>
    public bool IsBusy => _version < _ownerVersion || _inFlight is not null || _waiting.Count > 0;

    /// <summary>Renews the subscription, which also repairs whatever was missed.</summary>
    public void Sync()
    {
        _askedAt = host.Now;
        host.Send(new Sync(name, writer, _version));
    }

    public void Receive(IWireMessage message)
    {
        switch (message)
        {
            case Changed changed:
                _ownerVersion = Math.Max(_ownerVersion, changed.Version);
                if (changed.Version == _version + 1)
                {
                    var commit = changed.Commit;
                    Advance(changed.Version, _table.Apply(commit.Changes), commit.Changes, commit.Writer == writer ? commit.Sequence : 0, isCertain: true);
                }

                break;
            case Copy copy when copy.Version > _version:
                Assemble(copy);
                break;
            case Turn turn:
                _ownerVersion = Math.Max(_ownerVersion, _turn = turn.Version);
                break;
            case Unavailable unavailable when IsBusy && ++_failures >= settings.DatabaseAttempts:
                _failures = 0;
                FailAll($"the database failed: {unavailable.Reason.TrimEnd('.')}");
                break;
        }

        Proceed();
    }

    /// <summary>The owner has stopped or moved. Whatever it had not answered must be said to the next one.</summary>
    public void OwnerGone()
    {
        _lostAt = null;
        Sync();
        Send();
        Proceed();
    }

    public void Retry()
    {
        Expire();
        if (IsOverdue(_sentAt))
        {
            Send();
        }

        Proceed();
    }

    /// <summary>Takes in new operations, and sends whatever can be sent now.</summary>
    public void Proceed()
    {
        queue.MoveTo(_waiting);
        if (_version < _ownerVersion && IsOverdue(_askedAt))
        {
            Sync();
        }

        if (_waiting.Count == 0)
        {
            return;
        }

        if (host.Refusal is { } refusal)
        {
            EndWaiting(operation => operation.IsWrite || _version == NoVersion, () => NotApplied(refusal));
        }

        if (_version == NoVersion || _inFlight is not null)
        {
            return;
        }

        EndWaiting(operation => !operation.IsWrite, () => null);

        // After losing a race, the owner has this mirror in its queue and will say when to try again.
        if (_waiting.Count > 0 && _version >= _ownerVersion && (_turn == _version || IsOverdue(_lostAt)))
        {
            var (operations, changes) = CombinedWrite.Take(_waiting, _table, name, settings);
            (_inFlight, _lostAt) = ((new Write(name, _version, new(writer, ++_sequence, changes)), operations), null);
            Send();
        }
    }

    /// <summary>Returns what to tell the owner, if one is known. Sent the usual way, it might start one.</summary>
    public Unsubscribe Close(string reason)
    {
        queue.MoveTo(_waiting, closingReason: reason);
        FailAll(reason);
        return new(name, writer);
    }

    public void FailAll(string reason)
    {
        FailLoad(reason);
        _inFlight?.Operations.ForEach(operation => operation.End(InDoubt(reason)));
        _inFlight = null;
        EndWaiting(_ => true, () => NotApplied(reason));
    }

    private void Assemble(Copy part)
    {
        _ownerVersion = Math.Max(_ownerVersion, part.Version);
        if (part.Offset == 0)
        {
            _copy = (part.Version, EntryTable.Empty);
        }

        if (_copy is not var (version, table) || version != part.Version || table.Order.Count != part.Offset)
        {
            return;
        }

        (_copy, _askedAt) = ((version, table = table.Apply(part.Entries)), host.Now);
        if (table.Order.Count == part.Total)
        {
            Advance(version, table, null, part.LastSequence, isCertain: part.LastSequence > 0 || part.ForgottenThrough <= _version);
        }
    }

    private void Advance(long version, EntryTable table, Change[]? changes, long storedSequence, bool isCertain)
    {
        (_version, _table, _copy, _loadDeadline, _failures) = (version, table, null, null, 0);
        if (_version >= _ownerVersion)
        {
            _askedAt = null;
        }

        // Readers first: a writer must see its own write by the time it is acknowledged.
        host.Publish(version, table, changes);
        if (_inFlight is not var (write, operations))
        {
            return;
        }

        _inFlight = null;
        if (storedSequence == write.Commit.Sequence)
        {
            operations.ForEach(operation => operation.Complete());
        }
        else if (isCertain)
        {
            _waiting.InsertRange(0, operations.Where(operation => !operation.IsDone));
            _lostAt = host.Now;
        }
        else
        {
            operations.ForEach(operation => operation.End(InDoubt("the owner no longer has a record of this node's last write")));
        }
    }

    private void Send()
    {
        if (_inFlight is var (write, _))
        {
            _sentAt = host.Now;
            host.Send(write);
        }
    }

    private void Expire()
    {
        var now = host.Now;
        var reason = host.Refusal ?? host.Obstacle ?? $"its owner did not answer within {settings.WriteTimeout.TotalSeconds} s (actor-reactive.state.write-timeout)";
        EndWaiting(operation => operation.Deadline <= now, () => NotApplied(reason));
        if (_inFlight is var (_, operations))
        {
            foreach (var operation in operations.Where(operation => operation.Deadline <= now))
            {
                operation.End(InDoubt(reason));
            }

            _inFlight = operations.TrueForAll(operation => operation.IsDone) ? null : _inFlight;
        }

        if (_loadDeadline <= now)
        {
            FailLoad(reason);
        }
    }

    private void FailLoad(string reason)
    {
        _loadDeadline = null;
        if (_version == NoVersion)
        {
            host.PublishFailure(new($"{name} cannot be loaded, because {reason}."));
        }
    }

    private void EndWaiting(Predicate<Operation> affected, Func<Exception?> error)
    {
        _waiting.FindAll(affected).ForEach(operation => operation.End(error()));
        _waiting.RemoveAll(operation => operation.IsDone);
    }

    // Half the interval, since a request may have gone out at any moment between two retries.
    private bool IsOverdue(TimeSpan? since) => since is null || host.Now - since >= settings.RetryInterval / 2;

    private SharedStateException NotApplied(string reason) => new($"{name} is unavailable, because {reason}. Nothing was changed.");

    private SharedStateException InDoubt(string reason) =>
        new($"A write to {name} was not confirmed, because {reason}. It may or may not have been stored.") { IsOutcomeUnknown = true };
}
