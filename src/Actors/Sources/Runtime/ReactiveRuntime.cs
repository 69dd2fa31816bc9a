using System.ComponentModel;
using System.Runtime.CompilerServices;
using ActorReactive.Graph;
using ActorReactive.Sources.Runtime;
using Akka;
using Akka.Actor;
using Akka.DependencyInjection;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ActorReactive;

/// <summary>Runs the reactive graph's actors in one actor system. It stops with that system.</summary>
/// <remarks>Thread-safe. Not reactive.</remarks>
public sealed class ReactiveRuntime
{
    private static readonly ConditionalWeakTable<ActorSystem, Lazy<ReactiveRuntime>> Runtimes = [];

    private readonly EndpointTable _endpoints;

    private ReactiveRuntime(ActorSystem system)
    {
        var services = system.Settings.Setup.Get<DependencyResolverSetup>() is { HasValue: true } setup
            ? setup.Value.DependencyResolver.GetService<IServiceProvider>()
            : null;
        System = system;
        Services = services;
        Configuration = services?.GetService<IConfiguration>();
        Time = services?.GetService<TimeProvider>() ?? TimeProvider.System;
        Loggers = services?.GetService<ILoggerFactory>() ?? new AkkaLoggerFactory(system);
        Log = Loggers.CreateLogger("ActorReactive.Graph");
        RelayExecutor.AddTo(system);
        Settings = GraphSettings.Read(system, Configuration);
        Nodes = new(system);
        Clock = new(Time);
        _endpoints = new(this);
    }

    /// <summary>Reactive time on the host's <see cref="TimeProvider"/>, or on the system's if none is registered.</summary>
    public ReactiveClock Clock { get; }

    internal ActorSystem System { get; }

    /// <summary>Null without Akka.Hosting.</summary>
    internal IServiceProvider? Services { get; }

    internal IConfiguration? Configuration { get; }

    internal TimeProvider Time { get; }

    internal ILoggerFactory Loggers { get; }

    internal ILogger Log { get; }

    internal GraphSettings Settings { get; }

    /// <summary>The id of the dispatcher that computations run on.</summary>
    internal string Dispatcher => Settings.Dispatcher;

    internal NodeRegistry Nodes { get; }

    internal FlushTracker Flushes { get; } = new();

    /// <summary>The runtime of <paramref name="system"/>, which the first call starts.</summary>
    public static ReactiveRuntime Get(ActorSystem system)
    {
        ArgumentNullException.ThrowIfNull(system);
        return Runtimes.GetValue(system, static system => new(() => new ReactiveRuntime(system).Start())).Value;
    }

    /// <summary>Starts a loop that runs <paramref name="body"/> now and whenever something that it read changes.</summary>
    /// <remarks>The compiler fills in the last three parameters, which name the loop in errors.</remarks>
    public ReactiveLoop Autorun(Action body, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new ReactiveLoop(this, name, file, line).Body(body).Start();

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(ReactiveScope.AsyncBodyError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReactiveLoop Autorun<TTask>(Func<TTask> body)
        where TTask : Task => throw new NotSupportedException(ReactiveScope.AsyncBodyError);

    /// <summary>An actor that speaks <see cref="GraphProtocol"/> for the variable. It lives as long as the variable does.</summary>
    public IActorRef ActorOf<T>(ReactiveVariable<T> variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        return _endpoints.ActorOf<T>(variable.Node);
    }

    /// <summary>An actor that speaks <see cref="GraphProtocol"/>, writes aside, for the derived value. It lives as long as the value does.</summary>
    public IActorRef ActorOf<T>(DerivedValue<T> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return _endpoints.ActorOf<T>(value.Node);
    }

    /// <summary>Runs <paramref name="function"/> reactively until a run does not block, and gives that run's result or exception.</summary>
    /// <remarks>The task is cancelled if the runtime stops first.</remarks>
    public Task<T> WhenReadyAsync<T>(Func<T> function, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(function);
        return ReadyWait.RunAsync(this, function, cancellationToken);
    }

    /// <summary>
    /// Completes when every loop started and every computation affected by a write before this call has caught up,
    /// along with those that their own writes affect. It does not wait for a browser, a task or later writes.
    /// </summary>
    public Task AfterFlushAsync(CancellationToken cancellationToken = default)
    {
        // The caller's own writes may still be in its batch.
        var flush = new TaskCompletionSource<Task>();
        WriteBatch.AfterCommit(() => flush.SetResult(Flushes.FlushAsync()));
        var flushed = flush.Task.Unwrap();
        return flushed.IsCompleted ? flushed : Task.WhenAny(flushed, Nodes.Closed).WaitAsync(cancellationToken);
    }

    private ReactiveRuntime Start()
    {
        Nodes.ReplaceSupervisor();
        if (Nodes.Closed.IsCompleted)
        {
            return this;
        }

        // Loops end early in a shutdown, while the services that their cleanups need are still there.
        CoordinatedShutdown.Get(System).AddTask(CoordinatedShutdown.PhaseServiceStop, "stop-reactive-loops", () =>
        {
            foreach (var loop in Nodes.ToArray().OfType<LoopRunner>())
            {
                loop.End();
            }

            return Task.FromResult(Done.Instance);
        });
        System.WhenTerminated.ContinueWith(_ => Nodes.Close(), TaskScheduler.Default);
        return this;
    }
}
