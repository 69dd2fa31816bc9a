namespace ActorReactive.State;

/// <summary>A message between a mirror and its owner. Any of them may be lost, late or repeated.</summary>
internal interface IWireMessage;

/// <summary>A message from a mirror, routed by the name of the document.</summary>
internal interface IOwnerRequest : IWireMessage
{
    string Name { get; }

    string Writer { get; }
}

internal static class OwnerProtocol
{
    /// <summary>The version of a mirror that has not loaded yet.</summary>
    public const long NoVersion = -1;

    /// <summary>Starts or renews a subscription, and asks for whatever came after <paramref name="Version"/>.</summary>
    public sealed record Sync(string Name, string Writer, long Version) : IOwnerRequest;

    /// <summary>Stored only if the document is still at <paramref name="BaseVersion"/>, so a repeat can never apply twice.</summary>
    public sealed record Write(string Name, long BaseVersion, Commit Commit) : IOwnerRequest
    {
        public string Writer => Commit.Writer;
    }

    public sealed record Unsubscribe(string Name, string Writer) : IOwnerRequest;

    /// <summary>Tells a new subscriber which actor to watch.</summary>
    public sealed record Subscribed : IWireMessage;

    /// <summary>A commit is durable. For its writer this is the acknowledgement.</summary>
    public sealed record Changed(long Version, Commit Commit) : IWireMessage;

    /// <summary>Entries from <paramref name="Offset"/> of the whole document, for a mirror that is new or far behind.</summary>
    public sealed record Copy(long Version, int Offset, int Total, Change[] Entries, long LastSequence, long ForgottenThrough) : IWireMessage;

    /// <summary>The mirror's write came too late. The owner now holds back the others, so that its next one succeeds.</summary>
    public sealed record Turn(long Version) : IWireMessage;

    public sealed record Unavailable(string Reason) : IWireMessage;
}
