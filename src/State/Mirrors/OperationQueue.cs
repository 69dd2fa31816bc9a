using ActorReactive.State.Model;

namespace ActorReactive.State.Mirrors;

/// <summary>
/// The bounded way in to a mirror's actor. A mailbox would not do: an operation left in one when the actor stops
/// would never complete.
/// </summary>
internal sealed class OperationQueue(string name, StateSettings settings, Func<TimeSpan> clock)
{
    private readonly Lock _gate = new();
    private readonly List<Operation> _arrived = [];
    private int _unfinished;
    private string? _closingReason;

    public bool IsIdle => Volatile.Read(ref _unfinished) == 0;

    /// <summary>Queues or refuses an operation. True if the actor needs waking.</summary>
    public bool Add(Operation operation)
    {
        lock (_gate)
        {
            if (_closingReason is not null || _unfinished >= settings.MaxPendingWrites)
            {
                operation.End(new SharedStateException(_closingReason is not null
                    ? $"{name} is closed, because {_closingReason}. Nothing was changed."
                    : $"{name} already has {_unfinished} writes waiting (actor-reactive.state.max-pending-writes). Nothing was changed."));
                return false;
            }

            Interlocked.Increment(ref _unfinished);
            operation.Admit(this, clock() + settings.WriteTimeout);
            _arrived.Add(operation);
            return _arrived.Count == 1;
        }
    }

    public void MoveTo(List<Operation> target, string? closingReason = null)
    {
        lock (_gate)
        {
            _closingReason ??= closingReason;
            target.AddRange(_arrived);
            _arrived.Clear();
        }
    }

    public void Release() => Interlocked.Decrement(ref _unfinished);
}
