using ActorReactive.Settings;
using ActorReactive.State;
using ActorReactive.State.Model;
using ActorReactive.State.Owners;
using ActorReactive.State.Storage;
using Akka.Actor;
using Akka.Configuration;
using Akka.Event;
using Akka.Hosting;
using Akka.Persistence.Sql.Config;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ActorReactive;

/// <summary>Adds shared state to a host. Not thread-safe, like the builders; not reactive.</summary>
public static class SharedStateHostingExtensions
{
    /// <summary>Makes <see cref="SharedState"/> injectable, and turns on health checks. It needs <see cref="WithSharedState"/> too.</summary>
    public static IServiceCollection AddSharedState(this IServiceCollection services)
    {
        ArgumentNullException.ThrowIfNull(services);
        services.TryAddSingleton(provider => SharedState.Get(provider.GetRequiredService<ActorSystem>()));
        services.AddHealthChecks();
        return services;
    }

    /// <summary>Stores shared state in SQLite or PostgreSQL, and adds the health check <c>shared-state</c>, tagged <c>ready</c>.</summary>
    /// <param name="akka">The builder.</param>
    /// <param name="dataDirectory">Where the SQLite file goes. It is created if need be.</param>
    /// <param name="database">A PostgreSQL connection string, or null or empty for SQLite.</param>
    public static AkkaConfigurationBuilder WithSharedState(this AkkaConfigurationBuilder akka, string dataDirectory, string? database = null)
    {
        ArgumentNullException.ThrowIfNull(akka);
        ArgumentException.ThrowIfNullOrWhiteSpace(dataDirectory);
        if (akka.Setups.OfType<StateSetup>().Any())
        {
            throw new InvalidOperationException("WithSharedState was called twice. An actor system has one database for shared state.");
        }

        StateDatabase store = string.IsNullOrWhiteSpace(database) ? new SqliteDatabase(dataDirectory) : new PostgresDatabase(database);

        // The application's own plugins may have brought this setup, or may add to it later.
        var connections = akka.Setups.OfType<MultiDataOptionsSetup>().FirstOrDefault() ?? new();
        var additions = AkkaAdditions.Of(akka);
        additions.AddDefaults(store.PluginConfig().WithFallback(WireSerializer.Config).WithFallback(WireSerializer.Binding("shared-state-stored", typeof(StoredFormat), typeof(Commit), typeof(Document))));
        additions.AddCheck((config, services) =>
        {
            StateSettings.Read(config, services.GetService<IConfiguration>());
            return ReachAsync(store, store.ProbeAsync, log: null);
        });
        ShardedOwners.RoleIn(Config.Empty).AddTo(akka);
        return akka
            .AddSetup(connections)
            .AddSetup(new StateSetup(store))
            .WithHealthCheck("shared-state", (system, _, cancellation) => CheckAsync(system, store, cancellation), tags: ["ready"])
            .StartActors((system, _) =>
            {
                SharedState.Get(system);
                return ReachAsync(store, store.PrepareAsync, system.Log);
            });
    }

    private static async Task ReachAsync(StateDatabase store, Func<Task> open, ILoggingAdapter? log)
    {
        try
        {
            await open().ConfigureAwait(false);
        }
        catch (Exception error) when (store.IsTransient(error))
        {
            log?.Warning("Cannot open {0} yet, and will keep trying: {1}", store, error.Message);
        }
        catch (Exception error)
        {
            throw new ConfigurationException($"Cannot keep shared state in {store}: {error.Message}", error);
        }
    }

    // Healthy from the first contact on. Pages still read during an outage, so it must not take every node out of service.
    private static async Task<HealthCheckResult> CheckAsync(ActorSystem system, StateDatabase store, CancellationToken cancellation)
    {
        await store.PrepareAsync().WaitAsync(cancellation).ConfigureAwait(false);
        return SharedState.Get(system).Obstacle is { } obstacle ? HealthCheckResult.Unhealthy(obstacle) : HealthCheckResult.Healthy();
    }
}
