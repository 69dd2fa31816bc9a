using System.Runtime.CompilerServices;
using ActorReactive.Lifetime;
using ActorReactive.Web.Site;
using ActorReactive.Web.Sockets;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Primitives;

namespace ActorReactive.Web.Endpoints;

/// <summary>The endpoints that all of an application's pages share.</summary>
internal sealed class LiveEndpoints : EndpointDataSource
{
    public const string Prefix = "/_live";

    private static readonly ConditionalWeakTable<IHostApplicationLifetime, LiveEndpoints> Applications = [];

    private readonly Lazy<LiveServer> _server;

    private LiveEndpoints(IEndpointRouteBuilder endpoints)
    {
        HostLock.CheckSettings(endpoints.ServiceProvider, "web", section => new WebSettings(section));

        // The runtime is not resolved yet: that would start the actor system before the host holds its lock.
        _server = new(() => new(endpoints.CreateApplicationBuilder()));
        var socket = endpoints.CreateApplicationBuilder().UseWebSockets();
        socket.Run(context => SocketEndpoint.AcceptAsync(context, _server.Value.Site, _server.Value.Router, _server.Value.Sockets));
        Endpoints =
        [
            Map("client.js", ClientScript.WriteAsync),
            Map("socket", socket.Build()),
            Map("upload", context => _server.Value.Transfers.Upload(context)),
            Map("download", context => _server.Value.Transfers.Download(context)),
        ];
    }

    public override IReadOnlyList<Endpoint> Endpoints { get; }

    public static Lazy<LiveServer> AddTo(IEndpointRouteBuilder endpoints)
    {
        var services = endpoints.ServiceProvider;
        if (services.GetService<IServiceProviderIsService>()?.IsService(typeof(ReactiveRuntime)) == false)
        {
            throw new InvalidOperationException("MapPage needs the reactive runtime. Call services.AddReactiveRuntime(), and services.AddAkka(\"app\", akka => akka.WithReactiveRuntime()).");
        }

        return Applications.GetValue(services.GetRequiredService<IHostApplicationLifetime>(), _ =>
        {
            var source = new LiveEndpoints(endpoints);
            endpoints.DataSources.Add(source);
            return source;
        })._server;
    }

    public override IChangeToken GetChangeToken() => NullChangeToken.Singleton;

    /// <summary>A group that happens to map the first page must not put its prefix or its authorization on these.</summary>
    public override IReadOnlyList<Endpoint> GetGroupedEndpoints(RouteGroupContext context) => Endpoints;

    // Anonymous: each page's own policy is checked when a socket asks for that page.
    private static RouteEndpoint Map(string name, RequestDelegate handler) =>
        new(handler, RoutePatternFactory.Parse($"{Prefix}/{name}"), 0, new(new AllowAnonymousAttribute()), $"ActorReactive {name}");
}
