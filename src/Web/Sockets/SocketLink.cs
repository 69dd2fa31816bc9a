using System.Diagnostics.CodeAnalysis;
using System.Net.WebSockets;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Site;
using ActorReactive.Web.Wire;

namespace ActorReactive.Web.Sockets;

/// <summary>The sending half of a socket. A page's actor calls it and never waits: what cannot go at once is queued.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A SemaphoreSlim holds nothing to release unless its wait handle is used.")]
internal sealed class SocketLink(WebSocket socket, LiveSite site) : IPageLink
{
    private const int MessagesInMailbox = 8;

    // The frame window keeps an honest client well below this; one that acknowledges without reading is cut off.
    private const int MaxQueued = 2 * FrameWindow.InputFrames;
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(5);

    private readonly SemaphoreSlim _mailboxRoom = new(MessagesInMailbox);
    private Queue<WireFrame>? _queue;
    private (CloseReason Reason, string? Text)? _closing;
    private ITimer? _deadline;
    private bool _isSending;
    private bool _isWelcomed;
    private bool _hasEnded;

    /// <summary>The version of the wire format that the tab reads. It is set before a session has the link.</summary>
    public int Version { get; set; }

    public bool IsClosing => _closing is not null || _hasEnded;

    /// <summary>Cuts the socket unless a session takes it in time.</summary>
    public void ExpectWelcome(TimeSpan timeout)
    {
        lock (this)
        {
            if (!_isWelcomed && !IsClosing)
            {
                SetDeadline(timeout);
            }
        }
    }

    /// <summary>While the page's actor is behind, the socket is not read, which slows the sender. False if the page is stuck.</summary>
    public Task<bool> WaitForRoomAsync(CancellationToken aborted) => _mailboxRoom.WaitAsync(PageRegistry.AnswerTimeout, aborted);

    public void Consumed() => _mailboxRoom.Release();

    public void Welcome(string token)
    {
        lock (this)
        {
            _isWelcomed = true;
            if (!IsClosing)
            {
                SetDeadline(null);
            }
        }

        Send(WireFrame.Welcome(token, site.Settings));
    }

    public IFrameWriter BeginFrame(int number, int lastEvent) => FrameWriter.Begin(number, lastEvent, site.Settings.CompressFrom, Version);

    public void Send(Frame frame)
    {
        lock (this)
        {
            if (IsClosing)
            {
                return;
            }

            if (_isSending)
            {
                (_queue ??= []).Enqueue((WireFrame)frame);
                if (_queue.Count > MaxQueued)
                {
                    _hasEnded = true;
                    SetDeadline(TimeSpan.Zero);
                }

                return;
            }

            _isSending = true;
        }

        StartSending((WireFrame)frame);
    }

    public void Close(CloseReason reason) => Close(reason, null);

    /// <summary>Closes after what is queued, or cuts the socket if the browser does not go along in time.</summary>
    public void Close(CloseReason reason, string? text)
    {
        lock (this)
        {
            if (IsClosing)
            {
                return;
            }

            _closing = (reason, text);
            SetDeadline(CloseTimeout);

            // Wakes a reader that waits for an actor which has stopped.
            _mailboxRoom.Release();
            if (_isSending)
            {
                return;
            }

            _isSending = true;
        }

        StartSending(null);
    }

    /// <summary>Leaves the socket to a relay, unless it has begun to close.</summary>
    public bool TryHandOver()
    {
        lock (this)
        {
            if (IsClosing)
            {
                return false;
            }

            End();
            return true;
        }
    }

    /// <summary>The request is over, and the socket with it.</summary>
    public void End()
    {
        lock (this)
        {
            _hasEnded = true;
            _queue = null;
            SetDeadline(null);
        }
    }

    private void SetDeadline(TimeSpan? timeout)
    {
        _deadline?.Dispose();
        _deadline = timeout is { } due ? site.Time.CreateTimer(static socket => ((WebSocket)socket!).Abort(), socket, due, Timeout.InfiniteTimeSpan) : null;
    }

    // Kestrel's awaits would otherwise capture the page's context and resume on its actor.
    private void StartSending(WireFrame? first)
    {
        var context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        _ = SendAllAsync(first);
        SynchronizationContext.SetSynchronizationContext(context);
    }

    private async Task SendAllAsync(WireFrame? frame)
    {
        try
        {
            while (frame is not null)
            {
                await socket.SendAsync(frame.Bytes.AsMemory(), frame.IsCompressed ? WebSocketMessageType.Binary : WebSocketMessageType.Text, true, CancellationToken.None);
                lock (this)
                {
                    if (_queue?.TryDequeue(out frame) != true)
                    {
                        (frame, _queue) = (null, null);
                        if (_closing is null)
                        {
                            _isSending = false;
                            return;
                        }
                    }
                }
            }

            await socket.CloseOutputAsync((WebSocketCloseStatus)_closing!.Value.Reason, _closing.Value.Text, CancellationToken.None);
        }
        catch (Exception error) when (SocketConnection.IsBrokenLink(error))
        {
            // The reader sees the same break and detaches the session, which still has every unacknowledged frame.
            socket.Abort();
        }
    }
}
