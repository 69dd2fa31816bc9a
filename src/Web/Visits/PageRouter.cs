using System.Security.Claims;
using ActorReactive.Pages.Protocol;
using ActorReactive.Web.Site;
using ActorReactive.Web.Users;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Web.Visits;

/// <summary>A page that this user may see.</summary>
internal sealed record RoutedPage(PageRoute Route, ClaimsPrincipal User)
{
    /// <summary>Set if the page's policy names schemes of its own, which the socket's request did not use.</summary>
    public SignIn[] SignIns { get; init; } = [];
}

/// <summary>
/// Finds the page at an address that a socket asks for. It runs ASP.NET Core's own routing and authorization on a
/// stand-in request, so that constraints, precedence and policies mean just what they do over HTTP.
/// </summary>
internal sealed class PageRouter
{
    private const int MaxUrlLength = 8192;

    private readonly RequestDelegate _pipeline;
    private readonly IServiceProvider _services;
    private readonly ILogger _log;

    public PageRouter(IApplicationBuilder pipeline, ILogger log)
    {
        (_services, _log) = (pipeline.ApplicationServices, log);
        var canAuthorize = _services.GetService<IServiceProviderIsService>()?.IsService(typeof(IPolicyEvaluator)) != false;
        pipeline.UseRouting();
        pipeline.Use(next => context =>
            context.GetEndpoint()?.Metadata is { } metadata && metadata.GetMetadata<PageMetadata>() is not null && (canAuthorize || metadata.GetMetadata<IAuthorizeData>() is null)
                ? next(context)
                : Task.CompletedTask);
        if (canAuthorize)
        {
            pipeline.UseAuthorization();
        }

        pipeline.Run(context =>
        {
            context.Features.Set(Describe(context));
            return Task.CompletedTask;
        });

        // Added after UseEndpoints returns, which would otherwise register the application's endpoints inside themselves.
        IEndpointRouteBuilder? routes = null;
        pipeline.UseEndpoints(builder => routes = builder);
        routes!.DataSources.Add(_services.GetRequiredService<EndpointDataSource>());
        _pipeline = pipeline.Build();
    }

    /// <summary>The page of a request that routing has already matched to one.</summary>
    public static RoutedPage Describe(HttpContext context)
    {
        var request = context.Request;
        var endpoint = (RouteEndpoint)context.GetEndpoint()!;
        var page = endpoint.Metadata.GetRequiredMetadata<PageMetadata>();
        IReadOnlyDictionary<string, string?> values = endpoint.RoutePattern.Parameters.Count == 0
            ? System.Collections.ObjectModel.ReadOnlyDictionary<string, string?>.Empty
            : endpoint.RoutePattern.Parameters.ToDictionary(parameter => parameter.Name, parameter => request.RouteValues[parameter.Name]?.ToString(), StringComparer.OrdinalIgnoreCase);
        var path = request.Path.HasValue ? request.Path.ToUriComponent() : "/";
        return new(new(page.PageType, new(request.PathBase.ToUriComponent(), path, request.QueryString.ToUriComponent(), values), page), context.User);
    }

    /// <summary>Null if the address is not a page's, or the socket's user may not see it. A real page load then gives the proper answer.</summary>
    public async Task<RoutedPage?> FindAsync(HttpContext socket, string url)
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
        try
        {
            await _pipeline(context);
            var page = context.Features.Get<RoutedPage>();
            return page is null || page.User == socket.User ? page : page with { SignIns = await SignIn.OfAsync(context) };
        }
        catch (Exception error) when (!socket.RequestAborted.IsCancellationRequested)
        {
            _log.RoutingFailed(error, path.ToUriComponent());
            return null;
        }
    }
}
