using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace ActorReactive;

/// <summary>Adds the reactive runtime to a host. An application makes both calls.</summary>
public static class ReactiveHostingExtensions
{
    /// <summary>Registers the runtime's services, <see cref="ReactiveRuntime"/> among them.</summary>
    public static IServiceCollection AddReactiveRuntime(this IServiceCollection services)
    {
        ArgumentNullException.ThrowIfNull(services);
        services.TryAddSingleton<Registration>();
        services.TryAddSingleton(ResolveRuntime);
        PagesFeature.AddTo(services);
        return services;
    }

    /// <summary>Starts the runtime with the actor system. Its supervisor is in the <see cref="ActorRegistry"/> under <see cref="ReactiveRuntime"/>.</summary>
    public static AkkaConfigurationBuilder WithReactiveRuntime(this AkkaConfigurationBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        if (builder.Setups.OfType<Requested>().Any())
        {
            return builder;
        }

        return builder.AddSetup(new Requested()).WithActors((system, _) =>
        {
            var runtime = ReactiveRuntime.Get(system);
            if (runtime.Services?.GetService<Registration>() is null)
            {
                throw new InvalidOperationException("WithReactiveRuntime() needs the runtime's services. Call services.AddReactiveRuntime() before AddAkka(...).");
            }

            foreach (var feature in runtime.Services.GetServices<IRuntimeFeature>())
            {
                feature.Start(runtime);
            }
        });
    }

    private static ReactiveRuntime ResolveRuntime(IServiceProvider services) =>
        services.GetService<ActorSystem>() is { } system && system.Settings.Setup.Get<Requested>().HasValue
            ? ReactiveRuntime.Get(system)
            : throw new InvalidOperationException(
                "The reactive runtime is not part of an actor system. Call services.AddAkka(\"app\", akka => akka.WithReactiveRuntime()).");

    // Each call leaves a mark, so that the other can say when it is missing.
    private sealed class Registration;

    private sealed class Requested : Akka.Actor.Setup.Setup;
}
