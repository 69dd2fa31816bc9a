using System.Security.Claims;
using ActorReactive.Features.Nodes;
using ActorReactive.Features.Resume;
using ActorReactive.Features.Transfers;
using ActorReactive.Features.Users;
using ActorReactive.Hosting;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using ActorReactive.Settings;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Web.Site;

/// <summary>What the endpoints of one web application share. It is made once the host has started the runtime.</summary>
internal sealed class LiveSite
{
    private const int MaxReported = 256;

    private readonly HashSet<string> _reported = [];

    public LiveSite(IServiceProvider services)
    {
        var runtime = services.GetRequiredService<ReactiveRuntime>();
        Pages = RuntimeParts.Of(runtime).Pages;
        Settings = SettingsSection.Read("web", runtime.System.Settings.Config, runtime.Configuration, section => new WebSettings(section));
        Log = runtime.Loggers.CreateLogger("ActorReactive.Web");
        SignOuts = RuntimeParts.Of(runtime).SignOuts;
        Nodes = RuntimeParts.Of(runtime).Nodes;
        Transfers = RuntimeParts.Of(runtime).Transfers;
        Seal = new(services);

        // Kestrel waits for open sockets when it stops, so the pages must begin to close them before that.
        Stopping = services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        Stopping.Register(Drain);
    }

    public PageRegistry Pages { get; }

    public WebSettings Settings { get; }

    public SignOutList SignOuts { get; }

    public NodeMesh Nodes { get; }

    public TransferTickets Transfers { get; }

    public DataProtectionSeal Seal { get; }

    public ILogger Log { get; }

    public CancellationToken Stopping { get; }

    public TimeProvider Time => Pages.Runtime.Time;

    /// <inheritdoc cref="PageRegistry.OpenAsync"/>
    public Task<PageSession> OpenAsync(PageRoute route, ClaimsPrincipal user, object owner, string? checkpoint = null)
    {
        PrepareFor(route);
        var seal = checkpoint?.Length <= Pages.Settings.MaxCheckpointSize && Checkpointer.IsWanted(route) ? Seal.OpenAhead(checkpoint) : Seal;
        return Pages.OpenAsync(new(route, user)
        {
            Client = ClientAddress.Of(route.Request.ClientAddress),
            Culture = route.Request.Culture,
            UICulture = route.Request.UICulture,
            Owner = owner,
            Companion = Checkpointer.For(seal, checkpoint),
        });
    }

    /// <summary>Does, on the caller's thread, the slow work that showing the page would otherwise do on its actor.</summary>
    public void PrepareFor(PageRoute? route)
    {
        if (route is not null && Checkpointer.IsWanted(route))
        {
            Seal.LoadKeys();
        }
    }

    public void Drain()
    {
        if (!Pages.IsDraining)
        {
            Pages.Drain();
        }
    }

    /// <summary>True the first time, so that a fault of set-up is logged once and not for each tab.</summary>
    public bool IsFirstReport(string fault)
    {
        lock (_reported)
        {
            // Some faults are named by what a browser sent. Starting again bounds the set, and silences nothing for good.
            if (_reported.Count == MaxReported)
            {
                _reported.Clear();
            }

            return _reported.Add(fault);
        }
    }
}
