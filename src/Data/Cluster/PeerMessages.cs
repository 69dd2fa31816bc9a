using ActorReactive.Data.Changes;

namespace ActorReactive.Data.Cluster;

/// <summary>Asks a node for its commits to a database or, with <paramref name="IsNudge"/>, tells it that there are some to ask for.</summary>
/// <param name="Database">The feed's name.</param>
/// <param name="IsNudge">Whether it only tells.</param>
/// <param name="Seen">The serial of the last reply that arrived.</param>
internal sealed record PeerRequest(string Database, bool IsNudge, long Seen);

/// <summary>What a node has committed since its last reply, and what it may commit at any moment.</summary>
internal sealed record PeerReply(long Serial, ChangeSet Committed, ChangeSet Open);
