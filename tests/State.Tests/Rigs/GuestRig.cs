using Akka.Actor;
using Akka.Cluster;
using Akka.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorReactive.State.Tests;

/// <summary>For hosts whose Akka the test sets up itself, as an application would.</summary>
public abstract class GuestRig : Rig
{
    internal GuestNode Guest(Action<AkkaConfigurationBuilder, IServiceProvider> akka, Action<IServiceCollection> more = null, params string[] flags) => Own(new GuestNode(akka, more, flags));

    internal Task<GuestNode> StartGuestAsync(Action<AkkaConfigurationBuilder, IServiceProvider> akka, Action<IServiceCollection> more = null, params string[] flags) => Guest(akka, more, flags).StartAsync();
}

internal sealed class GuestNode : IAsyncDisposable
{
    private readonly HostApplicationBuilder _builder = Host.CreateEmptyApplicationBuilder(new());
    private IHost _host;
    private bool _isRunning;

    public GuestNode(Action<AkkaConfigurationBuilder, IServiceProvider> akka, Action<IServiceCollection> more, string[] flags)
    {
        _builder.Configuration.AddCommandLine(flags);
        _builder.Logging.AddProvider(Logs);
        _builder.Services.AddReactiveRuntime().AddSharedState().AddAkka("app", akka);
        more?.Invoke(_builder.Services);
    }

    public LogCapture Logs { get; } = new();

    public IServiceProvider Services => _host.Services;

    public ActorSystem System => Services.GetRequiredService<ActorSystem>();

    public Cluster Cluster => Cluster.Get(System);

    public SharedState State => Services.GetRequiredService<SharedState>();

    public ReactiveRuntime Runtime => Services.GetRequiredService<ReactiveRuntime>();

    public async Task<GuestNode> StartAsync()
    {
        await (_host = _builder.Build()).StartAsync();
        _isRunning = true;
        return this;
    }

    public async Task<HealthReportEntry> HealthAsync(string name) => (await Services.GetRequiredService<HealthCheckService>().CheckHealthAsync(check => check.Name == name)).Entries[name];

    public Task MembersAsync(int count) => Rig.EventuallyAsync(() => Cluster.State.Members.Count(member => member.Status == MemberStatus.Up) == count, $"{count} members");

    public async ValueTask DisposeAsync()
    {
        await (_isRunning ? _host.StopAsync() : Task.CompletedTask);
        _isRunning = false;
        _host?.Dispose();
    }
}
