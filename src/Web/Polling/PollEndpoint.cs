using System.Collections.Concurrent;
using System.Globalization;
using ActorReactive.Web.Relay;
using ActorReactive.Web.Site;
using ActorReactive.Web.Sockets;
using ActorReactive.Web.Users;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace ActorReactive.Web.Polling;

/// <summary>Carries a tab's messages by plain POSTs, where the network lets no WebSocket through. docs/protocol.md has the requests.</summary>
internal sealed class PollEndpoint
{
    public const string LinkHeader = "Live-Link";

    // A tab that does not hold the browser's one long poll asks this often.
    private static readonly TimeSpan ShortPoll = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<string, Link> _links = [];
    private readonly LiveSite _site;
    private readonly SocketRelay _sockets;
    private readonly RequestDelegate _toOwner;

    public PollEndpoint(LiveSite site, SocketRelay sockets, RequestRelay relay)
    {
        (_site, _sockets) = (site, sockets);
        _toOwner = relay.ToOwner("poll", LinkOf, ExchangeAsync);
        site.Stopping.Register(FinishLinks);
    }

    // As long as a WebSocket may leave a ping unanswered.
    private TimeSpan Silence => 4 * _site.Settings.Heartbeat;

    /// <summary>Opens a link, for the user of this request.</summary>
    public Task OpenAsync(HttpContext context) => RefusesMethod(context) || SocketEndpoint.RefusesOrigin(context, _site) ? Task.CompletedTask : StartLinkAsync(context);

    /// <summary>Serves any later request of a link. Its secret id vouches for that, as a socket's connection does for a message.</summary>
    public async Task ContinueAsync(HttpContext context)
    {
        if (!RefusesMethod(context))
        {
            // Kestrel would wait for a poll that another node holds.
            using var stopping = _site.Nodes.PeerOf(LinkOf(context.Request)) is null ? default : _site.Stopping.Register(context.Abort);
            await _toOwner(context);
        }
    }

    private static bool RefusesMethod(HttpContext context)
    {
        Uncached.Mark(context);
        if (HttpMethods.IsPost(context.Request.Method))
        {
            return false;
        }

        context.Response.StatusCode = StatusCodes.Status405MethodNotAllowed;
        context.Response.Headers.Allow = HttpMethods.Post;
        return true;
    }

    private static string LinkOf(HttpRequest request) => request.Headers[LinkHeader].ToString();

    private static int? Number(HttpRequest request, string name) => int.TryParse(request.Query[name], NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private async Task StartLinkAsync(HttpContext context)
    {
        // No connection stands behind a link, so the server's limit on connections does not bound them.
        if (_site.Stopping.IsCancellationRequested || _links.Count >= _site.Pages.Settings.MaxPages)
        {
            context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
            return;
        }

        var (id, socket, signIns) = (_site.Pages.NewToken(), new PolledSocket(), await SignIn.OfAsync(context));
        var lasting = RelayedRequest.Of(context).ToContext(_site.Pages.Services);

        // The link outlives this request, and must not hold on to its ambient state.
        using (ExecutionContext.SuppressFlow())
        {
            var link = _links[id] = new(socket, _site.Time.CreateTimer(static socket => ((PolledSocket)socket!).Abort(), socket, Silence, Timeout.InfiniteTimeSpan));
            _ = Task.Run(() => RunAsync(id, link, lasting, signIns));
        }

        context.Response.Headers[LinkHeader] = id;
        context.Response.StatusCode = StatusCodes.Status204NoContent;
    }

    private async Task RunAsync(string id, Link link, HttpContext context, SignIn[] signIns)
    {
        try
        {
            await _sockets.RunAsync(context, link.Socket, signIns);
        }
        catch (Exception error)
        {
            _site.Log.LinkFailed(error);
        }
        finally
        {
            _links.TryRemove(id, out _);
            link.Socket.Dispose();
            link.Silence.Dispose();
            link.Ended.SetResult();
        }
    }

    private async Task ExchangeAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        if (!_links.TryGetValue(LinkOf(request), out var link))
        {
            response.StatusCode = StatusCodes.Status410Gone;
        }
        else if (Number(request, "seen") is { } seen)
        {
            await PollAsync(context, link, seen);
        }
        else if (Interlocked.Exchange(ref link.IsReceiving, true) is var isBusy && isBusy && Number(request, "close") is { } leaving)
        {
            // A tab that is leaving cannot wait for its last request.
            link.Socket.DeliverClose(leaving);
            response.StatusCode = StatusCodes.Status204NoContent;
        }
        else if (isBusy)
        {
            response.StatusCode = StatusCodes.Status409Conflict;
        }
        else
        {
            await ReceiveAsync(context, link);
        }
    }

