using ActorReactive.Web.Visits;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Web.Endpoints;

/// <summary>
/// The two endpoints of a page, which share their conventions. One takes GET and HEAD. The other comes last of all, and
/// shows the page when it is the error page of a request with another method, since the pipeline runs again with that method.
/// </summary>
internal sealed class PageEndpoints : IEndpointConventionBuilder
{
    private static readonly string[] OtherMethods = [HttpMethods.Post, HttpMethods.Put, HttpMethods.Patch, HttpMethods.Delete];

    private readonly IEndpointConventionBuilder _usual;
    private readonly IEndpointConventionBuilder _other;

    public PageEndpoints(IEndpointRouteBuilder endpoints, string pattern, PageMetadata page, Lazy<LiveServer> server)
    {
        _usual = endpoints.MapMethods(pattern, [HttpMethods.Get, HttpMethods.Head], context => PageResponse.WriteAsync(context, server.Value, page)).WithMetadata(page);
        _other = endpoints.MapMethods(pattern, OtherMethods, context => RequestReader.IsReExecuted(context) ? PageResponse.WriteAsync(context, server.Value, page) : RefuseAsync(context));
        _other.WithMetadata(new ErrorPageMetadata(page)).Finally(PutLast);
    }

    public void Add(Action<EndpointBuilder> convention)
    {
        _usual.Add(convention);
        _other.Add(convention);
    }

    public void Finally(Action<EndpointBuilder> finallyConvention)
    {
        _usual.Finally(finallyConvention);
        _other.Finally(finallyConvention);
    }

    private static Task RefuseAsync(HttpContext context)
    {
        context.Response.StatusCode = StatusCodes.Status405MethodNotAllowed;
        context.Response.Headers.Allow = "GET, HEAD";
        return Task.CompletedTask;
    }

    private static void PutLast(EndpointBuilder endpoint)
    {
        // A name may be on one endpoint only.
        foreach (var name in endpoint.Metadata.Where(item => item is IEndpointNameMetadata or IRouteNameMetadata).ToArray())
        {
            endpoint.Metadata.Remove(name);
        }

        var (route, constraint) = ((RouteEndpointBuilder)endpoint, new YieldsToFallbacks());
        var pattern = route.RoutePattern;
        route.Order = int.MaxValue;
        route.RoutePattern = RoutePatternFactory.Pattern(pattern.RawText, null, new RouteValueDictionary { [nameof(YieldsToFallbacks)] = constraint }, pattern.PathSegments);
        endpoint.Metadata.Add(new SuppressLinkGenerationMetadata());
        endpoint.Metadata.Add(constraint);
    }

    /// <summary>A fallback, such as a proxy to an older application, has the same order and a less specific route. It must still get its requests.</summary>
    private sealed class YieldsToFallbacks : IRouteConstraint
    {
        public bool Match(HttpContext? httpContext, IRouter? route, string routeKey, RouteValueDictionary values, RouteDirection routeDirection) =>
            httpContext is not null && (RequestReader.IsReExecuted(httpContext)
                || !httpContext.RequestServices.GetRequiredService<EndpointDataSource>().Endpoints.Any(other => IsFallbackFor(other, httpContext.Request.Method)));

        private static bool IsFallbackFor(Endpoint endpoint, string method) =>
            endpoint is RouteEndpoint { Order: int.MaxValue } && endpoint.Metadata.GetMetadata<YieldsToFallbacks>() is null
            && endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods.Contains(method, StringComparer.OrdinalIgnoreCase) != false;
    }
}
