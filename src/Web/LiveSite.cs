using ActorReactive.Features.Nodes;
using ActorReactive.Features.Resume;
using ActorReactive.Features.Transfers;
using ActorReactive.Features.Users;
using ActorReactive.Hosting;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using ActorReactive.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorReactive;

/// <summary>What the endpoints of one web application share. It is made once the host has started the runtime.</summary>
internal sealed class LiveSite
{
    private readonly DataProtectionSeal _seal;
    private int _hasWarnedOfSignOuts;

    public LiveSite(IApplicationBuilder pipeline)
    {
        var services = pipeline.ApplicationServices;
        var runtime = services.GetRequiredService<ReactiveRuntime>();
        Pages = RuntimeParts.Of(runtime).Pages;
        Settings = SettingsSection.Read("web", runtime.System.Settings.Config, runtime.Configuration, section => new WebSettings(section));
        Log = runtime.Loggers.CreateLogger("ActorReactive.Web");
        Router = new(pipeline, Log);
        SignOuts = RuntimeParts.Of(runtime).SignOuts;
        Transfers = RuntimeParts.Of(runtime).Transfers;
        _seal = new DataProtectionSeal(services);

        // Kestrel waits for open sockets when it stops, so the pages must begin to close them before that.
        Stopping = services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        Stopping.Register(Pages.Drain);

        // Last, because another node may call as soon as these listen.
        Nodes = RuntimeParts.Of(runtime).Nodes;
        Relay = new(this);
        RequestRelay.Listen(this);
    }

    public PageRegistry Pages { get; }

    public WebSettings Settings { get; }

    public PageRouter Router { get; }

    public SignOutList SignOuts { get; }

    public NodeMesh Nodes { get; }

    public TransferTickets Transfers { get; }

    public SocketRelay Relay { get; }

    public ILogger Log { get; }

    public CancellationToken Stopping { get; }

    public TimeProvider Time => Pages.Runtime.Time;

    /// <inheritdoc cref="PageRegistry.OpenAsync"/>
    public Task<PageSession> OpenAsync(HttpContext context, RoutedPage page, string? checkpoint = null)
    {
        PrepareFor(page.Route);
        var seal = checkpoint?.Length <= Pages.Settings.MaxCheckpointSize && ResumableAttribute.IsOn(page.Route.PageType) ? _seal.OpenAhead(checkpoint) : _seal;
        return Pages.OpenAsync(new(page.Route, page.User) { Client = ClientAddress.Of(context), Companion = Checkpointer.For(seal, checkpoint) });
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
