namespace ActorReactive.Controls.Rows;

/// <param name="identity">Equal for sources that give the same rows.</param>
/// <param name="open">Gives the query, and what to dispose after it.</param>
internal sealed class QuerySource<T>(object identity, Func<(IQueryable<T> Rows, IDisposable? Owner)> open) : RowSource<T>
{
    internal override Slice<T> Read(RowQuery<T> query, RowLoader<T> loader) => loader.Read((identity, Version), query, cancellation => LoadAsync(query, cancellation));

    internal override async Task ReadAllAsync(RowQuery<T> query, Action<T> take, CancellationToken cancellation)
    {
        var (rows, owner) = open();
        using (owner)
        {
            await Queries.RunAsync(rows.Provider, () => Queries.ForEach(query.All(Queries.Untracked(rows)), take), cancellation).ConfigureAwait(false);
        }
    }

    private async Task<Slice<T>> LoadAsync(RowQuery<T> query, CancellationToken cancellation)
    {
        var (rows, owner) = open();
        using (owner)
        {
            // This evaluates what the query captured, and sends nothing. A variable that is read in it so becomes an input of the load.
            if (rows is IAsyncEnumerable<T> unsent)
            {
                await unsent.GetAsyncEnumerator(cancellation).DisposeAsync().ConfigureAwait(false);
            }

            return await Queries.RunAsync(rows.Provider, () => ReactiveScope.Untracked(() => Load(Queries.Untracked(rows), query)), cancellation).ConfigureAwait(false);
        }
    }

    private static Slice<T> Load(IQueryable<T> rows, RowQuery<T> query)
    {
        var count = query.Filter(rows).Count();
        var skip = query.SkipWithin(count);
        return new([.. query.Part(rows, skip)], skip, count, query.Order);
    }
}
