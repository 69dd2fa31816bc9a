using ActorReactive.Web.Relay;
using ActorReactive.Web.Site;
using ActorReactive.Web.Sockets;
using ActorReactive.Web.Transfers;
using ActorReactive.Web.Visits;
using Microsoft.AspNetCore.Builder;

namespace ActorReactive.Web.Endpoints;

/// <summary>Builds the parts behind one application's endpoints, once the host has started the runtime.</summary>
internal sealed class LiveServer
{
    public LiveServer(IApplicationBuilder pipeline)
    {
        Site = new(pipeline.ApplicationServices);
        Router = new(pipeline, Site.Log);
        Sockets = new(Site, Router);
        Requests = new(Site);
        Transfers = new(Site, Router, Requests);
    }

    public LiveSite Site { get; }

    public PageRouter Router { get; }

    public SocketRelay Sockets { get; }

    public RequestRelay Requests { get; }

    public TransferEndpoints Transfers { get; }
}
