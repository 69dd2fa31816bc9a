using ActorReactive.Graph.Actors;
using ActorReactive.Graph.Store;
using Akka.Actor;

namespace ActorReactive.Sources.Endpoints;

/// <summary>
/// What an <see cref="EndpointActor{T}"/> shares with its table. It holds the source strongly only while the actor is in use, so a
/// caller need not keep a variable alive between two messages, and an actor that is forgotten does not keep it for ever. Thread-safe.
/// </summary>
internal sealed class Endpoint(Source source) : INoSerializationVerificationNeeded
{
    /// <summary>How long after its last use the actor keeps the source.</summary>
    public static readonly TimeSpan Linger = TimeSpan.FromSeconds(10);

    private readonly WeakReference<Source> _source = new(source);
    private volatile Source? _inUse;

    /// <summary>Cleared when the actor stops, so that a static variable does not keep a stopped actor system alive.</summary>
    public GraphRuntime? Graph { get; set; }

    /// <inheritdoc cref="Graph"/>
    public IActorRef? Actor { get; set; }

    /// <summary>The source, which is kept until <see cref="Rest"/>.</summary>
    public Source Use() => _inUse ?? (_source.TryGetTarget(out var source)
        ? _inUse = source
        : throw new InvalidOperationException("The variable has been collected. Keep a reference to it while its actor is in use."));

    public void Rest() => _inUse = null;
}
