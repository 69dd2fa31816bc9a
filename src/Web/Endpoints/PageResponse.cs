using System.Text;
using ActorReactive.Dom;
using ActorReactive.Dom.Tree;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Site;
using ActorReactive.Web.Visits;
using ActorReactive.Web.Wire;
using Akka.Actor;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Endpoints;

/// <summary>Answers a page's HTTP request: opens its session, and sends the first render as complete HTML.</summary>
internal static class PageResponse
{
    private static readonly RenderFirstResponse Render = new(FrameWriter.DescribeEarlyListeners);

    public static async Task WriteAsync(HttpContext context, LiveSite site)
    {
        var response = context.Response;

        // The page holds one user's data and one tab's token.
        response.Headers.CacheControl = "no-store";
        PageSession? session = null;
        var isLive = false;
        try
        {
            var page = PageRouter.Describe(context);
            session = await site.OpenAsync(context, page.Route, page.User);
            var first = await session.Actor.Ask<FirstResponse>(Render, site.Pages.Settings.FirstResponseDeadline + PageRegistry.AnswerTimeout, context.RequestAborted);
            if (first.Document is null)
            {
                response.Redirect(first.Redirect!);
                return;
            }

            var html = ToHtml(first.Document, Html.Script().Set("src", ClientScript.UrlFor(context.Request)).Set("data-token", session.Token));
            response.StatusCode = first.StatusCode;
            response.ContentType = "text/html; charset=utf-8";
            await response.WriteAsync(html, context.RequestAborted);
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

    // The script blocks the parser ahead of the body, so no click or key can come before it listens.
    private static string ToHtml(DomElement root, DomElement script)
    {
        if (root.Element("head") is { } head)
        {
            DomContent[] children = [.. head.Children];
            var leading = children.TakeWhile(child => child is DomElement { TagName: "meta" }).Count();
            head.Children.Clear();
            head.Add(children.AsSpan(0, leading)).Add(script).Add(children.AsSpan(leading));
        }
        else
        {
            DomContent[] children = [.. root.Children];
            root.Children.Clear();
            root.Add(Html.Head(script)).Add(children.AsSpan());
        }

        var html = new StringBuilder("<!DOCTYPE html>");
        HtmlWriter.Write(root, html);
        return html.ToString();
    }
}
