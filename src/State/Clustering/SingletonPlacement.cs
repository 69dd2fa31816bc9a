using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Tools.Singleton;
using Akka.Event;

namespace ActorReactive.State.Clustering;

/// <summary>Puts a singleton loop on the oldest of the nodes that declare it.</summary>
internal static class SingletonPlacement
{
    /// <summary>Offers this node as the place for <paramref name="loop"/>, once it has joined.</summary>
    public static async Task OfferAsync(Cluster cluster, NodeRole role, Props loop, string actorName)
    {
        var system = cluster.System;
        if (!cluster.SelfRoles.Contains(role.Name))
        {
            system.Log.Info("{0} will not run on this node, which lacks the role in akka.cluster.singleton.role.", actorName);
            return;
        }

        try
        {
            var settings = ClusterSingletonManagerSettings.Create(system);
            var usesRole = await role.IsInUseAsync(cluster, ClusterStanding.Stopping(system)).ConfigureAwait(false);
            system.ActorOf(ClusterSingletonManager.Props(loop, PoisonPill.Instance, usesRole ? settings.WithRole(role.Name) : settings), actorName);
        }
        catch (Exception error) when (CoordinatedShutdown.Get(system).ShutdownReason is null)
        {
            system.Log.Error(error, "{0} could not start on this node.", actorName);
        }
    }
}
