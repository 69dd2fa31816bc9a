using ActorReactive.State;
using ActorReactive.State.Model;
using ActorReactive.State.Storage;
using Akka.Actor;
using Akka.Configuration;
using Akka.Event;
using Akka.Hosting;
using Akka.Persistence.Sql.Config;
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

        // A system has one setup of each type, and the application's own plugins may have brought this one.
        var connections = akka.Setups.OfType<MultiDataOptionsSetup>().FirstOrDefault() ?? new();
        connections.AddDataOptions(StateDatabase.JournalPlugin, store.Connection);
        connections.AddDataOptions(StateDatabase.SnapshotPlugin, store.Connection);
        return WireSerializer.AddTo(akka)
            .AddSetup(connections)
            .AddSetup(new StateSetup(store))
            .AddHocon(store.PluginConfig(), HoconAddMode.Append)
            .WithCustomSerializer("shared-state-stored", [typeof(Commit), typeof(Document)], system => new StoredFormat(system))
            .WithHealthCheck("shared-state", (_, _, cancellation) => CheckAsync(store, cancellation), tags: ["ready"])
            .StartActors((system, _) => StartAsync(system, store));
    }

    private static async Task StartAsync(ActorSystem system, StateDatabase store)
    {
        SharedState.Get(system);
        try
        {
            await store.PrepareAsync().ConfigureAwait(false);
        }
        catch (Exception error) when (store.IsTransient(error))
        {
            system.Log.Warning("Cannot open {0} yet, and will keep trying: {1}", store, error.Message);
        }
        catch (Exception error)
        {
            throw new ConfigurationException($"Cannot keep shared state in {store}: {error.Message}", error);
        }
    }

    // Healthy from the first contact on. Pages still read during an outage, so it must not take every node out of service.
    private static async Task<HealthCheckResult> CheckAsync(StateDatabase store, CancellationToken cancellation)
    {
        await store.PrepareAsync().WaitAsync(cancellation).ConfigureAwait(false);
        return HealthCheckResult.Healthy();
    }
}
