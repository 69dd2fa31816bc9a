using System.Data.Common;
using ActorReactive.Data.Changes;
using ActorReactive.Data.Databases;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace ActorReactive.Data.Rounds;

/// <summary>Makes contexts as one service scope would, each for the caller to dispose.</summary>
internal sealed class ContextSource(IServiceProvider scope, Func<IServiceProvider, DbContext> create, LiveQueryOptions options)
{
    /// <summary>The connection that the application gave the context, if it gave one and not a string.</summary>
    public static DbConnection? GivenConnection(DbContext context) => RelationalOptionsExtension.Extract(context.GetService<IDbContextOptions>()).Connection;

    public DbContext Create()
    {
        var context = create(scope);
        context.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        context.ChangeTracker.LazyLoadingEnabled = false;
        return context;
    }

    public LaneKey KeyOf(DbContext context)
    {
        var connectionString = context.Database.GetConnectionString() ?? "";
        object connection = GivenConnection(context) is { } given && ChangeFeeds.IsSqlite(context) && SqliteDialect.IsPrivate(connectionString) ? given : connectionString;
        return new(context.Model, connection, options.SessionKey?.Invoke(scope));
    }

    /// <summary>Null if the scope has ended, or now leads elsewhere, as when its tenant has changed.</summary>
    public DbContext? TryCreate(LaneKey lane)
    {
        DbContext? context = null;
        try
        {
            if (KeyOf(context = Create()) == lane)
            {
                return Interlocked.Exchange(ref context, null);
            }
        }
        catch (ObjectDisposedException)
        {
        }
        finally
        {
            context?.Dispose();
        }

        return null;
    }
}
