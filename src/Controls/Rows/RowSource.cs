using System.Runtime.CompilerServices;
using ActorReactive.Controls.Rows;

namespace ActorReactive;

/// <summary>Where a grid or a long list gets its rows. <see cref="RowSource"/> makes one. Thread-safe.</summary>
public abstract class RowSource<T>
{
    private readonly ReactiveVariable<int> _version = new(0);

    private protected RowSource()
    {
    }

    /// <summary>Reactive.</summary>
    internal int Version => _version.Get();

    /// <summary>Reads the rows again, for a source that cannot tell when they change.</summary>
    public void Refresh() => _version.Update(version => version + 1);

    /// <summary>Reads in a render, reactively.</summary>
    internal abstract Slice<T> Read(RowQuery<T> query, RowLoader<T> loader);

    /// <summary>Gives every row that passes, in order and off the page's actor, without holding them all.</summary>
    internal abstract Task ReadAllAsync(RowQuery<T> query, Action<T> take, CancellationToken cancellation);
}

/// <summary>Makes the sources of grids and long lists. Of a query, only the rows on show are loaded: the database sorts, filters and counts.</summary>
public static class RowSource
{
    /// <summary>Rows in memory. A reactive collection is followed.</summary>
    public static RowSource<T> From<T>(IEnumerable<T> rows) =>
        rows is IQueryable<T> { Provider: not EnumerableQuery } query ? new QuerySource<T>(query, () => (query, null)) : new ListSource<T>(rows ?? throw new ArgumentNullException(nameof(rows)));

    /// <summary>
    /// A query, which runs off the page's actor. Its context must not be in use elsewhere meanwhile, so if handlers use that
    /// context too, take the overload that opens one.
    /// </summary>
    public static RowSource<T> From<T>(IQueryable<T> query) => From(query.AsEnumerable());

    /// <summary>A query on a context that is opened for each load and then disposed, as in <c>From(factory.CreateDbContext, db => db.Orders)</c>.</summary>
    public static RowSource<T> From<TContext, T>(Func<TContext> open, Func<TContext, IQueryable<T>> query)
        where TContext : IDisposable
    {
        ArgumentNullException.ThrowIfNull(open);
        ArgumentNullException.ThrowIfNull(query);
        return new QuerySource<T>((open, query), () =>
        {
            var context = open();
            try
            {
                return (query(context), context);
            }
            catch
            {
                context.Dispose();
                throw;
            }
        });
    }

    /// <summary>A live query: the rows follow every commit. The compiler fills in the last two parameters, which name it in diagnostics.</summary>
    public static RowSource<T> From<TContext, T>(ILiveQueries<TContext> database, Func<TContext, IQueryable<T>> query, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new LiveSource<TContext, T>(database ?? throw new ArgumentNullException(nameof(database)), query ?? throw new ArgumentNullException(nameof(query)), file, line);

    /// <summary>
    /// Rows that a function loads, and sorts and filters as it is asked to. It runs again when something that it read before its
    /// first <c>await</c> changes, and a newer request cancels it.
    /// </summary>
    public static RowSource<T> From<T>(Func<RowRequest, CancellationToken, Task<RowPage<T>>> load) => new FunctionSource<T>(load ?? throw new ArgumentNullException(nameof(load)));
}
