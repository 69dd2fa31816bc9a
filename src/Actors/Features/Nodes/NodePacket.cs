namespace ActorReactive.Features.Nodes;

internal enum PacketKind
{
    /// <summary>Starts a pipe. The bytes name the service.</summary>
    Open = 0,

    /// <summary>The number is the offset of the bytes, which shows a gap. No bytes mean that none will follow.</summary>
    Data = 1,

    /// <summary>The number is how many bytes the reader has taken so far.</summary>
    Credit = 2,

    /// <summary>The sender has finished with the pipe. The number is how many bytes it sent, or -1 if it broke off.</summary>
    Close = 3,
}

/// <summary>One step of a <see cref="NodePipe"/>. Packets to a node arrive in order and at most once.</summary>
internal readonly record struct NodePacket(long Pipe, PacketKind Kind, long Number, byte[] Bytes);
