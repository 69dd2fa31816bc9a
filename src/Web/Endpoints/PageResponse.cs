using ActorReactive.Dom;
using ActorReactive.Dom.Tree;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Site;
using ActorReactive.Web.Visits;
using Akka.Actor;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Endpoints;

/// <summary>Answers a page's HTTP request: opens its session, and sends the first render as complete HTML.</summary>
internal static class PageResponse
{
    public static async Task WriteAsync(HttpContext context, LiveServer server, PageMetadata metadata)
    {
        if (VisitDesk.IsVisit(context.Request))
        {
            await server.Visits.ReceiveAsync(context, metadata);
            return;
        }

        // The page holds one user's data and one tab's token.
        Uncached.Mark(context);
        var (response, site) = (context.Response, server.Site);
        PageSession? session = null;
        var isLive = false;
        try
        {
            var page = await server.Reader.ReadAsync(context, metadata, isVisit: false);
            session = await site.OpenAsync(page.Route, page.User, PageOwner.Await(context, page.SignIns));
            var first = await FirstHtml.RenderAsync(session, context.RequestAborted);
            if (first.Document is not { } document)
            {
                response.Redirect(first.Redirect!);
                return;
            }

            // An error page keeps the status that the pipeline gave it, unless it sets one.
            response.StatusCode = first.StatusCode == StatusCodes.Status200OK ? response.StatusCode : first.StatusCode;
            response.ContentType = "text/html; charset=utf-8";
            var script = ClientScript.ElementFor(session, server.Reader.FormField, RequestReader.IsReExecuted(context));
            FirstHtml.AddScript(document, script);
            FirstHtml.AddAntiforgeryFields(document, server.Reader.FormField, page.Route.Request.AntiforgeryToken);

            // Middleware may add its policy only as the response starts.
            await response.StartAsync(context.RequestAborted);
            script.Set("nonce", page.Route.Request.Nonce ?? ScriptNonce.Of(response) ?? NonceIn(document));
            await response.WriteAsync(FirstHtml.Of(document, "<!DOCTYPE html>"), context.RequestAborted);
            isLive = !HttpMethods.IsHead(context.Request.Method);
        }
        catch (Exception error) when (error is PageLimitException or AskTimeoutException)
        {
            var reason = error is PageLimitException ? error.Message : "The page took too long to render.";
            site.Log.PageRefused(reason);
            response.StatusCode = StatusCodes.Status503ServiceUnavailable;
            response.Headers.RetryAfter = "5";
            response.ContentType = "text/plain; charset=utf-8";
            await response.WriteAsync($"{reason} Please try again in a moment.\n", context.RequestAborted);
        }
        finally
        {
            if (!isLive)
            {
                session?.Actor.Tell(PoisonPill.Instance);
            }
        }
    }

    private static string? NonceIn(DomElement document) => document.Element("head")?.Elements("meta")
        .Where(meta => "Content-Security-Policy".Equals(meta.Attribute("http-equiv"), StringComparison.OrdinalIgnoreCase))
        .Select(meta => ScriptNonce.In(meta.Attribute("content"))).FirstOrDefault(nonce => nonce is not null);
}
