using ActorReactive.Data.Databases;
using ActorReactive.Data.Hosting;
using ActorReactive.Data.Plans;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive;

/// <summary>Adds live queries to a host, and tunes them.</summary>
public static class LiveQueryExtensions
{
    /// <summary>
    /// Registers <see cref="LiveDatabase{TContext}"/> and the health check <c>live-queries</c>, and has every
    /// <typeparamref name="TContext"/> from the container report its writes. It may come before or after the context's own registration.
    /// </summary>
    /// <exception cref="LiveQueryException">An option has an impossible value.</exception>
    public static IServiceCollection AddLiveQueries<TContext>(this IServiceCollection services, Action<LiveQueryOptions>? configure = null)
        where TContext : DbContext
    {
        ArgumentNullException.ThrowIfNull(services);
        var registrations = services.Where(service => service.ServiceType == typeof(Registration)).Select(service => (Registration)service.ImplementationInstance!).ToList();
        if (registrations.Count == 0)
        {
            services.AddLogging().AddSingleton<LiveQueryHost>().AddHostedService(provider => provider.GetRequiredService<LiveQueryHost>());
            services.AddHealthChecks().AddCheck<LiveQueryHealthCheck>(LiveQueryHealthCheck.Name, tags: ["ready"]);
        }

        if (registrations.Find(known => known.ContextType == typeof(TContext)) is not { } registration)
        {
            services.AddSingleton(registration = new(typeof(TContext), new(), new ContextMaker<TContext>(services)));
            services.AddSingleton<IDbContextOptionsConfiguration<TContext>, LiveQueryHost.ContextSetup<TContext>>();
            services.AddTransient(scope => new LiveDatabase<TContext>(scope.GetRequiredService<LiveQueryHost>(), scope));
        }

        configure?.Invoke(registration.Options);
        registration.Options.Check();
        return services;
    }

    /// <summary>
    /// Says which entity types the query's views, raw SQL and functions read. Without this, such a live query runs again after every write.
    /// The tables that its LINQ reads count anyway.
    /// </summary>
    public static IQueryable<T> DependsOn<T>(this IQueryable<T> query, Type entityType, params Type[] more)
    {
        ArgumentNullException.ThrowIfNull(entityType);
        return more.Prepend(entityType).Aggregate(query, (tagged, type) => tagged.TagWith(QueryPlan.EntityTag + type.FullName));
    }

    /// <summary>Like <see cref="DependsOn{T}(IQueryable{T}, Type, Type[])"/>, with the names of tables, without their schema.</summary>
    public static IQueryable<T> DependsOn<T>(this IQueryable<T> query, string table, params string[] more)
    {
        ArgumentException.ThrowIfNullOrEmpty(table);
        return more.Prepend(table).Aggregate(query, (tagged, name) => tagged.TagWith(QueryPlan.TableTag + name));
    }

    /// <summary>Removes all that <see cref="LiveQueryOptions.WatchDatabase"/> has added to the database. A process that still watches adds it again.</summary>
    public static async Task RemoveChangeLogAsync(this DatabaseFacade database, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(database);
        if (Dialect.Of(((IDatabaseFacadeDependenciesAccessor)database).Context, default).CreateLog() is not { } log)
        {
            return;
        }

        await database.OpenConnectionAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            var connection = database.GetDbConnection();
            await connection.ExecuteAsync(await log.PlanRemovalAsync(connection, cancellationToken).ConfigureAwait(false), cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            await database.CloseConnectionAsync().ConfigureAwait(false);
        }
    }
}
