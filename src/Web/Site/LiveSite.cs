using System.Security.Claims;
using ActorReactive.Features.Nodes;
using ActorReactive.Features.Resume;
using ActorReactive.Features.Transfers;
using ActorReactive.Features.Users;
using ActorReactive.Hosting;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using ActorReactive.Settings;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Web.Site;

/// <summary>What the endpoints of one web application share. It is made once the host has started the runtime.</summary>
internal sealed class LiveSite
{
    private readonly DataProtectionSeal _seal;
    private int _hasWarnedOfSignOuts;

    public LiveSite(IServiceProvider services)
    {
        var runtime = services.GetRequiredService<ReactiveRuntime>();
        Pages = RuntimeParts.Of(runtime).Pages;
        Settings = SettingsSection.Read("web", runtime.System.Settings.Config, runtime.Configuration, section => new WebSettings(section));
        Log = runtime.Loggers.CreateLogger("ActorReactive.Web");
        SignOuts = RuntimeParts.Of(runtime).SignOuts;
        Nodes = RuntimeParts.Of(runtime).Nodes;
        Transfers = RuntimeParts.Of(runtime).Transfers;
        _seal = new DataProtectionSeal(services);

        // Kestrel waits for open sockets when it stops, so the pages must begin to close them before that.
        Stopping = services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        Stopping.Register(Pages.Drain);
    }

    public PageRegistry Pages { get; }

    public WebSettings Settings { get; }

    public SignOutList SignOuts { get; }

    public NodeMesh Nodes { get; }

    public TransferTickets Transfers { get; }

    public ILogger Log { get; }

    public CancellationToken Stopping { get; }

    public TimeProvider Time => Pages.Runtime.Time;

    /// <inheritdoc cref="PageRegistry.OpenAsync"/>
    public Task<PageSession> OpenAsync(HttpContext context, PageRoute route, ClaimsPrincipal user, string? checkpoint = null)
    {
        PrepareFor(route);
        var seal = checkpoint?.Length <= Pages.Settings.MaxCheckpointSize && ResumableAttribute.IsOn(route.PageType) ? _seal.OpenAhead(checkpoint) : _seal;
        return Pages.OpenAsync(new(route, user) { Client = ClientAddress.Of(context), Companion = Checkpointer.For(seal, checkpoint) });
    }

    /// <summary>Does, on the caller's thread, the slow work that showing the page would otherwise do on its actor.</summary>
    public void PrepareFor(PageRoute? route)
    {
        if (route is not null && ResumableAttribute.IsOn(route.PageType))
        {
            _seal.LoadKeys();
        }
    }

    public void WarnOfUnseenSignOuts(string scheme)
    {
        if (Interlocked.Exchange(ref _hasWarnedOfSignOuts, 1) == 0)
        {
            Log.SignOutsUnseen(scheme);
        }
    }
}
