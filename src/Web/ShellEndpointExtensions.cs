using ActorReactive.Web.Visits;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace ActorReactive;

/// <summary>Puts pages in shells. Not thread-safe, like the endpoint builder; not reactive.</summary>
public static class ShellEndpointExtensions
{
    /// <summary>
    /// Shows a page, or each page of a route group, inside <typeparamref name="TShell"/>. That of an inner group, or of a later call,
    /// goes inside. Attributes of the shell's class, such as <c>[Authorize]</c>, apply to those pages.
    /// </summary>
    /// <returns>The same group, so that pages can be mapped on it.</returns>
    public static RouteGroupBuilder WithShell<TShell>(this RouteGroupBuilder group)
        where TShell : PageShell
    {
        ((IEndpointConventionBuilder)group).WithShell<TShell>();
        return group;
    }

    /// <inheritdoc cref="WithShell{TShell}(RouteGroupBuilder)" path="/summary"/>
    public static IEndpointConventionBuilder WithShell<TShell>(this IEndpointConventionBuilder page)
        where TShell : PageShell
    {
        ArgumentNullException.ThrowIfNull(page);
        page.Add(endpoint => endpoint.Metadata.Add(new InShell(typeof(TShell))));

        // A group's conventions run before its endpoints are marked as pages.
        page.Finally(endpoint =>
        {
            if (endpoint.Metadata.Select(item => item as PageMetadata ?? (item as ErrorPageMetadata)?.Page).FirstOrDefault(found => found is not null) is { } mapped)
            {
                mapped.Shells = [.. endpoint.Metadata.OfType<InShell>().Select(shell => shell.Type)];
                foreach (var attribute in typeof(TShell).GetCustomAttributes(inherit: true))
                {
                    endpoint.Metadata.Insert(0, attribute);
                }
            }
        });
        return page;
    }

    private sealed record InShell(Type Type);
}
