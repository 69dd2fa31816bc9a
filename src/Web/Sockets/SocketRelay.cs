using System.Buffers;
using System.Net.WebSockets;
using ActorReactive.Features.Nodes;
using ActorReactive.Pages.Protocol;
using ActorReactive.Web.Relay;
using ActorReactive.Web.Site;
using ActorReactive.Web.Users;
using ActorReactive.Web.Wire;
using Akka;
using Akka.Actor;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Sockets;

/// <summary>
/// Carries a socket that landed on this node to the node that has its page. That node serves it as it does its own, with the same
/// checks and limits, so this one only copies bytes, and reads from one side no faster than the other takes them.
/// </summary>
internal sealed class SocketRelay
{
    private const string Service = "socket";
    private const int BufferSize = 16 * 1024;
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(5);

    private readonly LiveSite _site;
    private readonly PageGate _gate;
    private int _served;

    public SocketRelay(LiveSite site, PageGate gate)
    {
        (_site, _gate) = (site, gate);
        site.Nodes.Listen(Service, ServeAsync);
        CoordinatedShutdown.Get(site.Pages.Runtime.System).AddTask(CoordinatedShutdown.PhaseServiceRequestsDone, "finish-relayed-sockets", FinishAsync);
    }

    /// <summary>Serves a socket that came to this node, from its hello to its end.</summary>
    public Task RunAsync(HttpContext context, WebSocket socket, SignIn[] signIns) => new SocketConnection(context, socket, _site, _gate, this).RunAsync(signIns);

    /// <summary>A socket to the node that has the tab's page, or null if that is this node, or the page or its node is gone.</summary>
    /// <exception cref="ProtocolException">It is too soon to say. Starting afresh here could lose a page that is still alive.</exception>
    public async Task<WebSocket?> OpenAsync(HttpContext context, SignIn[] signIns, Hello hello)
    {
        if (_site.Nodes.PeerOf(hello.Token) is not { } node)
        {
            return _site.Nodes.IsIsolated && hello.Token?.StartsWith(_site.Nodes.TokenPrefix, StringComparison.Ordinal) == false
                ? throw new ProtocolException("This node has not joined the cluster, or is cut off from it.", CloseReason.Retry)
                : null;
        }

        var pipe = _site.Nodes.Open(node, Service);
        WebSocket? owner = null;
        try
        {
            await pipe.WriteRecordAsync(new Opening(RelayedRequest.Of(context), signIns, hello.Token!, hello.LastFrame, hello.Url, hello.Key, hello.Zone, hello.Version), context.RequestAborted);
            return await pipe.ReadRecordAsync<bool>(RelayedRequest.AnswerTimeout, context.RequestAborted)
                ? owner = WebSocket.CreateFromStream(pipe, new WebSocketCreationOptions())
                : null;
        }
        catch (Exception error) when (NodePipe.IsBreak(error))
        {
            throw new ProtocolException("The node that has this page does not answer.", CloseReason.Retry);
        }
        finally
        {
            if (owner is null)
            {
                await pipe.DisposeAsync();
            }
        }
    }

    /// <summary>Copies both ways until both have closed. If the other node is lost or this one stops, the tab is told to reconnect.</summary>
    public async Task CarryAsync(WebSocket browser, WebSocket owner)
    {
        using var stopping = _site.Stopping.UnsafeRegister(static owner => ((WebSocket)owner!).Abort(), owner);
        var (up, down) = (CopyAsync(browser, owner), CopyAsync(owner, browser));

        // While the browser is there, what the other node sent last is still delivered: it may be the page's last checkpoint.
        if (await Task.WhenAny(up, down) == up && browser.State == WebSocketState.Aborted)
        {
            owner.Abort();
        }

        await Task.WhenAll(up, CloseIfOpenAsync(down, browser)).WaitAsync(CloseTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!up.IsCompleted || !down.IsCompleted)
        {
            browser.Abort();
            owner.Abort();
            await Task.WhenAll(up, down);
        }
    }

    private static async Task CloseIfOpenAsync(Task sending, WebSocket browser)
    {
        await sending;
        if (browser.State is WebSocketState.Open or WebSocketState.CloseReceived)
        {
            await browser.CloseOutputAsync((WebSocketCloseStatus)CloseReason.Retry, "The way to the page's node has closed.", default).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task CopyAsync(WebSocket from, WebSocket to)
    {
        try
        {
            // An empty read waits for a message without holding a buffer.
            while (await from.ReceiveAsync(Memory<byte>.Empty, default) is { MessageType: not WebSocketMessageType.Close } part)
            {
                using var buffer = MemoryPool<byte>.Shared.Rent(BufferSize);
                if (!part.EndOfMessage && (part = await from.ReceiveAsync(buffer.Memory, default)).MessageType == WebSocketMessageType.Close)
                {
                    break;
                }

                await to.SendAsync(buffer.Memory[..part.Count], part.MessageType, part.EndOfMessage, default);
            }

            var status = from.CloseStatus is null or WebSocketCloseStatus.Empty ? WebSocketCloseStatus.NormalClosure : from.CloseStatus.Value;
            await to.CloseOutputAsync(status, from.CloseStatusDescription, default);
        }
        catch (Exception error) when (SocketConnection.IsBrokenLink(error))
        {
            // The caller closes what is left. Each end still has whatever the other has not acknowledged.
        }
    }

    private async Task ServeAsync(NodePipe pipe)
    {
        var (socket, connection, signIns, hello) = await AcceptAsync(pipe);
        if (socket is null)
        {
            return;
        }

        Interlocked.Increment(ref _served);
        try
        {
            await connection!.RunAsync(signIns, hello);
        }
        finally
        {
            socket.Dispose();
            Interlocked.Decrement(ref _served);
        }
    }

    // Apart from ServeAsync, so that the record is not held for as long as the socket lives.
    private async Task<(WebSocket?, SocketConnection?, SignIn[], Hello?)> AcceptAsync(NodePipe pipe)
    {
        var opening = await pipe.ReadRecordAsync<Opening>(RelayedRequest.AnswerTimeout, default);
        var isHere = _site.Pages.Find(opening.Token) is not null;
        await pipe.WriteRecordAsync(isHere, default);
        if (!isHere)
        {
            return default;
        }

        var context = opening.Request.ToContext(_site.Pages.Services);
        context.RequestAborted = pipe.Closed;
        var keepAlive = 2 * _site.Settings.Heartbeat;
        var socket = WebSocket.CreateFromStream(pipe, new WebSocketCreationOptions { IsServer = true, KeepAliveInterval = keepAlive, KeepAliveTimeout = keepAlive });
        return (socket, new(context, socket, _site, _gate, this), opening.SignIns, new(opening.Version, opening.Token, opening.LastFrame, opening.Url ?? "", null, opening.Key, opening.Zone));
    }

    // Kestrel waits for its own sockets to get their last checkpoint, but knows nothing of these. The phase's timeout bounds the wait.
    private async Task<Done> FinishAsync()
    {
        while (Volatile.Read(ref _served) > 0 && !_site.Pages.Runtime.System.WhenTerminated.IsCompleted)
        {
            await Task.Delay(10);
        }

        return Done.Instance;
    }

    private sealed record Opening(RelayedRequest Request, SignIn[] SignIns, string Token, int LastFrame, string? Url, string? Key, string? Zone, int Version = WireFormat.FirstVersion);
}
