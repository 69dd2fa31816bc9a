using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ActorReactive;

/// <summary>Serves live pages from ASP.NET Core.</summary>
public static class PageEndpointExtensions
{
    /// <summary>
    /// Serves <typeparamref name="TPage"/> at a route. The first call also maps the socket and the client script,
    /// under <c>/_live</c>. Authorization set on the result holds for the first response, live navigation and reconnects.
    /// </summary>
    /// <exception cref="InvalidOperationException">The host lacks <c>AddReactiveRuntime()</c> or <c>WithReactiveRuntime()</c>.</exception>
    public static IEndpointConventionBuilder MapPage<TPage>(this IEndpointRouteBuilder endpoints, [StringSyntax("Route")] string pattern)
        where TPage : Page
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        ArgumentNullException.ThrowIfNull(pattern);
        var site = LiveEndpoints.AddTo(endpoints);
        return endpoints.MapMethods(pattern, [HttpMethods.Get, HttpMethods.Head], context => PageResponse.WriteAsync(context, site.Value))
            .WithMetadata(new PageMetadata(typeof(TPage)))
            .WithDisplayName($"Page {typeof(TPage).Name} at {pattern}");
    }
}

/// <summary>Marks an endpoint as a page. Each mapping has an instance of its own, which identifies it.</summary>
internal sealed class PageMetadata(Type pageType)
{
    public Type PageType => pageType;
}
