using System.Net;
using ActorReactive.Features.Users;
using ActorReactive.Graph.Actors;
using ActorReactive.Lifetime;
using ActorReactive.Pages.Operations;
using ActorReactive.Settings;
using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive;

/// <summary>Ties a <see cref="ShutdownListener"/> to a host. Not thread-safe, like the service collection; not reactive.</summary>
public static class ShutdownListenerServiceExtensions
{
    /// <summary>
    /// Makes the host stop the previous instance and take its lock before anything else starts, drain when a new
    /// instance asks, and let go once every hosted service and the actor system have stopped. The
    /// <see cref="ShutdownListener"/> can be injected, to monitor operations or to shut down.
    /// </summary>
    /// <remarks>Call it after <c>AddAkka</c>, so that even code that asks for the actor system before the host runs waits for the lock.</remarks>
    /// <param name="services">The host's services.</param>
    /// <param name="port">The loopback port that is the lock, or 0 for no lock and no listener.</param>
    /// <param name="options">The secret, if any.</param>
    public static IServiceCollection AddShutdownListener(this IServiceCollection services, int port, ShutdownListenerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentOutOfRangeException.ThrowIfNegative(port);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(port, IPEndPoint.MaxPort);
        if (port == 0)
        {
            return services;
        }

        if (services.Any(service => service.ServiceType == typeof(HostLock)))
        {
            throw new InvalidOperationException("AddShutdownListener was called twice. A host has one lock.");
        }

        services.AddSingleton(provider =>
        {
            HostLock.CheckSettings(provider, "graph", GraphSettings.Read);
            HostLock.CheckSettings(provider, "pages", section => new PageSettings(section));
            HostLock.CheckSettings(provider, "users", section => new UserSettings(section));

            // Whatever else would stop this launch must do so while the running instance still serves.
            var additions = provider.GetService<AkkaConfigurationBuilder>()?.Setups.OfType<AkkaAdditions>().FirstOrDefault();
            additions?.CheckAsync(provider).GetAwaiter().GetResult();
            return new HostLock(provider, port, options);
        });
        services.AddSingleton(provider => provider.GetRequiredService<HostLock>().Listener);

        // First in the list, so first to start and last to stop.
        services.Insert(0, ServiceDescriptor.Singleton<IHostedService>(provider => provider.GetRequiredService<HostLock>()));

        // A host constructs all its services before it starts any, and one of them may ask for the actor system.
        Wrap<IHostLifetime>(services, (provider, create) => new LockFirstLifetime(create(), provider));
        Wrap<ActorSystem>(services, (provider, create) =>
        {
            provider.GetRequiredService<HostLock>().AcquireAsync(provider.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping).GetAwaiter().GetResult();
            return create();
        });
        return services;
    }

    private static void Wrap<T>(IServiceCollection services, Func<IServiceProvider, Func<T>, T> wrap)
        where T : class
    {
        if (services.LastOrDefault(service => service.ServiceType == typeof(T) && !service.IsKeyedService) is { ImplementationInstance: null } inner)
        {
            services[services.IndexOf(inner)] = ServiceDescriptor.Singleton(provider => wrap(provider, () =>
                (T)(inner.ImplementationFactory?.Invoke(provider) ?? ActivatorUtilities.CreateInstance(provider, inner.ImplementationType!))));
        }
    }

    private sealed class LockFirstLifetime(IHostLifetime inner, IServiceProvider services) : IHostLifetime, IDisposable
    {
        public async Task WaitForStartAsync(CancellationToken cancellationToken)
        {
            await inner.WaitForStartAsync(cancellationToken).ConfigureAwait(false);
            await services.GetRequiredService<HostLock>().AcquireAsync(cancellationToken).ConfigureAwait(false);
        }

        public Task StopAsync(CancellationToken cancellationToken) => inner.StopAsync(cancellationToken);

        public void Dispose() => (inner as IDisposable)?.Dispose();
    }
}
