using Akka.Actor;

namespace ActorReactive.Lifetime;

/// <summary>
/// What <see cref="ShutdownCoordinator"/> understands. A request is answered with the <see cref="ShutdownState"/>
/// that it led to, or with <see cref="Status.Failure"/>.
/// </summary>
internal static class ShutdownMessages
{
    public sealed record Signal : INoSerializationVerificationNeeded;

    public sealed record Listen : INoSerializationVerificationNeeded;

    public sealed record Wait : INoSerializationVerificationNeeded;

    public sealed record GetState : INoSerializationVerificationNeeded;

    /// <summary>Not answered. Before the lock is held it is remembered, and takes effect right after.</summary>
    public sealed record Shutdown(string Reason) : INoSerializationVerificationNeeded;

    /// <summary>Published on the event stream at every transition.</summary>
    public sealed record StateChanged(int Port, ShutdownState State) : INoSerializationVerificationNeeded;
}
