using System.Collections.Concurrent;
using System.Globalization;
using ActorReactive.Features.Nodes;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Relay;
using ActorReactive.Web.Site;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Visits;

/// <summary>How a visit ended: at a page, or else with an HTTP status. Zero means that there was no answer.</summary>
internal sealed record Visited(RoutedPage? Page, int Status)
{
    /// <summary>Whether the same request may well succeed in a moment.</summary>
    public bool IsPassing => Page is null && Status is 0 or StatusCodes.Status408RequestTimeout or VisitDesk.NotAwaited or StatusCodes.Status429TooManyRequests or >= 500;
}

/// <summary>
/// Lets a socket ask the application's pipeline about an address. A socket's own request had other cookies and passed
/// other middleware, so the tab makes a real GET, a visit, with a ticket. The page that it reaches is handed over here.
/// </summary>
internal sealed class VisitDesk
{
    public const string TicketHeader = "Live-Visit";

    /// <summary>Nothing on this node or its peers waits for the ticket. The tab tries again, and a balancer may choose better.</summary>
    public const int NotAwaited = StatusCodes.Status409Conflict;

    private const string Service = "visit";

    // A socket waits for one visit at a time.
    private readonly ConcurrentDictionary<string, TaskCompletionSource<Visited>> _awaited = [];
    private readonly LiveSite _site;
    private readonly PageRouter _router;
    private readonly RequestReader _reader;

    public VisitDesk(LiveSite site, PageRouter router, RequestReader reader)
    {
        (_site, _router, _reader) = (site, router, reader);
        site.Nodes.Listen(Service, ServeAsync);
    }

    public static bool IsVisit(HttpRequest request) => request.Headers.ContainsKey(TicketHeader);

    /// <param name="send">Gives the ticket to the tab.</param>
    /// <param name="aborted">The socket's.</param>
    public async Task<Visited> AskAsync(Action<string> send, CancellationToken aborted)
    {
        var ticket = _site.Pages.NewToken();
        var done = _awaited[ticket] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        using var stopping = _site.Stopping.Register(() => done.TrySetResult(new(null, 0)));
        try
        {
            send(ticket);
            return await done.Task.WaitAsync(PageRegistry.AnswerTimeout, _site.Time, aborted);
        }
        catch (TimeoutException)
        {
            return new(null, 0);
        }
        finally
        {
            _awaited.TryRemove(ticket, out _);
        }
    }

    /// <summary>Hands over the page that a visit has reached. The answer has no body, and a status that caches do not keep unasked.</summary>
    public async Task ReceiveAsync(HttpContext context, PageMetadata page)
    {
        var response = context.Response;
        Uncached.Mark(context);

        // The tab must hear of the failure, not of the page that describes it.
        if (response.HasStarted || RequestReader.IsReExecuted(context))
        {
            return;
        }

        // The ticket may be an attacker's, who has had this browser send it from another site.
        if (!HttpMethods.IsGet(context.Request.Method) || !SameSite.Sent(context.Request, _site.Settings))
        {
            response.StatusCode = StatusCodes.Status403Forbidden;
            return;
        }

        var reached = await _reader.ReadAsync(context, page, isVisit: true);
        response.Headers.Append("Vary", TicketHeader);
        response.StatusCode = await DeliverAsync(context, new(reached, StatusCodes.Status202Accepted)) ? StatusCodes.Status202Accepted : NotAwaited;
        if (reached.Route.Request.AntiforgeryToken is { } token)
        {
            response.Headers["Live-Form"] = token;
        }
    }

    /// <summary>A GET stands in for a view that cannot be asked for again. A POST says how a visit ended that reached no page.</summary>
    public async Task AnswerAsync(HttpContext context)
    {
        if (!HttpMethods.IsPost(context.Request.Method))
        {
            await ReceiveAsync(context, PageMetadata.View);
            return;
        }

        var status = int.TryParse(context.Request.Query["status"], CultureInfo.InvariantCulture, out var number) && number is >= 100 and < 600 ? number : 0;
        context.Response.StatusCode = await DeliverAsync(context, new(null, status)) ? StatusCodes.Status202Accepted : NotAwaited;
    }

    private async Task<bool> DeliverAsync(HttpContext context, Visited visited)
    {
        var ticket = context.Request.Headers[TicketHeader].ToString();
        if (_site.Nodes.PeerOf(ticket) is not { } node)
        {
            return Deliver(ticket, visited);
        }

        using var pipe = _site.Nodes.Open(node, Service);
        try
        {
            await pipe.WriteRecordAsync(new Delivery(ticket, visited.Page is { } page ? RelayedVisit.Of(page, _router) : null, visited.Status), context.RequestAborted);
            return await pipe.ReadRecordAsync<bool>(RelayedRequest.AnswerTimeout, context.RequestAborted);
        }
        catch (Exception error) when (NodePipe.IsBreak(error))
        {
            return false;
        }
    }

    private bool Deliver(string ticket, Visited visited) => _awaited.TryRemove(ticket, out var done) && done.TrySetResult(visited);

    private async Task ServeAsync(NodePipe pipe)
    {
        var (ticket, visit, status) = await pipe.ReadRecordAsync<Delivery>(RelayedRequest.AnswerTimeout, default);
        await pipe.WriteRecordAsync(Deliver(ticket, new(visit?.ToPage(_router, _reader), status)), default);
    }

    private sealed record Delivery(string Ticket, RelayedVisit? Visit, int Status);
}
