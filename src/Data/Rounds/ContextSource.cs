using System.Data.Common;
using ActorReactive.Data.Changes;
using ActorReactive.Data.Databases;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace ActorReactive.Data.Rounds;

/// <summary>Makes contexts as one service scope would, each for the caller to dispose.</summary>
internal sealed class ContextSource(IServiceProvider scope, IContextMaker maker, LiveQueryOptions options)
{
    private const int MostMismatches = 8;

    private int _mismatches;

    /// <summary>The connection that the application gave the context, if it gave one and not a string.</summary>
    public static DbConnection? GivenConnection(DbContext context) => RelationalOptionsExtension.Extract(context.GetService<IDbContextOptions>()).Connection;

    public DbContext Create()
    {
        var context = maker.Make(scope);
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
    /// <exception cref="LiveQueryException">It never leads where its reader's own contexts do.</exception>
    public DbContext? TryCreate(LaneKey lane)
    {
        DbContext? context = null;
        try
        {
            if (KeyOf(context = Create()) == lane)
            {
                _mismatches = 0;
                return Interlocked.Exchange(ref context, null);
            }

            if (++_mismatches > MostMismatches)
            {
                throw new LiveQueryException(
                    $"A {context.GetType().Name} that is made in the background does not lead to the database of the page that asked. "
                    + "Let the connection and LiveQueryOptions.SessionKey depend on scoped services alone, and not on the thread or the async flow.");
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
