using System.Diagnostics.CodeAnalysis;
using ActorReactive.Hosting;
using ActorReactive.Web.Inspection.Recording;
using ActorReactive.Web.Inspection.Views;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive;

/// <summary>Serves the inspector, a page that shows what the other pages are doing and why.</summary>
public static class InspectorEndpointExtensions
{
    /// <summary>Serves the inspector in Development. In any other environment it does nothing, unless it is given a policy.</summary>
    /// <param name="endpoints">The application, or a group.</param>
    /// <param name="pattern">Where to serve it.</param>
    /// <param name="policy">
    /// The name of an authorization policy, which then holds in every environment. Whoever meets it sees the path and
    /// user of every open page, and can slow any of them down.
    /// </param>
    public static IEndpointConventionBuilder MapInspector(this IEndpointRouteBuilder endpoints, [StringSyntax("Route")] string pattern = "/_inspector", string? policy = null)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        ArgumentNullException.ThrowIfNull(pattern);
        if (policy is not null)
        {
            // ASP.NET Core takes a blank name for the default policy, which lets in anyone who has signed in.
            ArgumentException.ThrowIfNullOrWhiteSpace(policy);
        }

        var services = endpoints.ServiceProvider;
        var group = endpoints.MapGroup(pattern);
        if (policy is null && !services.GetRequiredService<IHostEnvironment>().IsDevelopment())
        {
            return group;
        }

        group.MapPage<InspectorPage>("");
        group.MapGet(InspectorPage.StyleSheet, context => WriteResourceAsync(context, InspectorPage.StyleSheet, "text/css; charset=utf-8"));
        group.MapGet(InspectorPage.Icon, context => WriteResourceAsync(context, InspectorPage.Icon, "image/svg+xml"));
        if (policy is not null)
        {
            Guard(group, policy);
        }

        services.GetRequiredService<RuntimeStart>().Then(runtime => Inspector.Of(runtime));
        return group;
    }

    private static void Guard(IEndpointConventionBuilder group, string policy) => group.RequireAuthorization(policy).Finally(endpoint =>
    {
        // AllowAnonymous on an enclosing group would otherwise win over the policy.
        foreach (var exemption in endpoint.Metadata.OfType<IAllowAnonymous>().ToArray())
        {
            endpoint.Metadata.Remove(exemption);
        }
    });

    private static async Task WriteResourceAsync(HttpContext context, string name, string contentType)
    {
        await using var resource = typeof(InspectorPage).Assembly.GetManifestResourceStream(name)!;
        context.Response.ContentType = contentType;
        context.Response.Headers.CacheControl = "no-cache";
        await resource.CopyToAsync(context.Response.Body, context.RequestAborted);
    }
}
