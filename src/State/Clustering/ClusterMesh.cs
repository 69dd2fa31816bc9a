using Akka.Actor;

namespace ActorReactive.State.Clustering;

/// <summary>Starts the <see cref="MeshActor"/>, once. The runtime loads this type by its name when it finds itself in a cluster.</summary>
internal sealed class ClusterMesh : ExtensionIdProvider<ClusterMesh.Started>
{
    public override Started CreateExtension(ExtendedActorSystem system)
    {
        system.Settings.InjectTopLevelFallback(WireSerializer.Config);
        system.ActorOf(MeshActor.Join(system), MeshActor.Name);
        return new();
    }

    internal sealed class Started : IExtension;
}
