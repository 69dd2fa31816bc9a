using Microsoft.AspNetCore.HttpOverrides;

namespace Showcase.Service;

internal static class Proxies
{
    /// <summary>Takes the visitor's address, scheme and host from a proxy on this machine or in one of these networks.</summary>
    public static void UseProxies(this IApplicationBuilder app, IEnumerable<System.Net.IPNetwork> networks)
    {
        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost };
        foreach (var network in networks)
        {
            options.KnownIPNetworks.Add(network);
        }

        app.UseForwardedHeaders(options);
    }
}
