namespace ActorReactive.Lifetime;

/// <summary>What the coordinator publishes beside its mailbox, so that reading the state is a memory read.</summary>
internal sealed class ShutdownProgress
{
    private readonly Lock _gate = new();
    private volatile ShutdownState _state;

    public ShutdownState State => _state;

    /// <summary>Why the shutdown state was entered.</summary>
    public string? Reason { get; set; }

    /// <summary>Completes when the coordinator has stopped and the port is free.</summary>
    public TaskCompletionSource Released { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Moves forward to <paramref name="state"/>, unless it is further already or has not reached <paramref name="from"/>.</summary>
    public void Advance(ShutdownState state, ShutdownState from = ShutdownState.Inactive)
    {
        lock (_gate)
        {
            if (_state >= from && _state < state)
            {
                _state = state;
            }
        }
    }
}
