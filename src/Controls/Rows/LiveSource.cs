namespace ActorReactive.Controls.Rows;

/// <summary>Reads block the render, so that the rows, their count and the page's other queries are of one moment.</summary>
internal sealed class LiveSource<TContext, T>(ILiveQueries<TContext> database, Func<TContext, IQueryable<T>> rows, string file, int line) : RowSource<T>
{
    internal override Slice<T> Read(RowQuery<T> query, RowLoader<T> loader)
    {
        int count;
        try
        {
            count = database.Value(context => query.Filter(rows(context)).Count(), file, line);
        }
        catch (ReactiveException) when (ReactiveScope.Current is { IsBlocked: true })
        {
            // Asked for now, so that both load in one round.
            From(query.Request.Skip);
            throw;
        }

        var skip = query.SkipWithin(count);
        return new(From(skip), skip, count, query.Order);

        IReadOnlyList<T> From(int first) => database.List(context => query.Part(rows(context), first), file, line);
    }

    internal override Task ReadAllAsync(RowQuery<T> query, Action<T> take, CancellationToken cancellation) =>
        Task.Run(() => database.Value(context => Queries.ForEach(query.All(Queries.Untracked(rows(context))), take), file, line), cancellation);
}
