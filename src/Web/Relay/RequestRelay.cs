using System.Collections.Concurrent;
using System.IO.Pipelines;
using ActorReactive.Features.Nodes;
using ActorReactive.Web.Site;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Web.Relay;

/// <summary>Runs an HTTP request that belongs to a page on that page's node, with both bodies streamed.</summary>
internal sealed class RequestRelay
{
    private const string Service = "request";

    private readonly ConcurrentDictionary<string, RequestDelegate> _handlers = [];
    private readonly LiveSite _site;

    public RequestRelay(LiveSite site)
    {
        _site = site;
        site.Nodes.Listen(Service, ServeAsync);
    }

    /// <param name="name">Names the handler between nodes.</param>
    /// <param name="ticketOf">Finds the request's token or ticket, whose prefix names the node.</param>
    /// <param name="handler">Runs on that node, and makes its own checks. If that node is gone it runs here, and finds no such ticket.</param>
    public RequestDelegate ToOwner(string name, Func<HttpRequest, string?> ticketOf, RequestDelegate handler)
    {
        _handlers[name] = handler;
        return async context =>
        {
            var nodes = _site.Nodes;
            using var pipe = nodes.PeerOf(ticketOf(context.Request)) is { } node ? nodes.Open(node, Service) : null;
            await (pipe is not null && await OfferAsync(pipe, name, context) ? CarryAsync(pipe, context) : handler(context));
        };
    }

    private static async Task<bool> OfferAsync(NodePipe pipe, string name, HttpContext context)
    {
        try
        {
            await pipe.WriteRecordAsync(new Opening(name, RelayedRequest.Of(context)), context.RequestAborted);
            return await pipe.ReadRecordAsync<bool>(RelayedRequest.AnswerTimeout, context.RequestAborted);
        }
        catch (Exception error) when (NodePipe.IsBreak(error))
        {
            pipe.Break("the request was not taken");
            return false;
        }
    }

    private static async Task CarryAsync(NodePipe pipe, HttpContext context)
    {
        // The handler holds the body to its own limit, by reading no more of it.
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = null;
        }

        using var answered = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        var sending = SendBodyAsync(context.Request.Body, pipe, answered.Token);
        try
        {
            var head = await pipe.ReadRecordAsync<ResponseHead>(Timeout.InfiniteTimeSpan, context.RequestAborted);
            context.Response.StatusCode = head.Status;
            foreach (var (name, values) in head.Headers)
            {
                context.Response.Headers[name] = values;
            }

            await pipe.CopyToAsync(context.Response.Body, context.RequestAborted);
        }
        catch (Exception error) when (NodePipe.IsBreak(error))
        {
            // Only a broken connection tells a browser that a body is incomplete.
            pipe.Break("the request was aborted");
            context.Abort();
        }
        finally
        {
            await answered.CancelAsync();
            await sending;
        }
    }

    private static async Task SendBodyAsync(Stream body, NodePipe pipe, CancellationToken answered)
    {
        try
        {
            await body.CopyToAsync(pipe, answered);
            pipe.EndWriting();
        }
        catch (Exception error) when (NodePipe.IsBreak(error))
        {
            // If the other node closed first, its answer is still there to be read.
            pipe.Break("the request's body broke off");
        }
    }

    private async Task ServeAsync(NodePipe pipe)
    {
        var opening = await pipe.ReadRecordAsync<Opening>(RelayedRequest.AnswerTimeout, default);
        var handler = _handlers.GetValueOrDefault(opening.Handler);
        await pipe.WriteRecordAsync(handler is not null, default);
        if (handler is null)
        {
            return;
        }

        await using var scope = _site.Pages.Services.CreateAsyncScope();
        var (context, output) = (opening.Request.ToContext(scope.ServiceProvider), new Pipe());
        context.Features.Set<IHttpRequestLifetimeFeature>(new Lifetime(pipe));
        (context.Request.Body, context.Response.Body) = (pipe, output.Writer.AsStream());
        var responding = RespondAsync(output.Reader, context.Response, pipe);
        try
        {
            await handler(context);
        }
        catch
        {
            context.Abort();
            throw;
        }
        finally
        {
            await output.Writer.CompleteAsync();
            await responding;
        }
    }

    // As in any server, the status and headers are final once the body starts or the handler ends.
    private static async Task RespondAsync(PipeReader output, HttpResponse response, NodePipe pipe)
    {
        try
        {
            output.AdvanceTo((await output.ReadAsync()).Buffer.Start);
            await pipe.WriteRecordAsync(new ResponseHead(response.StatusCode, RelayedRequest.Copy(response.Headers)), default);
            await output.CopyToAsync(pipe);
            await output.CompleteAsync();
        }
        catch (IOException error)
        {
            await output.CompleteAsync(error);
        }
    }

    private sealed record Opening(string Handler, RelayedRequest Request);

    private sealed record ResponseHead(int Status, Dictionary<string, string?[]> Headers);

    private sealed class Lifetime(NodePipe pipe) : IHttpRequestLifetimeFeature
    {
        public CancellationToken RequestAborted { get; set; } = pipe.Closed;

        public void Abort() => pipe.Break("the request was aborted");
    }
}
