using Akka.Actor;
using Akka.Cluster;

namespace ActorReactive.State.Clustering;

/// <summary>Whether this node is on the side of the cluster that the split-brain resolver will keep.</summary>
internal sealed class ClusterStanding(Cluster cluster)
{
    public bool HasJoined => cluster.SelfMember.Status == MemberStatus.Up;

    /// <summary>Why this node must not write, or null. A node that is still joining may: its writes wait.</summary>
    public string? Refusal
    {
        get
        {
            if (cluster.IsTerminated || cluster.SelfMember.Status == MemberStatus.Down)
            {
                return "this node has been removed from the cluster";
            }

            var state = cluster.State;
            if (state.Unreachable.Count == 0)
            {
                return null;
            }

            // The resolver's own rule: the majority, and in a tie the side with the lowest address.
            var members = state.Members.Where(member => member.Status is MemberStatus.Up or MemberStatus.Leaving).ToList();
            var reachable = members.FindAll(member => Reaches(member, state));
            return 2 * reachable.Count > members.Count || (2 * reachable.Count == members.Count && reachable.FirstOrDefault() == members.FirstOrDefault())
                ? null
                : $"this node is cut off from the majority of the cluster: it reaches {reachable.Count} of {members.Count} nodes";
        }
    }

    public static bool IsClustered(ActorSystem system) => ((ExtendedActorSystem)system).Provider is IClusterActorRefProvider;

    // Gossip calls a node unreachable if anyone cannot reach it. Just after a partition, that is the minority's view of us.
    public bool Reaches(Member member, ClusterEvent.CurrentClusterState state) =>
        !state.Unreachable.Contains(member) || member.Address == cluster.SelfAddress
        || (cluster.FailureDetector.IsMonitoring(member.Address) && cluster.FailureDetector.IsAvailable(member.Address));
}
