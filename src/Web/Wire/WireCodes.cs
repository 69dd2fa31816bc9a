using ActorReactive.Pages.Regions;

namespace ActorReactive.Web.Wire;

/// <summary>The wire format's version. Client/base/wire.js has the same codes, and docs/protocol.md explains them.</summary>
internal static class WireFormat
{
    public const int Version = 2;

    /// <summary>Still served, so that a tab that is open during an upgrade keeps its state. It has no relative region ids.</summary>
    public const int FirstVersion = 1;
}

/// <summary>The first item of a message from the browser.</summary>
internal enum MessageCode
{
    Hello = 0,
    Acknowledge = 1,
    Ping = 2,
    Event = 3,
    Navigate = 4,
    Call = 5,
    Result = 6,
}

/// <summary>An instruction in a frame.</summary>
internal enum OpCode
{
    Region = 1,
    Descend = 2,
    Ascend = 3,
    Attribute = 4,
    Text = 5,
    Listeners = 6,
    Children = 7,
    Reset = 8,
    Running = 9,
    Finished = 10,
    Command = 11,
    AcknowledgeNow = 12,
}

/// <summary>A listener's flags. The two lowest bits are its <see cref="Dom.Events.Binding"/>.</summary>
[Flags]
internal enum ListenerBits
{
    None = 0,
    Data = 4,
    Prevent = 8,
    Stop = 16,
    Window = 32,
    Exclusive = 64,
    ResetForm = 128,
}
