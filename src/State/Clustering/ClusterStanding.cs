using Akka.Actor;
using Akka.Cluster;

namespace ActorReactive.State.Clustering;

/// <summary>Whether this node is on the side of the cluster that the split-brain resolver will keep.</summary>
internal sealed class ClusterStanding(Cluster cluster)
{
    private const string Resolver = "akka.cluster.split-brain-resolver";

    public bool HasJoined => cluster.SelfMember.Status == MemberStatus.Up;

    /// <summary>True from the moment that the cluster has taken this node in, which is before it is up.</summary>
    public bool IsMember => cluster.State.Members.Any(member => member.UniqueAddress == cluster.SelfUniqueAddress);

    public IEnumerable<Member> Others => cluster.State.Members.Where(member => member.Address != cluster.SelfAddress && member.Status is not (MemberStatus.Down or MemberStatus.Removed));

    /// <summary>Why this node must not write, or null. A node that is still joining may: its writes wait.</summary>
    public string? Refusal => cluster.IsTerminated || cluster.SelfMember.Status == MemberStatus.Down ? "this node has been removed from the cluster"
        : cluster.State.Unreachable.Count == 0 ? null
        : LosingSide();

    public static bool IsClustered(ActorSystem system) => ((ExtendedActorSystem)system).Provider is IClusterActorRefProvider;

    /// <summary>A token that is cancelled when the actor system has stopped.</summary>
    public static CancellationToken Stopping(ActorSystem system)
    {
        var stop = new CancellationTokenSource();
        system.WhenTerminated.ContinueWith(_ => stop.Cancel(), TaskScheduler.Default);
        return stop.Token;
    }

    // Gossip calls a node unreachable if anyone cannot reach it. Just after a partition, that is the minority's view of us.
    public bool Reaches(Member member) =>
        !cluster.State.Unreachable.Contains(member) || member.Address == cluster.SelfAddress
        || (cluster.FailureDetector.IsMonitoring(member.Address) && cluster.FailureDetector.IsAvailable(member.Address));

    // The resolver's own rule, where counting tells. Under any other, writes wait until it has decided.
    private string? LosingSide()
    {
        var config = cluster.System.Settings.Config;
        var strategy = cluster.Settings.DowningProviderType.Name == "SplitBrainResolverProvider" ? config.GetString($"{Resolver}.active-strategy") : null;
        var role = config.GetString($"{Resolver}.{strategy}.role");
        var members = cluster.State.Members.Where(member => member.Status is MemberStatus.Up or MemberStatus.Leaving && (string.IsNullOrEmpty(role) || member.HasRole(role))).ToList();
        var reachable = members.FindAll(Reaches);
        var isLost = strategy switch
        {
            // In a tie, the side with the lowest address stays.
            "keep-majority" => 2 * reachable.Count < members.Count || (2 * reachable.Count == members.Count && reachable.FirstOrDefault() != members.FirstOrDefault()),
            "static-quorum" => reachable.Count < config.GetInt($"{Resolver}.static-quorum.quorum-size"),
            _ => false,
        };
        return isLost ? $"this node is cut off from the {(strategy == "keep-majority" ? "majority" : "quorum")} of the cluster: it reaches {reachable.Count} of {members.Count} nodes" : null;
    }
}
