using Akka.Actor;
using Akka.Hosting;
using Akka.Serialization;
using Hyperion;

namespace ActorReactive.State;

/// <summary>
/// Hyperion for the messages between nodes, limited to their own types. It has an id of its own, so an application
/// can set up Hyperion for its messages as it likes.
/// </summary>
/// <remarks>Hyperion sends each type's full name, so nodes of two versions can talk only while these stay in this namespace.</remarks>
internal sealed class WireSerializer(ExtendedActorSystem system)
    : HyperionSerializer(system, HyperionSerializerSettings.Default.WithPreserveObjectReference(false).WithTypeFilter(new AllowedTypes()))
{
    public override int Identifier => 7_420_002;

    /// <summary>Shared state and the cluster each need it, and an application may have either or both.</summary>
    public static AkkaConfigurationBuilder AddTo(AkkaConfigurationBuilder akka) => akka.Setups.OfType<Added>().Any()
        ? akka
        : akka.AddSetup(new Added()).WithCustomSerializer("shared-state-wire", [typeof(IWireMessage)], system => new WireSerializer(system));

    private sealed class Added : Akka.Actor.Setup.Setup;

    // Hyperion asks by a type's full name when it writes and by its short one when it reads. Its own filter knows only the latter.
    private sealed class AllowedTypes : ITypeFilter
    {
        private static readonly Type[] Types = [.. typeof(OwnerProtocol).GetNestedTypes(), typeof(Commit), typeof(Change), typeof(Change[]), typeof(MeshPacket)];

        private readonly HashSet<string?> _names = [.. Types.SelectMany(type => new[] { type.AssemblyQualifiedName, $"{type.FullName}, {type.Assembly.GetName().Name}" })];

        public bool IsAllowed(string typeName) => _names.Contains(typeName);
    }
}
