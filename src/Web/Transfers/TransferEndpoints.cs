using ActorReactive.Features.Transfers;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Relay;
using ActorReactive.Web.Site;
using ActorReactive.Web.Visits;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Net.Http.Headers;

namespace ActorReactive.Web.Transfers;

/// <summary>The HTTP requests that carry files. Each needs a ticket that a page has just issued to this user.</summary>
internal sealed class TransferEndpoints
{
    public const string TokenHeader = "Live-Token";
    public const string TicketHeader = "Live-Ticket";

    /// <summary>Followed by the download's <c>id</c>. A link cannot set a header, and an address ends up in logs.</summary>
    public const string TicketCookie = "live-ticket-";

    private readonly LiveSite _site;

    public TransferEndpoints(LiveSite site, RequestRelay relay)
    {
        _site = site;
        Upload = relay.ToOwner("upload", UploadTicket, UploadAsync);
        Download = relay.ToOwner("download", DownloadTicket, DownloadAsync);
    }

    public RequestDelegate Upload { get; }

    public RequestDelegate Download { get; }

    private static string UploadTicket(HttpRequest request) => request.Headers[TicketHeader].ToString();

    private static string DownloadTicket(HttpRequest request) => request.Cookies[CookieOf(request)] ?? "";

    private static string CookieOf(HttpRequest request) => TicketCookie + string.Concat(request.Query["id"].ToString().Where(char.IsAsciiLetterOrDigit));

    private async Task UploadAsync(HttpContext context)
    {
        if (await ClaimAsync(context, UploadTicket(context.Request), isUpload: true) is not { } channel)
        {
            return;
        }

        if (channel.File.Size > _site.Settings.MaxUploadSize)
        {
            channel.File.Fail(UploadRules.TooLarge(_site.Settings.MaxUploadSize, channel.Messages));
            await RefuseAsync(context, StatusCodes.Status413PayloadTooLarge, "The file is larger than actor-reactive.web.max-upload-size.");
            return;
        }

        // The channel holds the body to the file's size, so the server's general limit can go.
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = null;
        }

        context.Response.StatusCode = StatusCodes.Status204NoContent;
        await CarryAsync(context, channel, context.Request.Body);
    }

    private async Task DownloadAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);

        // A browser keeps only so many cookies for a site, and might drop the sign-in for these.
        response.Cookies.Delete(CookieOf(request), new() { Path = (request.PathBase + request.Path).ToUriComponent() });
        if (await ClaimAsync(context, DownloadTicket(request), isUpload: false) is not { } channel)
        {
            return;
        }

        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(channel.File.Name);
        response.Headers.ContentDisposition = disposition.ToString();
        response.Headers.XContentTypeOptions = "nosniff";
        response.ContentType = channel.File.ContentType;
        response.ContentLength = channel.File.Size;
        await CarryAsync(context, channel, response.Body);
    }

    // Only a broken connection stops a browser that is sending, or tells one that a download is incomplete.
    private static async Task CarryAsync(HttpContext context, TransferChannel channel, Stream body)
    {
        if (!await channel.CarryAsync(body, context.RequestAborted))
        {
            context.Abort();
        }
    }

    /// <summary>Uses up the ticket, or answers with a refusal and leaves it for its owner.</summary>
    private async Task<TransferChannel?> ClaimAsync(HttpContext context, string ticket, bool isUpload)
    {
        var request = context.Request;
        Uncached.Mark(context);
        if (!HttpMethods.Equals(request.Method, isUpload ? HttpMethods.Post : HttpMethods.Get))
        {
            context.Response.Headers.Allow = isUpload ? HttpMethods.Post : HttpMethods.Get;
            return await RefuseAsync(context, StatusCodes.Status405MethodNotAllowed, $"This address takes {context.Response.Headers.Allow} only.");
        }

        if (!SameSite.Sent(request, _site.Settings))
        {
            return await RefuseAsync(context, StatusCodes.Status403Forbidden, "Files can be transferred only by this site's own pages.");
        }

        var tickets = _site.Transfers;
        return tickets.Find(ticket) is { } channel && channel.IsUpload == isUpload && (!isUpload || _site.Pages.Find(request.Headers[TokenHeader].ToString()) == channel.Tab.Session)
            && IsOwner(context, channel.Tab.Session) && tickets.Take(ticket)
            ? channel
            : await RefuseAsync(context, StatusCodes.Status404NotFound, "This transfer has expired, has been used or is not yours. Start it again from the page.");
    }

    // The page's own cookie or scheme may not reach this address, and then the browser's cookie vouches for the request.
    private static bool IsOwner(HttpContext context, ITabSession session) =>
        UserIdentity.Of(context.User) == session.UserId || ((session as PageSession)?.Owner as PageOwner)?.IsBrowserOf(context.Request) == true;

    private static async Task<TransferChannel?> RefuseAsync(HttpContext context, int status, string reason)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain; charset=utf-8";
        await context.Response.WriteAsync(reason + "\n", context.RequestAborted);
        return null;
    }
}