    // Each answer is complete, so a proxy that buffers responses passes it on at once.
    private async Task PollAsync(HttpContext context, Link link, int seen)
    {
        link.Silence.Change(Silence, Timeout.InfiniteTimeSpan);
        using var held = new CancellationTokenSource(context.Request.Query.ContainsKey("hold") ? _site.Settings.Heartbeat : TimeSpan.Zero, _site.Time);
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(held.Token, context.RequestAborted);
        if (await link.Socket.PollAsync(seen, giveUp.Token) is not { } records)
        {
            context.Response.StatusCode = StatusCodes.Status410Gone;
            return;
        }

        context.Response.ContentType = "application/octet-stream";
        context.Response.ContentLength = records.Sum(record => (long)record.Length);
        foreach (var record in records)
        {
            await context.Response.Body.WriteAsync(record, CancellationToken.None);
        }
    }

    private async Task ReceiveAsync(HttpContext context, Link link)
    {
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = null;
        }

        try
        {
            // A body is held to the size of one message. One byte more is enough for the reader to refuse it by name.
            var body = await ReadAsync(context, _site.Settings.MaxMessageSize + 1);
            var isOpen = true;
            while (isOpen && !body.IsEmpty)
            {
                var end = body.Length <= _site.Settings.MaxMessageSize && body.Span.IndexOf((byte)'\n') is >= 0 and var found ? found : body.Length;
                isOpen = await link.Socket.DeliverAsync(body[..end], context.RequestAborted);
                body = body[Math.Min(end + 1, body.Length)..];
            }

            if (Number(context.Request, "close") is { } code)
            {
                link.Socket.DeliverClose(code);
            }

            context.Response.StatusCode = isOpen ? StatusCodes.Status204NoContent : StatusCodes.Status410Gone;
            Volatile.Write(ref link.IsReceiving, false);
        }
        catch (Exception error) when (SocketConnection.IsBrokenLink(error))
        {
            // Messages are missing, and none may pass them. The tab sends them again on its next link.
            link.Socket.Abort();
            context.Abort();
        }
    }

    private static async Task<ReadOnlyMemory<byte>> ReadAsync(HttpContext context, int most)
    {
        var buffer = new byte[Math.Min(most, 1024)];
        var length = 0;
        while (length < most && await context.Request.Body.ReadAsync(buffer.AsMemory(length), context.RequestAborted) is > 0 and var count)
        {
            length += count;
            if (length == buffer.Length)
            {
                Array.Resize(ref buffer, Math.Min(most, 4 * length));
            }
        }

        return buffer.AsMemory(0, length);
    }

    // Kestrel takes no request once this returns, and each tab has yet to fetch its last frame and checkpoint.
    private void FinishLinks()
    {
        _site.Drain();
        if (!_links.IsEmpty)
        {
            var ended = Task.WhenAll(_links.Values.Select(link => link.Ended.Task));
            Task.WaitAny(ended, Task.WhenAll(_site.Pages.All().Select(_site.Pages.AwaitTransfersAsync)));
            ended.Wait(_site.Pages.Settings.DrainTimeout + (3 * ShortPoll));
        }
    }

    private sealed class Link(PolledSocket socket, ITimer silence)
    {
        public bool IsReceiving;

        public PolledSocket Socket => socket;

        public ITimer Silence => silence;

        public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
