using System.Runtime.CompilerServices;
using ActorReactive.Controls.Kit;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive;

/// <summary>Serves the controls' files.</summary>
public static class ControlEndpointExtensions
{
    private static readonly ConditionalWeakTable<IWebHostEnvironment, object> Mapped = [];

    /// <summary>Serves the script and the style sheet that a <see cref="ControlHost"/> loads, to anyone, under <c>/_controls</c>.</summary>
    /// <param name="app">The application itself, not a route group.</param>
    public static IEndpointConventionBuilder MapControls(this IEndpointRouteBuilder app)
    {
        ArgumentNullException.ThrowIfNull(app);
        if (app is RouteGroupBuilder)
        {
            throw new ArgumentException("Call MapControls on the application. Under a group's prefix, pages would not find the files.", nameof(app));
        }

        Mapped.AddOrUpdate(app.ServiceProvider.GetRequiredService<IWebHostEnvironment>(), app.GetType());
        var files = app.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        files.MapGet(Asset.Script.Path, Asset.Script.WriteAsync);
        files.MapGet(Asset.StyleSheet.Path, Asset.StyleSheet.WriteAsync);
        return files;
    }

    // A page under a PageDriver may have no web host, and loads no files.
    internal static void RequireMapped(IServiceProvider services)
    {
        if (services.GetService<IWebHostEnvironment>() is { } site && !Mapped.TryGetValue(site, out _))
        {
            throw new InvalidOperationException("The controls' script and style sheet are not served. Call app.MapControls() beside MapPage.");
        }
    }
}
