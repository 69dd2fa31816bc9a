using System.Buffers;
using System.Net.WebSockets;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Site;
using ActorReactive.Web.Users;
using ActorReactive.Web.Visits;
using ActorReactive.Web.Wire;
using Akka.Actor;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Sockets;

/// <summary>The receiving half of a socket: joins it to a session, then passes the browser's messages to that session's actor.</summary>
internal sealed class SocketConnection(HttpContext context, WebSocket socket, LiveSite site, PageGate gate, SocketRelay relay)
{
    private readonly SocketLink _link = new(socket, site);
    private MessageRate _rate = new(site.Settings.MaxEventsPerSecond, site.Time);
    private PageSession? _session;
    private SignInWatch? _watch;
    private SignIn[] _signIns = [];
    private WebSocket? _owner;
    private bool _makesVisits;

    public static bool IsBrokenLink(Exception error) => error is WebSocketException or IOException or OperationCanceledException or ObjectDisposedException;

    /// <param name="signIns">What the socket's user rests on.</param>
    /// <param name="relayed">The hello, if another node has already read it.</param>
    public async Task RunAsync(SignIn[] signIns, Hello? relayed = null)
    {
        _signIns = signIns;
        _link.ExpectWelcome(site.Settings.HandshakeTimeout);
        Watch(signIns);
        using var stopping = site.Stopping.UnsafeRegister(static connection => _ = ((SocketConnection)connection!).CloseForStopAsync(), this);
        try
        {
            if (relayed is not null)
            {
                await JoinRelayedAsync(relayed);
            }

            // An empty read waits for a message without holding a buffer.
            while (await socket.ReceiveAsync(Memory<byte>.Empty, CancellationToken.None) is { MessageType: not WebSocketMessageType.Close } start)
            {
                if (!_link.IsClosing)
                {
                    await ReceiveAsync(start);
                }
                else if (!start.EndOfMessage)
                {
                    await DiscardAsync();
                }

                if (_owner is not null && _link.TryHandOver())
                {
                    _watch?.Dispose();
                    await relay.CarryAsync(socket, _owner);
                    return;
                }
            }

            await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, CancellationToken.None);
        }
        catch (Exception error) when (IsBrokenLink(error))
        {
            // The usual end of a connection. The session waits for the next one.
            socket.Abort();
        }
        finally
        {
            _link.End();
            _owner?.Dispose();
            _watch?.Dispose();
            _session?.Actor.Tell(new Detach(_link, ForGood: _watch?.HasEnded == true || socket.CloseStatus == (WebSocketCloseStatus)CloseReason.Goodbye));
        }
    }

    // A page closes its own socket as it drains. One that is stuck in a handler never does, and Kestrel would wait for it.
    private async Task CloseForStopAsync()
    {
        if (_session is not null)
        {
            await site.Pages.AwaitTransfersAsync(_session);
            await Task.Delay(site.Pages.Settings.DrainTimeout + TimeSpan.FromSeconds(1));
        }

        _link.Close(CloseReason.Retry, "The server is stopping.");
    }

    private void Watch(SignIn[] signIns)
    {
        foreach (var signIn in signIns)
        {
            (_watch ??= new(_link, site)).Add(signIn);
        }
    }

    private async ValueTask ReceiveAsync(ValueWebSocketReceiveResult part)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(4096);
        var length = 0;
        try
        {
            while (!part.EndOfMessage && length <= site.Settings.MaxMessageSize)
            {
                if (length == buffer.Length)
                {
                    var larger = ArrayPool<byte>.Shared.Rent(2 * length);
                    buffer.CopyTo(larger, 0);
                    ArrayPool<byte>.Shared.Return(buffer);
                    buffer = larger;
                }

                part = await socket.ReceiveAsync(buffer.AsMemory(length), CancellationToken.None);
                length += part.Count;
            }

            var message = length > site.Settings.MaxMessageSize ? throw new ProtocolException("A message is larger than actor-reactive.web.max-message-size.", CloseReason.TooLarge)
                : part.MessageType != WebSocketMessageType.Text ? throw new ProtocolException("A message is not text.")
                : MessageReader.Read(buffer.AsSpan(0, length), _link);
            if (_rate.Take(length) is { Ticks: > 0 } delay)
            {
                await Task.Delay(delay, site.Time, context.RequestAborted);
            }

            await HandleAsync(message);
        }
        catch (ProtocolException error)
        {
            Refuse(error);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    private void Refuse(ProtocolException error)
    {
        site.Log.SocketRefused(error.Message);
        _link.Close(error.Reason, error.Message);
    }

    // Reading on until the browser's own close keeps the reason from being lost to a TCP reset.
    private async ValueTask DiscardAsync()
    {
        using var scrap = MemoryPool<byte>.Shared.Rent(16 * 1024);
        await socket.ReceiveAsync(scrap.Memory, CancellationToken.None);
    }

    private async ValueTask HandleAsync(object message)
    {
        switch (message)
        {
            case Hello hello when _session is null:
                _link.ExpectWelcome(PageRegistry.AnswerTimeout);
                if ((_owner = await relay.OpenAsync(context, _signIns, hello)) is null)
                {
                    await JoinAsync(hello, isRelayed: false);
                }

                break;
            case BrowserMessage input when _session is not null:
                if (input is Navigation navigation)
                {
                    input = await FollowAsync(navigation);
                }

                if (!await _link.WaitForRoomAsync(context.RequestAborted))
                {
                    throw new ProtocolException("The page is not taking events.", CloseReason.Retry);
                }

                if (input is BrowserEvent)
                {
                    _watch?.Check();
                }

                // Checked after every wait: a sign-out during one refuses the message that was waiting.
                if (!_link.IsClosing)
                {
                    _session.Actor.Tell(input, ActorRefs.NoSender);
                }

                break;
            case var _ when message == MessageReader.Ping:
                _link.Send(WireFrame.Pong);
                break;
            default:
                throw new ProtocolException("A socket must say hello first, and only once.");
        }
    }

    private async Task<Navigation> FollowAsync(Navigation navigation)
    {
        var page = _makesVisits ? await gate.FollowAsync(context, _link, _session!, navigation.Url) : null;
        site.PrepareFor(page?.Route);
        Watch(page?.SignIns ?? []);
        return navigation with { Route = page?.Route, User = page?.User };
    }

    private async Task JoinRelayedAsync(Hello hello)
    {
        try
        {
            _link.ExpectWelcome(PageRegistry.AnswerTimeout);
            await JoinAsync(hello, isRelayed: true);
        }
        catch (ProtocolException error)
        {
            Refuse(error);
        }
    }

    private async Task JoinAsync(Hello hello, bool isRelayed)
    {
        _makesVisits = hello.Key is not null;
        _link.Version = hello.Version;

        // A new session is never opened for a relayed socket: it belongs on the node that has the socket, and the checkpoint.
        var (known, page) = await gate.RejoinAsync(context, _link, hello)
            ?? (isRelayed ? throw new ProtocolException("The page has ended, or is another browser's.", CloseReason.Gone) : await gate.StartAsync(context, _link, hello));
        Watch(page.SignIns);
        if (_link.IsClosing)
        {
            return;
        }

        try
        {
            _session = known ?? await site.OpenAsync(page.Route, page.User, PageOwner.Of(context.Request, PageGate.KeyOf(hello, context.Request)), hello.Checkpoint);
        }
        catch (PageLimitException error)
        {
            throw new ProtocolException(error.Message, CloseReason.Retry);
        }

        _session.Actor.Tell(new Attach(_link, known is null ? 0 : hello.LastFrame, page.User) { Request = page.Route.Request, TimeZone = hello.FindZone() }, ActorRefs.NoSender);
    }
}
