using System.Text.Json;
using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Pages.Sessions;

namespace ActorReactive.Pages.Protocol;

/// <summary>One connection to a browser, as its session sees it. No member blocks or throws for a broken connection.</summary>
internal interface IPageLink
{
    /// <summary>The session has taken this connection. Frames follow.</summary>
    void Welcome(string token);

    /// <summary>Starts a frame, which must be finished on this thread before another starts.</summary>
    IFrameWriter BeginFrame(int number, int lastEvent);

    void Send(Frame frame);

    /// <summary>One <see cref="BrowserMessage"/> has left the mailbox, so the link may add another.</summary>
    void Consumed();

    void Close(CloseReason reason);
}

/// <summary>A finished frame, in the link's format. It can be sent again on a later link.</summary>
internal abstract class Frame
{
    public abstract int Size { get; }
}

/// <summary>Builds one frame: a patch, and what goes with it.</summary>
internal interface IFrameWriter : IPatchWriter
{
    /// <summary>Replaces the whole page with the region written next.</summary>
    /// <param name="samePage">Whether the browser should keep the elements it has, with their focus and typed text.</param>
    void Reset(bool samePage);

    /// <summary>An event is acknowledged, but its handler is still running; or it has now finished.</summary>
    void Progress(int sequence, bool finished);

    void Command(BrowserCommand command);

    /// <summary>Asks for an acknowledgement at once, rather than with the next message.</summary>
    void RequestAcknowledgement();

    Frame Finish();
}

/// <summary>Something for the browser to do, named as in the client's table of commands.</summary>
/// <param name="Name">The command.</param>
/// <param name="Argument">Its argument.</param>
/// <param name="NeedsPatch">Whether it must wait while the page is a draft.</param>
internal sealed record BrowserCommand(string Name, JsonElement Argument, bool NeedsPatch)
{
    public static BrowserCommand AfterPatch(string name, object? argument) => new(name, JsonSerializer.SerializeToElement(argument, JsonSerializerOptions.Web), true);

    public static BrowserCommand AtOnce(string name, object? argument) => AfterPatch(name, argument) with { NeedsPatch = false };
}

/// <summary>Why a link ends. Each value is the WebSocket close code that tells the client.</summary>
internal enum CloseReason
{
    /// <summary>The client broke the protocol.</summary>
    Violation = 1008,
    TooLarge = 1009,

    /// <summary>Try again later, with the same session.</summary>
    Retry = 1013,

    /// <summary>Sent by the client: the tab has left, so its session can go.</summary>
    Goodbye = 4000,

    /// <summary>The session is no longer this tab's. Ask for a new one.</summary>
    Gone = 4001,

    /// <summary>Only a real page load can go on: the user, the route or the protocol has changed.</summary>
    Reload = 4002,

    /// <summary>A planned stop. No event after the last one acknowledged has run.</summary>
    Restart = 4003,
}
