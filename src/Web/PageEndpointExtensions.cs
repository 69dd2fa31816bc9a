using System.Diagnostics.CodeAnalysis;
using ActorReactive.Web.Endpoints;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive;

/// <summary>Serves live pages from ASP.NET Core.</summary>
public static class PageEndpointExtensions
{
    /// <summary>
    /// Serves <typeparamref name="TPage"/> at a route. The first call also maps the socket and the client script,
    /// under <c>/_live</c>. Authorization set on the result, or by attributes on the page, holds for the first response, live navigation and reconnects.
    /// </summary>
    /// <exception cref="InvalidOperationException">The host lacks <c>AddReactiveRuntime()</c> or <c>WithReactiveRuntime()</c>.</exception>
    public static IEndpointConventionBuilder MapPage<TPage>(this IEndpointRouteBuilder endpoints, [StringSyntax("Route")] string pattern)
        where TPage : Page
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        ArgumentNullException.ThrowIfNull(pattern);
        var live = LiveEndpoints.AddTo(endpoints);
        StartWithHost(endpoints, live.Server);
        return new PageEndpoints(endpoints, pattern, new(typeof(TPage)), live.Server)
            .WithMetadata(typeof(TPage).GetCustomAttributes(inherit: true))
            .WithDisplayName($"Page {typeof(TPage).Name} at {pattern}");
    }

    /// <summary>
    /// Maps what all pages share, under <c>/_live</c>: the client script, the socket and its fallback, and file transfers. Call it to
    /// set conventions on those, or if the application has live components in its views and no <see cref="MapPage"/>. Unless a
    /// convention says otherwise they are anonymous, only the scripts have a request timeout, and only scripts and transfers are rate limited.
    /// </summary>
    /// <exception cref="InvalidOperationException">The host lacks <c>AddReactiveRuntime()</c> or <c>WithReactiveRuntime()</c>.</exception>
    public static IEndpointConventionBuilder MapLiveEndpoints(this IEndpointRouteBuilder endpoints)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        var live = LiveEndpoints.AddTo(endpoints);
        StartWithHost(endpoints, live.Server);
        return live;
    }

    // Not now, which would start the actor system before the host holds its lock; and not at the first request, too late to report a wrong setting.
    private static void StartWithHost(IEndpointRouteBuilder endpoints, Lazy<LiveServer> server)
    {
        if (endpoints is IApplicationBuilder app)
        {
            // The host builds its pipeline just before it listens. This step adds nothing to it.
            app.Use(next =>
            {
                _ = server.Value;
                return next;
            });
            return;
        }

        // A group has no pipeline. The host only logs what is thrown here, so it is told to stop.
        var lifetime = endpoints.ServiceProvider.GetRequiredService<IHostApplicationLifetime>();
        lifetime.ApplicationStarted.Register(() =>
        {
            try
            {
                _ = server.Value;
            }
            catch
            {
                lifetime.StopApplication();
                throw;
            }
        });
    }
}
