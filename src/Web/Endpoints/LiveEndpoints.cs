using System.Runtime.CompilerServices;
using ActorReactive.Lifetime;
using ActorReactive.Web.Site;
using ActorReactive.Web.Sockets;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Primitives;

namespace ActorReactive.Web.Endpoints;

/// <summary>The endpoints that all of an application's pages share.</summary>
internal sealed class LiveEndpoints : EndpointDataSource, IEndpointConventionBuilder
{
    private static readonly ConditionalWeakTable<IHostApplicationLifetime, LiveEndpoints> Applications = [];

    private readonly List<Action<EndpointBuilder>> _conventions = [];
    private readonly List<Action<EndpointBuilder>> _finalConventions = [];
    private readonly IServiceProvider _services;
    private readonly RequestDelegate _socket;

    private LiveEndpoints(IEndpointRouteBuilder endpoints)
    {
        _services = endpoints.ServiceProvider;
        HostLock.CheckSettings(_services, "web", section => new WebSettings(section));

        // The runtime is not resolved yet: that would start the actor system before the host holds its lock.
        Server = new(() => new(endpoints.CreateApplicationBuilder()));
        var socket = endpoints.CreateApplicationBuilder().UseWebSockets();
        socket.Run(context => SocketEndpoint.AcceptAsync(context, Server.Value.Site, Server.Value.Sockets));
        _socket = socket.Build();
    }

    private enum Kind
    {
        Brief,

        /// <summary>Lasts as long as a file takes.</summary>
        Transfer,

        /// <summary>Lasts as long as its tab. It has limits of its own, and would hold a concurrency limiter's permit for hours.</summary>
        Link,

        /// <summary>Stands for a message on a socket, which passes no middleware. Authentication would let an idle tab renew its cookie for ever.</summary>
        Message,
    }

    public Lazy<LiveServer> Server { get; }

    public override IReadOnlyList<Endpoint> Endpoints =>
    [
        .. ClientScript.All.Select(script => Map(script.Name, script.WriteAsync, Kind.Brief)),
        Map("socket", _socket, Kind.Link),
        Map("poll", context => Server.Value.Polls.OpenAsync(context), Kind.Link),
        Map("link", context => Server.Value.Polls.ContinueAsync(context), Kind.Message),
        Map("visit", context => Server.Value.Visits.AnswerAsync(context), Kind.Link),
        Map("upload", context => Server.Value.Transfers.Upload(context), Kind.Transfer),
        Map("download", context => Server.Value.Transfers.Download(context), Kind.Transfer),
    ];

    public static LiveEndpoints? Of(IServiceProvider services) => Applications.TryGetValue(services.GetRequiredService<IHostApplicationLifetime>(), out var found) ? found : null;

    public static LiveEndpoints AddTo(IEndpointRouteBuilder endpoints)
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
        });
    }

    public void Add(Action<EndpointBuilder> convention) => _conventions.Add(convention);

    public void Finally(Action<EndpointBuilder> finallyConvention) => _finalConventions.Add(finallyConvention);

    public override IChangeToken GetChangeToken() => NullChangeToken.Singleton;

    /// <summary>A group that happens to map the first page must not put its prefix or its authorization on these.</summary>
    public override IReadOnlyList<Endpoint> GetGroupedEndpoints(RouteGroupContext context) => Endpoints;

    private Endpoint Map(string name, RequestDelegate handler, Kind kind)
    {
        var endpoint = new RouteEndpointBuilder(handler, RoutePatternFactory.Parse($"{LivePaths.Prefix}/{name}"), 0) { DisplayName = $"ActorReactive {name}", ApplicationServices = _services };
        _conventions.ForEach(convention => convention(endpoint));
        _finalConventions.ForEach(convention => convention(endpoint));

        // Each of these would win over the application's own convention, so it is added only where there is none.
        var metadata = endpoint.Metadata;
        if (!metadata.Any(item => item is IAuthorizeData or AuthorizationPolicy))
        {
            // A page's own policy is checked when its address is visited.
            metadata.Add(new AllowAnonymousAttribute());
        }

        if (kind is Kind.Link or Kind.Message && !metadata.Any(item => item is EnableRateLimitingAttribute))
        {
            metadata.Add(new DisableRateLimitingAttribute());
        }

        if (kind == Kind.Message && !metadata.Any(item => item is IAuthorizeData or AuthorizationPolicy or ICorsMetadata or IAntiforgeryMetadata or EnableRateLimitingAttribute))
        {
            new OneEndpoint(endpoint).ShortCircuit();
        }

        var isUntimed = kind != Kind.Brief && !metadata.Any(item => item is RequestTimeoutAttribute or RequestTimeoutPolicy);
        if (isUntimed)
        {
            metadata.Add(new DisableRequestTimeoutAttribute());
        }

        var inner = endpoint.RequestDelegate!;
        endpoint.RequestDelegate = context =>
        {
            // No user sees these answers, and an error page would open a session for each. Middleware that precedes routing sees no metadata.
            context.Features.Get<IStatusCodePagesFeature>()?.Enabled = false;
            if (isUntimed)
            {
                context.Features.Get<IHttpRequestTimeoutFeature>()?.DisableTimeout();
            }

            return inner(context);
        };
        return endpoint.Build();
    }

    private sealed class OneEndpoint(EndpointBuilder endpoint) : IEndpointConventionBuilder
    {
        public void Add(Action<EndpointBuilder> convention) => convention(endpoint);
    }
}
