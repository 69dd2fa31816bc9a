using Akka.Actor;
using Akka.Event;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Hosting;

/// <summary>What the runtime does about the Akka that an application had before it.</summary>
internal static class ExistingAkka
{
    public const string Cure = "If the application calls AddAkka already, add .WithReactiveRuntime() to that call, or call services.ExtendAkka((akka, _) => akka.WithReactiveRuntime()) after it.";

    // By name, as Akka loads its own extensions: this library must not bring Akka.Cluster to applications that have none.
    private const string MeshExtension = "ActorReactive.State.Clustering.ClusterMesh, ActorReactive.State";

    /// <summary>Only the last call of AddAkka counts. One that replaces an earlier call of ours, as a test's does, is meant to.</summary>
    public static void RefuseLostCall(IServiceProvider services, Predicate<AkkaConfigurationBuilder> hasRuntime)
    {
        if (services.GetServices<AkkaConfigurationBuilder>().Any(akka => !hasRuntime(akka)))
        {
            throw new InvalidOperationException($"AddAkka was called twice, and Akka.Hosting would start none of the first call's actors. Remove the second call. {Cure}");
        }
    }

    /// <summary>If the system is a node of a cluster, whoever formed that, lets presence, sign-outs and tabs reach the other nodes.</summary>
    public static void UseCluster(ActorSystem system)
    {
        if (((ExtendedActorSystem)system).Provider.GetType().GetInterface("Akka.Cluster.IClusterActorRefProvider") is null)
        {
            return;
        }

        if (Type.GetType(MeshExtension) is { } mesh)
        {
            system.RegisterExtension((IExtensionId)Activator.CreateInstance(mesh)!);
        }
        else
        {
            system.Log.Warning("This node is in a cluster, but sign-outs, presence, live queries and tabs will not reach the other nodes. Add the package ActorReactive.State, which needs no further call.");
        }
    }
}
