using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Serialization;

namespace ActorReactive.State.Tests;

/// <summary>
/// Akka's check that every message can be serialised. A few of Akka's own, which never leave a node, fail it and would be
/// dropped, so this serialiser passes those by reference.
/// </summary>
public sealed class SerializationCheck(ExtendedActorSystem system) : Serializer(system)
{
    /// <summary>What Akka logs when it drops a message that fails the check.</summary>
    public const string Failure = "Failed to serialize and deserialize";

    public const string Hocon = """
        akka.actor {
            serialize-messages = on
            serializers.by-reference = "ActorReactive.State.Tests.SerializationCheck, ActorReactive.State.Tests"
            serialization-bindings {
                "Akka.Persistence.Sql.Journal.Types.WriteFinished, Akka.Persistence.Sql" = by-reference
                "Akka.Persistence.Journal.AsyncWriteJournal+Desequenced, Akka.Persistence" = by-reference
                "Akka.DistributedData.Internal.ReadRepair, Akka.DistributedData" = by-reference
                "Akka.Cluster.ClusterEvent+ReachabilityChanged, Akka.Cluster" = by-reference
            }
        }
        """;

    private readonly ConcurrentDictionary<Guid, object> _inTransit = [];

    public override int Identifier => 7_420_999;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj)
    {
        var ticket = Guid.NewGuid();
        _inTransit[ticket] = obj;
        return ticket.ToByteArray();
    }

    public override object FromBinary(byte[] bytes, Type type) => _inTransit.TryRemove(new(bytes), out var message) ? message : throw new KeyNotFoundException();
}
