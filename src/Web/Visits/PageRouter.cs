using ActorReactive.Pages.Protocol;
using ActorReactive.Web.Site;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Primitives;

namespace ActorReactive.Web.Visits;

/// <summary>
/// Runs ASP.NET Core's own routing on a stand-in request, to learn whether an address is a page's without running
/// whatever else may be there.
/// </summary>
internal sealed class PageRouter
{
    private const int MaxUrlLength = 8192;

    private readonly RequestDelegate _pipeline;
    private readonly IServiceProvider _services;
    private readonly EndpointDataSource _endpoints;
    private readonly ILogger _log;

    public PageRouter(IApplicationBuilder pipeline, ILogger log)
    {
        (_services, _log) = (pipeline.ApplicationServices, log);
        _endpoints = _services.GetRequiredService<EndpointDataSource>();
        var canAuthorize = _services.GetService<IServiceProviderIsService>()?.IsService(typeof(IPolicyEvaluator)) != false;
        pipeline.UseRouting();
        pipeline.Use(next => context =>
            PageOf(context) is not null && context.Features.Get<RequestDelegate>() is not null && (canAuthorize || context.GetEndpoint()!.Metadata.GetMetadata<IAuthorizeData>() is null)
                ? next(context)
                : Task.CompletedTask);
        if (canAuthorize)
        {
            pipeline.UseAuthorization();
        }

        pipeline.Run(context => context.Features.GetRequiredFeature<RequestDelegate>()(context));

        // Added after UseEndpoints returns, which would otherwise register the application's endpoints inside themselves.
        IEndpointRouteBuilder? routes = null;
        pipeline.UseEndpoints(builder => routes = builder);
        routes!.DataSources.Add(new Inert(_endpoints));
        _pipeline = pipeline.Build();
    }

    private IEnumerable<(string Name, PageMetadata Page)> Pages => _endpoints.Endpoints.OfType<RouteEndpoint>()
        .Select(endpoint => (Endpoint: endpoint, Page: endpoint.Metadata.GetMetadata<PageMetadata>()!)).Where(found => found.Page is not null)
        .Select(found => ($"{found.Page.PageType.FullName} {found.Endpoint.RoutePattern.RawText} {string.Join(',', found.Endpoint.Metadata.GetMetadata<IHostMetadata>()?.Hosts ?? [])}", found.Page))
        .Append(("", PageMetadata.View));

    public static PageMetadata? PageOf(HttpContext context) => context.GetEndpoint()?.Metadata.GetMetadata<PageMetadata>();

    /// <summary>A name for a mapping that is the same on every node.</summary>
    public string NameOf(PageMetadata page) => Pages.First(found => found.Page == page).Name;

    public PageMetadata? Named(string name) => Pages.FirstOrDefault(found => found.Name == name).Page;

    /// <summary>The page that routing gives for an address. Middleware may yet refuse it, or answer in its place.</summary>
    public Task<PageMetadata?> MatchAsync(HttpContext socket, string url) => RouteAsync(socket, url, null);

    /// <summary>For a client that makes no visits: the page, if the socket's user meets its policy. No other middleware runs.</summary>
    public async Task<RoutedPage?> AuthorizeAsync(HttpContext socket, string url, RequestReader reader)
    {
        RoutedPage? page = null;
        await RouteAsync(socket, url, async context => page = await reader.ReadAsync(context, PageOf(context)!, isVisit: true));
        return page;
    }

    private async Task<PageMetadata?> RouteAsync(HttpContext socket, string url, RequestDelegate? whenAuthorized)
    {
        if (url.Length > MaxUrlLength || !PageAddress.IsRooted(url) || !Uri.TryCreate("http://site.invalid" + url, UriKind.Absolute, out var uri)
            || uri.AbsolutePath.Contains("%00") || !PathString.FromUriComponent(uri.AbsolutePath).StartsWithSegments(socket.Request.PathBase, out var path))
        {
            return null;
        }

        await using var scope = _services.CreateAsyncScope();
        var context = new DefaultHttpContext { User = socket.User, RequestServices = scope.ServiceProvider, RequestAborted = socket.RequestAborted };
        foreach (var (name, value) in socket.Request.Headers)
        {
            context.Request.Headers[name] = value;
        }

        var request = context.Request;
        (request.Method, request.Scheme, request.PathBase, request.Path, request.QueryString) = (HttpMethods.Get, socket.Request.Scheme, socket.Request.PathBase, path, new(uri.Query));
        context.Connection.RemoteIpAddress = socket.Connection.RemoteIpAddress;
        context.Connection.ClientCertificate = socket.Connection.ClientCertificate;
        context.Features.Set(whenAuthorized);
        try
        {
            await _pipeline(context);
            return PageOf(context);
        }
        catch (Exception error) when (!socket.RequestAborted.IsCancellationRequested)
        {
            _log.RoutingFailed(error, path.ToUriComponent());
            return null;
        }
    }

    /// <summary>The application's endpoints with their handlers taken out, since routing itself runs one that is marked to short-circuit.</summary>
    private sealed class Inert(EndpointDataSource source) : EndpointDataSource
    {
        public override IReadOnlyList<Endpoint> Endpoints =>
            [.. source.Endpoints.OfType<RouteEndpoint>().Select(endpoint => new RouteEndpoint(_ => Task.CompletedTask, endpoint.RoutePattern, endpoint.Order, endpoint.Metadata, endpoint.DisplayName))];

        public override IChangeToken GetChangeToken() => source.GetChangeToken();
    }
}
