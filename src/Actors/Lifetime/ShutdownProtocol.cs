using Akka.Actor;

namespace ActorReactive;

/// <summary>
/// The messages of the lock's actor, <see cref="ShutdownListener.Coordinator"/>. A request is answered with the
/// <see cref="Current"/> state that it led to, or with <see cref="Status.Failure"/> if the present state does not allow it.
/// They stay in their process. Immutable; not reactive.
/// </summary>
public static class ShutdownProtocol
{
    /// <summary>Asks the previous instance to shut down, as <see cref="ShutdownListener.SignalAsync"/> does.</summary>
    public sealed record Signal : INoSerializationVerificationNeeded;

    /// <summary>Takes the lock, as <see cref="ShutdownListener.ListenAsync"/> does. It is answered once the lock is held.</summary>
    public sealed record Listen : INoSerializationVerificationNeeded;

    /// <summary>Is answered when the shutdown state is entered, as <see cref="ShutdownListener.WaitAsync"/> is.</summary>
    public sealed record Wait : INoSerializationVerificationNeeded;

    /// <summary>Is answered at once, in any state.</summary>
    public sealed record GetState : INoSerializationVerificationNeeded;

    /// <summary>Enters the shutdown state now or, if the lock is not held yet, as soon as it is. It is not answered.</summary>
    /// <param name="Reason">Completes "Shutting down because" in the log.</param>
    public sealed record Shutdown(string Reason) : INoSerializationVerificationNeeded;

    /// <summary>Has the sender told the present state, and then each new one, as <see cref="StateChanged"/>, until it stops.</summary>
    public sealed record Subscribe : INoSerializationVerificationNeeded;

    /// <summary>The answer to a request.</summary>
    /// <param name="State">The state that the lock is in.</param>
    public sealed record Current(ShutdownState State) : INoSerializationVerificationNeeded;

    /// <summary>Sent to subscribers at every transition, and published on the event stream of the coordinator's actor system.</summary>
    /// <param name="Port">The port that is the lock.</param>
    /// <param name="State">The state that was entered.</param>
    public sealed record StateChanged(int Port, ShutdownState State) : INoSerializationVerificationNeeded;
}
