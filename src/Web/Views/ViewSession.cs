using System.Buffers.Text;
using System.Security.Cryptography;
using ActorReactive.Pages.Sessions;
using ActorReactive.Storage;
using ActorReactive.Web.Endpoints;
using ActorReactive.Web.Parts;
using ActorReactive.Web.Site;
using ActorReactive.Web.Visits;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Views;

/// <summary>The one session of all the live components in a response. The first opens it, and each adds itself.</summary>
internal sealed class ViewSession
{
    private readonly string _document = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(6));
    private readonly PartList _list = new();
    private PageSession? _session;
    private bool _hasAnswered;

    public static ViewSession Of(HttpContext context)
    {
        // An error page is another document than the view that failed.
        var key = (typeof(ViewSession), RequestReader.IsReExecuted(context));
        return (ViewSession)(context.Items[key] ??= new ViewSession());
    }

    /// <summary>The component's HTML, after the client script if it is the first.</summary>
    public async Task<string> AddAsync(HttpContext context, Type? component, object? props)
    {
        var server = LiveEndpoints.Of(context.RequestServices)?.Server.Value
            ?? throw new InvalidOperationException($"<{Part.Tag}> needs the endpoints under /_live. Call app.MapLiveEndpoints().");
        var part = _list.Parts.Count < PartList.MaxParts
            ? Part.Of($"live-{_document}-{_list.Parts.Count}", component, props, ValueCodec.Of(context.RequestServices))
            : throw new InvalidOperationException($"A response may hold {PartList.MaxParts} live components. Let one component render the whole list.");
        var isVisit = VisitDesk.IsVisit(context.Request);
        if (isVisit && !_hasAnswered)
        {
            _hasAnswered = true;
            await server.Visits.ReceiveAsync(context, PageMetadata.View);
        }

        // A component that redirected has ended the session.
        if (_hasAnswered)
        {
            return "";
        }

        var script = _session is null ? await OpenAsync(context, server) : "";
        if (script is null)
        {
            return FirstHtml.Of(PartsPage.Unavailable());
        }

        _list.Parts.Add(part);
        var first = await FirstHtml.RenderAsync(_session!, context.RequestAborted);
        if (first.Document?.ElementById(part.Id) is not { } element)
        {
            _hasAnswered = true;
            context.Response.Redirect(first.Redirect ?? throw new InvalidOperationException($"{part.Component.Name} could not be rendered. The log of ActorReactive.Pages says why."));
            return "";
        }

        if (first.StatusCode != StatusCodes.Status200OK && !context.Response.HasStarted)
        {
            context.Response.StatusCode = first.StatusCode;
        }

        FirstHtml.AddAntiforgeryFields(element, server.Reader.FormField, _session!.Route.Request.AntiforgeryToken);
        return FirstHtml.Of(element.Set("data-part", SealedPart.Seal(part, _document, _session, server.Site)), script);
    }

    // Null if the server is full or stopping, which must not fail the rest of the view.
    private async Task<string?> OpenAsync(HttpContext context, LiveServer server)
    {
        Uncached.Mark(context);
        var isRepeatable = HttpMethods.IsGet(context.Request.Method) && !RequestReader.IsReExecuted(context);
        var view = await server.Reader.ReadAsync(context, PageMetadata.View, isVisit: false, isRepeatable ? null : LivePaths.Visit);
        try
        {
            _session = await server.Site.OpenAsync(_list.RouteFor(view.Route.Address, view.Route.Request), view.User, PageOwner.Await(context, view.SignIns));
        }
        catch (PageLimitException error)
        {
            server.Site.Log.PageRefused(error.Message);
            return null;
        }

        return FirstHtml.Of(ClientScript.ElementFor(_session, server.Reader.FormField, !isRepeatable).Set("data-parts"));
    }
}
