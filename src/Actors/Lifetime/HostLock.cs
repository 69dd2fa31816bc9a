using ActorReactive.Settings;
using Akka.Actor;
using Akka.Configuration;
using Akka.Hosting;
using Akka.Hosting.Logging;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Lifetime;

/// <summary>
/// Holds the lock for the life of a host. The coordinator has a small actor system of its own, because the
/// application's binds its remoting port while it starts and must be gone before the lock is released.
/// </summary>
internal sealed partial class HostLock : IHostedLifecycleService, IAsyncDisposable, IDisposable
{
    private const string SystemConfig = """
        akka.loggers = ["Akka.Hosting.Logging.LoggerFactoryLogger, Akka.Hosting"]
        akka.loglevel = warning
        akka.log-dead-letters = off
        akka.scheduler.tick-duration = 100ms
        akka.coordinated-shutdown.run-by-clr-shutdown-hook = off
        """;

    private readonly IServiceProvider _services;
    private readonly IHostApplicationLifetime _lifetime;
    private readonly ILogger _log;
    private readonly int _port;
    private readonly ActorSystem _system;
    private readonly Lazy<Task> _acquiring;
    private ActorSystem? _application;

    public HostLock(IServiceProvider services, int port, ShutdownListenerOptions? options)
    {
        _services = services;
        _port = port;
        _lifetime = services.GetRequiredService<IHostApplicationLifetime>();
        _log = services.GetRequiredService<ILogger<ShutdownListener>>();
        var settings = LockSettings.Read(HoconOf(services), services.GetService<IConfiguration>());
        var secret = LockSecret.Resolve(options);
        _system = ActorSystem.Create("lock", BootstrapSetup.Create().WithConfig(SystemConfig).And(new LoggerFactorySetup(services.GetRequiredService<ILoggerFactory>())));
        Listener = new ShutdownListener(_system, port, secret, settings);
        _acquiring = new(TakeAsync);
    }

    public ShutdownListener Listener { get; }

    /// <summary>In a host with a lock, reads a block of settings early, so that a launch with a wrong one leaves the running instance alone.</summary>
    public static void CheckSettings(IServiceProvider services, string block, Func<SettingsSection, object> read)
    {
        if (services.GetService<IServiceProviderIsService>()?.IsService(typeof(HostLock)) == true)
        {
            SettingsSection.Read(block, HoconOf(services), services.GetService<IConfiguration>(), read);
        }
    }

    /// <summary>Completes when the lock is held. Every call shares one attempt.</summary>
    public Task AcquireAsync(CancellationToken cancellation) => _acquiring.Value.WaitAsync(cancellation);

    public Task StartingAsync(CancellationToken cancellationToken) => AcquireAsync(cancellationToken);

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken)
    {
        _application = _services.GetService<ActorSystem>();
        if (_application is not null)
        {
            ActorRegistry.For(_application).Register<ShutdownListener>(Listener.Coordinator, overwrite: true);
        }

        // Not sooner: a host that is stopped half-way through its start throws instead of draining.
        _lifetime.ApplicationStarted.Register(() => _ = StopWhenAskedAsync());
        return Task.CompletedTask;
    }

    public Task StoppingAsync(CancellationToken cancellationToken)
    {
        Listener.Shutdown();
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // A failed start, or a stop that ran out of time, may have left ports open. The lock then stays until disposal.
    public async Task StoppedAsync(CancellationToken cancellationToken)
    {
        await (_application?.WhenTerminated ?? Task.CompletedTask).WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (_lifetime.ApplicationStarted.IsCancellationRequested && !cancellationToken.IsCancellationRequested)
        {
            await Listener.DisposeAsync().ConfigureAwait(false);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Listener.DisposeAsync().ConfigureAwait(false);
        await _system.Terminate().ConfigureAwait(false);
    }

    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    // The builder has the application's HOCON without starting its actor system.
    private static Config HoconOf(IServiceProvider services) => services.GetService<AkkaConfigurationBuilder>()?.Configuration.GetOrElse(Config.Empty) ?? Config.Empty;

    private async Task TakeAsync()
    {
        await Listener.SignalAsync().ConfigureAwait(false);
        var listening = Listener.ListenAsync();
        if (await Task.WhenAny(listening, Task.Delay(TimeSpan.FromSeconds(1))).ConfigureAwait(false) != listening)
        {
            LogWaiting(_port);
        }

        await listening.ConfigureAwait(false);
    }

    private async Task StopWhenAskedAsync()
    {
        await Listener.WaitAsync().ConfigureAwait(false);
        if (!_lifetime.ApplicationStopping.IsCancellationRequested)
        {
            LogStopping(Listener.ShutdownReason ?? "the application asked for it");
            _lifetime.StopApplication();
        }
    }

    [LoggerMessage(LogLevel.Information, "Waiting for the previous instance to release the lock on port {Port}.")]
    private partial void LogWaiting(int port);

    [LoggerMessage(LogLevel.Information, "Shutting down because {Reason}.")]
    private partial void LogStopping(string reason);
}
