using ActorReactive.Hosting;
using ActorReactive.Settings;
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
    /// <remarks>
    /// Akka's own logs go to the host's <c>ILogger</c>, unless the application chooses loggers. If the application forms a
    /// cluster and references ActorReactive.State, presence, sign-outs and tabs use that cluster.
    /// </remarks>
    public static AkkaConfigurationBuilder WithReactiveRuntime(this AkkaConfigurationBuilder akka)
    {
        ArgumentNullException.ThrowIfNull(akka);
        if (HasRuntime(akka))
        {
            return akka;
        }

        var additions = AkkaAdditions.Of(akka);
        additions.AddDefaults(Defaults);
        additions.AddCheck((_, services) =>
        {
            ExistingAkka.RefuseLostCall(services, HasRuntime);
            return Task.CompletedTask;
        });
        return akka.AddSetup(new Requested()).WithActors((system, _) =>
        {
            var runtime = ReactiveRuntime.Get(system);
            if (runtime.Services?.GetService<RuntimeStart>() is not { } start)
            {
                throw new InvalidOperationException("WithReactiveRuntime() needs the runtime's services. Call services.AddReactiveRuntime() before AddAkka(...).");
            }

            ExistingAkka.RefuseLostCall(runtime.Services, HasRuntime);
            ExistingAkka.UseCluster(system);
            foreach (var feature in runtime.Services.GetServices<IRuntimeFeature>())
            {
                feature.Start(runtime);
            }

            start.Complete(runtime);
        });
    }

    /// <summary>
    /// Adds to the application's call of <c>AddAkka</c>, for when that call is in code that cannot be changed. A second
    /// <c>AddAkka</c> would replace the first.
    /// </summary>
    /// <param name="services">The host's services, on which <c>AddAkka</c> has been called.</param>
    /// <param name="extend">Runs on the same builder, after the application's own callback.</param>
    public static IServiceCollection ExtendAkka(this IServiceCollection services, Action<AkkaConfigurationBuilder, IServiceProvider> extend)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(extend);
        if (services.LastOrDefault(service => service.ServiceType == typeof(AkkaConfigurationBuilder) && !service.IsKeyedService) is not { ImplementationFactory: { } build } existing)
        {
            throw new InvalidOperationException("ExtendAkka adds to a call of AddAkka, and there has been none. Call it after AddAkka, or call AddAkka instead.");
        }

        services[services.IndexOf(existing)] = ServiceDescriptor.Singleton(provider =>
        {
            var akka = (AkkaConfigurationBuilder)build(provider);
            extend(akka, provider);
            return akka;
        });
        return services;
    }

    private static bool HasRuntime(AkkaConfigurationBuilder akka) => akka.Setups.OfType<Requested>().Any();

    private static ReactiveRuntime ResolveRuntime(IServiceProvider services) =>
        services.GetService<ActorSystem>() is { } system && system.Settings.Setup.Get<Requested>().HasValue
            ? ReactiveRuntime.Get(system)
            : throw new InvalidOperationException(
                $"The reactive runtime is not part of an actor system. Call services.AddAkka(\"app\", akka => akka.WithReactiveRuntime()). {ExistingAkka.Cure}");

    // The mark of WithReactiveRuntime, as RuntimeStart is that of AddReactiveRuntime: each can say when the other is missing.
    private sealed class Requested : Akka.Actor.Setup.Setup;
}
