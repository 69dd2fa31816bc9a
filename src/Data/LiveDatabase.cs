using System.Collections.ObjectModel;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using ActorReactive.Data.Changes;
using ActorReactive.Data.Hosting;
using ActorReactive.Data.Reading;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Query;

namespace ActorReactive;

/// <summary>Reads a database through EF Core so that whoever read it runs again when the answer changes.</summary>
/// <remarks>
/// Thread-safe and reactive. It resolves from any scope, and makes its contexts as that scope would. In a render, a derived value or
/// a loop, a read blocks the run while it loads, and never the thread. Anywhere else, as in a handler, it is a plain query.
/// </remarks>
public sealed class LiveDatabase<TContext> : ILiveQueries<TContext>
    where TContext : DbContext
{
    private const string AsyncError = "The function of a live query is synchronous, and never waits for the database. Use Count for CountAsync, and so on.";

    private readonly LiveQueryHost _host;
    private readonly IServiceProvider _scope;

    internal LiveDatabase(LiveQueryHost host, IServiceProvider scope) => (_host, _scope) = (host, scope);

    /// <summary>Whether the database cannot be read now, so that the answers may be old. Reactive, and does not block.</summary>
    public bool IsStale => Reader.IsStale();

    private Reader Reader => _host.ReadersOf(typeof(TContext)).Of(_scope);

    /// <summary>The rows of a query. An unchanged row stays the same object, and one that can be changed is this scope's own copy.</summary>
    /// <remarks>The compiler fills in the last two parameters, which name the query in errors and diagnostics.</remarks>
    /// <exception cref="ReactiveException">The query failed, or has no answer yet.</exception>
    public IReadOnlyList<T> List<T>(Func<TContext, IEnumerable<T>> query, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(query);
        return Evaluation.Run(Reader, new(file, line), context =>
        {
            var rows = query((TContext)context) ?? throw new LiveQueryException("The function of a live query returned null instead of a query.");

            // Executed and not enumerated, an answer that has not changed is the same list.
            rows = rows is IQueryable<T> { Provider: IAsyncQueryProvider provider } queryable && queryable.ElementType == typeof(T)
                ? provider.Execute<IEnumerable<T>>(queryable.Expression)
                : rows;
            return rows as ReadOnlyCollection<T> ?? Array.AsReadOnly([.. rows]);
        });
    }

    /// <summary>What a function makes of one or more queries: a count, a sum, one row or null.</summary>
    /// <remarks>The compiler fills in the last two parameters, which name the query in errors and diagnostics.</remarks>
    /// <exception cref="ReactiveException">A query failed, or has no answer yet.</exception>
    public T Value<T>(Func<TContext, T> query, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(query);
        return Evaluation.Run(Reader, new(file, line), context => query((TContext)context) switch
        {
            IQueryable => throw new LiveQueryException("The function given to Value returned a query that has not run. Use List for rows, or end it with Count, FirstOrDefault or the like."),
            Task => throw new LiveQueryException(AsyncError),
            var value => value,
        });
    }

    /// <summary>Makes an async query a compile error.</summary>
    [Obsolete(AsyncError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public T Value<T>(Func<TContext, Task<T>> query) => throw new NotSupportedException(AsyncError);

    /// <summary>Says that something other than EF Core has committed a write to these tables or, with none, to any. It reaches every node.</summary>
    public void NotifyChanged(params string[] tables)
    {
        ArgumentNullException.ThrowIfNull(tables);
        Notify(_ => tables);
    }

    /// <summary>Like <see cref="NotifyChanged(string[])"/>, for the tables of an entity type.</summary>
    public void NotifyChanged<TEntity>() => Notify(model => model.TablesOf(typeof(TEntity).FullName));

    /// <summary>
    /// Completes when the answers include every commit so far that can be seen: those of this process, of other nodes and, with
    /// <see cref="LiveQueryOptions.WatchDatabase"/>, of any program. It also completes while the database is away. Not reactive.
    /// </summary>
    public async Task CatchUpAsync(CancellationToken cancellationToken = default)
    {
        var lanes = _host.ReadersOf(typeof(TContext)).Lanes;
        await Task.WhenAll(lanes.All.GroupBy(lane => lane.Feed).Select(async database =>
        {
            var unheard = await lanes.Services.Peers.PullAsync(database.Key).ConfigureAwait(false);
            var marker = new ChangeSet { IsEverything = unheard.IsEverything };
            database.Key.Publish(marker, isFromPeer: true);
            await Task.WhenAll(database.Select(lane => lane.Progress.WhenIncludesAsync(marker.Commit))).ConfigureAwait(false);
        })).WaitAsync(cancellationToken).ConfigureAwait(false);
    }

    // A name that the model lacks may be a view's or a typing error, and then anything may have changed.
    private void Notify(Func<ModelTables, string[]> tablesIn)
    {
        using var context = Reader.Source.Create();
        var model = ModelTables.Of(context.Model);
        var tables = tablesIn(model);
        var changes = new ChangeSet { IsEverything = tables.Length == 0 || !Array.TrueForAll(tables, model.Tables.Contains) };
        Array.ForEach(changes.IsEverything ? [] : tables, table => changes.Add(table, TableChange.Unknown()));
        _host.Publish(_host.Feeds.Of(context), changes);
    }
}
