using Akka.Actor;
using Akka.Configuration;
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
    public const int Id = 7_420_002;

    /// <summary>As HOCON, because Akka.Hosting's way to add a serializer discards the application's own <see cref="SerializationSetup"/>.</summary>
    public static readonly Config Config = Binding("shared-state-wire", typeof(WireSerializer), typeof(IWireMessage));

    public override int Identifier => Id;

    public static Config Binding(string name, Type serializer, params Type[] types) => $$"""
        akka.actor.serializers.{{name}} = "{{serializer.AssemblyQualifiedName}}"
        akka.actor.serialization-bindings { {{string.Join(", ", types.Select(type => $"\"{type.AssemblyQualifiedName}\" = {name}"))}} }
        """;

    // Hyperion asks by a type's full name when it writes and by its short one when it reads. Its own filter knows only the latter.
    private sealed class AllowedTypes : ITypeFilter
    {
        private static readonly Type[] Types = [.. typeof(OwnerProtocol).GetNestedTypes(), typeof(Commit), typeof(Change), typeof(Change[]), typeof(MeshPacket), typeof(Fragment)];

        private readonly HashSet<string?> _names = [.. Types.SelectMany(type => new[] { type.AssemblyQualifiedName, $"{type.FullName}, {type.Assembly.GetName().Name}" })];

        public bool IsAllowed(string typeName) => _names.Contains(typeName);
    }
}
