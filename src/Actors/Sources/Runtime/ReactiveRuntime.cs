using System.ComponentModel;
using System.Runtime.CompilerServices;
using ActorReactive.Graph.Actors;
using ActorReactive.Sources.Endpoints;
using ActorReactive.Sources.Runtime;
using Akka.Actor;
using Akka.DependencyInjection;
using Akka.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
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
        Graph = new(system, Configuration, Loggers.CreateLogger("ActorReactive.Graph"), supervisor => ActorRegistry.For(system).Register<ReactiveRuntime>(supervisor, overwrite: true));
        Clock = new(Time);
        _endpoints = new(Graph);
    }

    /// <summary>Reactive time on the host's <see cref="TimeProvider"/>, or on the system's if none is registered.</summary>
    public ReactiveClock Clock { get; }

    internal ActorSystem System { get; }

    /// <summary>Null without Akka.Hosting.</summary>
    internal IServiceProvider? Services { get; }

    internal IConfiguration? Configuration { get; }

    internal TimeProvider Time { get; }

    internal ILoggerFactory Loggers { get; }

    internal ILogger Log => Graph.Log;

    internal GraphRuntime Graph { get; }

    /// <summary>Whether to run the checks that cost too much for production.</summary>
    internal bool IsDevelopment => Services?.GetService<IHostEnvironment>()?.IsDevelopment() == true;

    /// <summary>The runtime of <paramref name="system"/>, which the first call starts.</summary>
    public static ReactiveRuntime Get(ActorSystem system)
    {
        ArgumentNullException.ThrowIfNull(system);
        return Runtimes.GetValue(system, static system => new(() => new ReactiveRuntime(system))).Value;
    }

    /// <summary>Starts a loop that runs <paramref name="body"/> on an actor, as soon as it can and again whenever something that it read changes.</summary>
    /// <remarks>It returns before the first run: await <see cref="ReactiveLoop{T}.FirstRun"/> for that. The compiler fills in the last three parameters, which name the loop in errors.</remarks>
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
    public Task AfterFlushAsync(CancellationToken cancellationToken = default) => Graph.AfterFlushAsync(cancellationToken);

    /// <summary>Makes flushes wait until the result is disposed: those that wait for the calling run, or else those asked for from now on.</summary>
    public FlushHold HoldFlush() => new(Graph.Flushes);
}
