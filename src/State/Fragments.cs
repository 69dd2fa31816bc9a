using Akka.Actor;

namespace ActorReactive.State;

/// <summary>Part of a message that is larger than the transport's frames. It is routed as a request of the same mirror would be.</summary>
internal sealed record Fragment(string Name, string Writer, long Message, int Offset, int Length, byte[] Bytes) : IOwnerRequest;

/// <summary>
/// Splits and joins large messages, so that shared state works with whatever frame size the application chose. A
/// message that loses a part is lost, which the protocol repairs as it does any other loss. For one actor's use.
/// </summary>
internal sealed class Fragments(ActorSystem system, bool isRemote)
{
    // For the addresses and the envelope.
    private const int Headroom = 8 << 10;

    // Senders that died half-way through a message.
    private const int MaxUnfinished = 64;

    private readonly int _limit = isRemote ? (int)(system.Settings.Config.GetByteSize("akka.remote.dot-netty.tcp.maximum-frame-size", null) ?? 128_000) - Headroom : int.MaxValue;
    private readonly Dictionary<string, (long Message, MemoryStream Bytes)> _unfinished = [];

    /// <summary>The message itself, if it fits.</summary>
    public IEnumerable<IWireMessage> Split(IWireMessage message, string name, string writer)
    {
        if (!isRemote || SizeOf(message) <= _limit)
        {
            return [message];
        }

        var (bytes, id) = (system.Serialization.Serialize(message), Random.Shared.NextInt64());
        return bytes.Chunk(_limit).Select((part, i) => new Fragment(name, writer, id, i * _limit, bytes.Length, part));
    }

    /// <summary>The whole message once its last part has come, and until then null.</summary>
    public IWireMessage? Join(IWireMessage message)
    {
        if (message is not Fragment part)
        {
            return message;
        }

        if (part.Offset == 0)
        {
            _ = _unfinished.Count >= MaxUnfinished && _unfinished.Remove(_unfinished.Keys.First());
            _unfinished[part.Writer] = (part.Message, new());
        }

        if (!_unfinished.TryGetValue(part.Writer, out var soFar) || soFar.Message != part.Message || soFar.Bytes.Length != part.Offset)
        {
            return null;
        }

        soFar.Bytes.Write(part.Bytes);
        return soFar.Bytes.Length == part.Length && _unfinished.Remove(part.Writer)
            ? (IWireMessage)system.Serialization.Deserialize(soFar.Bytes.ToArray(), WireSerializer.Id, "")
            : null;
    }

    /// <summary>A way to a mirror that splits what is too large.</summary>
    public ICanTell To(IActorRef mirror, IOwnerRequest request) => isRemote ? new Splitting(this, mirror, request.Name, request.Writer) : mirror;

    // An entry's size allows for more framing than Hyperion gives it.
    private static long SizeOf(IWireMessage message) => message switch
    {
        OwnerProtocol.Write write => write.Commit.Size,
        OwnerProtocol.Changed changed => changed.Commit.Size,
        OwnerProtocol.Copy copy => copy.Entries.Sum(entry => entry.Size),
        _ => 0,
    };

    private sealed class Splitting(Fragments fragments, IActorRef mirror, string name, string writer) : ICanTell
    {
        public void Tell(object message, IActorRef sender)
        {
            foreach (var part in fragments.Split((IWireMessage)message, name, writer))
            {
                mirror.Tell(part, sender);
            }
        }
    }
}
