using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Serialization;

namespace ActorReactive.State.Tests;

/// <summary>
/// Akka's check that every message can be serialised, which delivers the copy. Akka's own local messages do not survive
/// it: the journal's are dropped, and a member loses its age, which stalls singletons. So those go by reference.
/// </summary>
public sealed class SerializationCheck(ExtendedActorSystem system) : Serializer(system)
{
    /// <summary>What Akka logs when it drops a message that fails the check.</summary>
    public const string Failure = "Failed to serialize and deserialize";

    public const string Hocon = """
        akka.actor {
            serialize-messages = on
            serializers.unbound = "ActorReactive.State.Tests.SerializationCheck, ActorReactive.State.Tests"
            serialization-bindings { "System.Object" = unbound }
        }
        """;

    private readonly ConcurrentDictionary<Guid, object> _inTransit = [];
    private readonly NewtonSoftJsonSerializer _json = new(system);

    public override int Identifier => 7_420_999;

    public override bool IncludeManifest => true;

    public override byte[] ToBinary(object obj)
    {
        if (!IsAkkas(obj.GetType()))
        {
            return _json.ToBinary(obj);
        }

        var ticket = Guid.NewGuid();
        _inTransit[ticket] = obj;
        return ticket.ToByteArray();
    }

    public override object FromBinary(byte[] bytes, Type type) =>
        !IsAkkas(type) ? _json.FromBinary(bytes, type)
        : _inTransit.TryRemove(new(bytes), out var message) ? message
        : throw new NotSupportedException($"{type} crossed nodes without a serialiser of its own.");

    private static bool IsAkkas(Type type) => type.Namespace?.StartsWith("Akka", StringComparison.Ordinal) == true;
}
