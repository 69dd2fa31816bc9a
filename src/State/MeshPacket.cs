using ActorReactive.Features.Nodes;

namespace ActorReactive.State;

/// <summary>A <see cref="NodePacket"/> between nodes. Its bytes may be a browser's, and are never given to a serializer as anything but bytes.</summary>
internal sealed record MeshPacket(string From, long Pipe, int Kind, long Number, byte[] Bytes) : IWireMessage, Akka.Event.IDeadLetterSuppression;
