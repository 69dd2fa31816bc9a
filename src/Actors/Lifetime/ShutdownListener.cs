using System.Net;
using ActorReactive.Lifetime;
using Akka.Actor;
using Akka.Event;
using Akka.Hosting;

namespace ActorReactive;

/// <summary>
/// A machine-wide lock on a loopback port, through which a new instance of an application stops the previous one.
/// The lock is held until this is disposed, its actor system ends or the process exits. Thread-safe; not reactive.
/// </summary>
/// <remarks>In a host, call <see cref="ShutdownListenerServiceExtensions.AddShutdownListener"/> instead.</remarks>
public sealed class ShutdownListener : IAsyncDisposable
{
    private readonly ShutdownProgress _progress = new();
    private readonly ILoggingAdapter _log;
    private readonly Lazy<Task> _shutdown;

    /// <summary>Creates an inactive listener that, once it holds the lock, any local connection stops.</summary>
    public ShutdownListener(ActorSystem system, int port)
        : this(system, port, new ShutdownListenerOptions())
    {
    }

    /// <summary>Creates an inactive listener, and puts its actor in the <see cref="ActorRegistry"/> under this type.</summary>
    public ShutdownListener(ActorSystem system, int port, ShutdownListenerOptions options)
        : this(
            system ?? throw new ArgumentNullException(nameof(system)),
            port,
            LockSecret.Resolve(options ?? throw new ArgumentNullException(nameof(options))),
            LockSettings.Read(system.Settings.Config, configuration: null))
    {
    }

    internal ShutdownListener(ActorSystem system, int port, string? secret, LockSettings settings)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(port);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(port, IPEndPoint.MaxPort);
        _log = Logging.GetLogger(system, typeof(ShutdownListener));
        Coordinator = system.ActorOf(Props.Create(() => new ShutdownCoordinator(port, secret, settings, _progress)).WithDeploy(Deploy.Local));
        ActorRegistry.For(system).Register<ShutdownListener>(Coordinator, overwrite: true);
        _shutdown = new(() => Task.WhenAny(Ask(new ShutdownProtocol.Wait()), _progress.Released.Task));
    }

    /// <summary>The current stage.</summary>
    public ShutdownState State => _progress.State;

    /// <summary>The lock's actor, which speaks <see cref="ShutdownProtocol"/>.</summary>
    public IActorRef Coordinator { get; }

    internal string? ShutdownReason => _progress.Reason;

    /// <summary>Asks the previous instance, if there is one, to shut down. Does not wait for it to do so.</summary>
    /// <exception cref="InvalidOperationException">The listener is not inactive.</exception>
    public Task SignalAsync() => RequestAsync(new ShutdownProtocol.Signal());

    /// <summary>Waits for the previous instance to let go, then takes the lock. A failure leaves the listener shut down.</summary>
    /// <exception cref="InvalidOperationException">The listener is not signaled, another program answered on the port, or the holder has a different secret.</exception>
    /// <exception cref="TimeoutException">The holder did not let go, or whatever has the port did not answer.</exception>
    public Task ListenAsync()
    {
        Anticipate(ShutdownState.Signaled, ShutdownState.Waiting);
        return RequestAsync(new ShutdownProtocol.Listen());
    }

    /// <summary>Completes when the shutdown state is entered. Any number of callers can wait.</summary>
    /// <exception cref="InvalidOperationException">The lock has not been taken yet.</exception>
    public Task WaitAsync(CancellationToken cancellationToken = default) =>
        (State >= ShutdownState.Exclusive ? _shutdown.Value : RequestAsync(new ShutdownProtocol.Wait())).WaitAsync(cancellationToken);

    /// <summary>Enters the shutdown state now or, if the lock is not held yet, as soon as it is.</summary>
    public ShutdownListener Shutdown() => Shutdown("the application asked for it");

    /// <summary>Calls <see cref="Shutdown()"/> when <paramref name="operation"/> ends, however it ends. A failure is logged.</summary>
    public ShutdownListener Monitor(Task operation)
    {
        ArgumentNullException.ThrowIfNull(operation);
        operation.ContinueWith(
            ended =>
            {
                if (ended.Exception is { } failure)
                {
                    _log.Error(failure.GetBaseException(), "A monitored operation failed, so the application shuts down.");
                }

                Shutdown("a monitored operation ended");
            },
            TaskScheduler.Default);
        return this;
    }

    /// <summary>Runs a blocking <paramref name="operation"/> on a background thread of its own, and monitors it.</summary>
    public ShutdownListener Monitor(Action operation) =>
        Monitor(Task.Factory.StartNew(operation, default, TaskCreationOptions.LongRunning, TaskScheduler.Default));

    /// <summary>Starts an asynchronous <paramref name="operation"/>, and monitors it.</summary>
    public ShutdownListener Monitor(Func<Task> operation) => Monitor(Task.Run(operation));

    /// <summary>Lets go of the lock, or gives up waiting for it. Close whatever the next instance needs first.</summary>
    public async ValueTask DisposeAsync()
    {
        Coordinator.Tell(PoisonPill.Instance);
        await _progress.Released.Task.ConfigureAwait(false);
    }

    private ShutdownListener Shutdown(string reason)
    {
        Anticipate(ShutdownState.Exclusive, ShutdownState.Shutdown);
        Coordinator.Tell(new ShutdownProtocol.Shutdown(reason));
        return this;
    }

    // The message about to be sent is bound to make this transition, and a caller should read the effect of its own call.
    private void Anticipate(ShutdownState from, ShutdownState to) => _progress.Advance(to, from);

    private Task<ShutdownProtocol.Current> Ask(object request) => Coordinator.Ask<ShutdownProtocol.Current>(request, Timeout.InfiniteTimeSpan);

    private async Task RequestAsync(object request)
    {
        var answer = Ask(request);
        await Task.WhenAny(answer, _progress.Released.Task).ConfigureAwait(false);
        ObjectDisposedException.ThrowIf(!answer.IsCompleted, this);
        await answer.ConfigureAwait(false);
    }
}
