using ActorReactive.Hosting;
using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace ActorReactive;

/// <summary>Adds the reactive runtime to a host. An application makes both calls.</summary>
public static class ReactiveHostingExtensions
{
    // The host stops the actor system after its pages have drained. Akka's own hook would stop it under them on SIGTERM.
    private const string Defaults = """
        akka.loggers = ["Akka.Hosting.Logging.LoggerFactoryLogger, Akka.Hosting"]
        akka.coordinated-shutdown.run-by-clr-shutdown-hook = off
        """;

    /// <summary>Registers the runtime's services, <see cref="ReactiveRuntime"/> among them, and the health check <c>actor-reactive</c>, tagged <c>ready</c>.</summary>
    public static IServiceCollection AddReactiveRuntime(this IServiceCollection services)
    {
        ArgumentNullException.ThrowIfNull(services);
        if (services.Any(service => service.ServiceType == typeof(RuntimeStart)))
        {
            return services;
        }

        services.AddSingleton<RuntimeStart>().AddSingleton<IRuntimeFeature, DevelopmentChecks>();
        services.TryAddSingleton(ResolveRuntime);
        services.AddHealthChecks().AddCheck<RuntimeHealthCheck>(RuntimeHealthCheck.Name, tags: ["ready"]);
        PagesFeature.AddTo(services);
        return services;
    }

    /// <summary>Starts the runtime with the actor system. Its supervisor is in the <see cref="ActorRegistry"/> under <see cref="ReactiveRuntime"/>.</summary>
    /// <remarks>Akka's own logs go to the host's <c>ILogger</c>, unless the application chooses loggers with <c>ConfigureLoggers</c>.</remarks>
    public static AkkaConfigurationBuilder WithReactiveRuntime(this AkkaConfigurationBuilder akka)
    {
        ArgumentNullException.ThrowIfNull(akka);
        if (akka.Setups.OfType<Requested>().Any())
        {
            return akka;
        }

        // Appended, so that the application's own choices win.
        return akka.AddHocon(Defaults, HoconAddMode.Append).AddSetup(new Requested()).WithActors((system, _) =>
        {
            var runtime = ReactiveRuntime.Get(system);
            if (runtime.Services?.GetService<RuntimeStart>() is not { } start)
            {
                throw new InvalidOperationException("WithReactiveRuntime() needs the runtime's services. Call services.AddReactiveRuntime() before AddAkka(...).");
            }

            foreach (var feature in runtime.Services.GetServices<IRuntimeFeature>())
            {
                feature.Start(runtime);
            }

            start.Complete(runtime);
        });
    }

    private static ReactiveRuntime ResolveRuntime(IServiceProvider services) =>
        services.GetService<ActorSystem>() is { } system && system.Settings.Setup.Get<Requested>().HasValue
            ? ReactiveRuntime.Get(system)
            : throw new InvalidOperationException(
                "The reactive runtime is not part of an actor system. Call services.AddAkka(\"app\", akka => akka.WithReactiveRuntime()).");

    // The mark of WithReactiveRuntime, as RuntimeStart is that of AddReactiveRuntime: each can say when the other is missing.
    private sealed class Requested : Akka.Actor.Setup.Setup;
}
