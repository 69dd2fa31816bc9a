using ActorReactive.Web.Polling;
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
        Reader = new(pipeline.ApplicationServices);
        var router = new PageRouter(pipeline, Site.Log);
        Visits = new(Site, router, Reader);
        Sockets = new(Site, new(Site, router, Reader, Visits));
        Requests = new(Site);
        Polls = new(Site, Sockets, Requests);
        Transfers = new(Site, Requests);
    }

    public LiveSite Site { get; }

    public RequestReader Reader { get; }

    public VisitDesk Visits { get; }

    public SocketRelay Sockets { get; }

    public RequestRelay Requests { get; }

    public PollEndpoint Polls { get; }

    public TransferEndpoints Transfers { get; }
}
