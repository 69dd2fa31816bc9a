using ActorReactive.State.Model;

namespace ActorReactive.State.Mirrors;

/// <summary>What a <see cref="Replica"/> needs from the world around it.</summary>
internal interface IReplicaHost
{
    TimeSpan Now { get; }

    /// <summary>Why this node must not write at present, or null.</summary>
    string? Refusal { get; }

    /// <summary>Why no owner can answer yet, if that is known.</summary>
    string? Obstacle => null;

    void Send(IOwnerRequest request);

    /// <summary>Shows durable data to readers. <paramref name="changes"/> is null if any key may have changed.</summary>
    void Publish(long version, EntryTable table, Change[]? changes);

    /// <summary>Tells readers that the first load has failed so far.</summary>
    void PublishFailure(SharedStateException error);
}
