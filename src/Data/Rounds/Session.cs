using System.Data.Common;
using ActorReactive.Data.Databases;
using ActorReactive.Data.Plans;
using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Data.Rounds;

/// <summary>A context with an open connection, for one round.</summary>
/// <param name="context">The context, which this disposes.</param>
/// <param name="dialect">Its database's dialect.</param>
/// <param name="ended">Called when the connection has been let go.</param>
/// <param name="stopping">Cancels everything.</param>
internal sealed class Session(DbContext context, Dialect dialect, Action ended, CancellationToken stopping) : IAsyncDisposable
{
    private static readonly TimeSpan InterruptInterval = TimeSpan.FromMilliseconds(50);

    private readonly CancellationTokenSource _cancellation = CancellationTokenSource.CreateLinkedTokenSource(stopping);
    private DbConnection? _given;
    private Task? _abandoned;

    public DbContext Context => context;

    public DbConnection Connection => context.Database.GetDbConnection();

    public CancellationToken Cancellation => _cancellation.Token;

    /// <summary>Opens the connection through EF Core, so that the application's interceptors prepare it as they would any other.</summary>
    /// <param name="isKeyed">Whether the application tells its sessions apart.</param>
    public async Task OpenAsync(bool isKeyed)
    {
        if (ContextSource.GivenConnection(context) is { } given)
        {
            var duplicate = dialect.Duplicate(_given = given);
            context.Database.SetDbConnection(duplicate, contextOwnsConnection: true);
        }

        // What an interceptor sends as the connection opens is no write, or each round would cause the next.
        Execution.Current = new(context);
        var intended = context.Database.GetConnectionString();
        await context.Database.OpenConnectionAsync(Cancellation).ConfigureAwait(false);
        if (!isKeyed && !HasSameValues(intended, Connection.ConnectionString))
        {
            throw new LiveQueryException(
                $"An interceptor chooses the database of {context.GetType().Name} as it connects, so its readers cannot be told apart. Set LiveQueryOptions.SessionKey to what the choice depends on.");
        }
    }

    /// <summary>Gives up on a query. The connection is let go when that has stopped, and disposing does not wait for it.</summary>
    public void Abandon(Task query) => _abandoned = query;

    public ValueTask DisposeAsync()
    {
        var ending = EndAsync();
        return _abandoned is null ? new(ending) : default;
    }

    // Opening hides the password, and an interceptor may add a token. Neither chooses another database.
    private static bool HasSameValues(string? intended, string actual)
    {
        var (before, after) = (new DbConnectionStringBuilder { ConnectionString = intended }, new DbConnectionStringBuilder { ConnectionString = actual });
        return intended == actual || Places(before).SetEquals(Places(after));

        static HashSet<object> Places(DbConnectionStringBuilder parts) =>
            [.. "Host,Server,Data Source,DataSource,Filename,Database,DB,Initial Catalog,Search Path,SearchPath".Split(',').Where(parts.ContainsKey).Select(key => parts[key])];
    }

    private async Task EndAsync()
    {
        try
        {
            // An interruption between two statements is lost, so it is repeated.
            while (_abandoned is { IsCompleted: false })
            {
                _ = _cancellation.CancelAsync();
                dialect.Interrupt(Connection);
                await _abandoned.WaitAsync(InterruptInterval).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            await QuietlyAsync(() => dialect.EndAsync(Connection)).ConfigureAwait(false);
            await QuietlyAsync(() => context.Database.CurrentTransaction is { } transaction ? transaction.DisposeAsync().AsTask() : Task.CompletedTask).ConfigureAwait(false);
            await QuietlyAsync(context.Database.CloseConnectionAsync).ConfigureAwait(false);
            if (_given is not null)
            {
                // A pooled context would keep the duplicate.
                await Connection.CloseAsync().ConfigureAwait(false);
                context.Database.SetDbConnection(_given);
            }

            await QuietlyAsync(() => context.DisposeAsync().AsTask()).ConfigureAwait(false);
        }
        finally
        {
            _cancellation.Dispose();
            ended();
        }
    }

    // The connection may be broken, and whatever broke it has been reported.
    private static async Task QuietlyAsync(Func<Task> step)
    {
        try
        {
            await step().ConfigureAwait(false);
        }
        catch (Exception error) when (error is DbException or InvalidOperationException or IOException)
        {
        }
    }
}
