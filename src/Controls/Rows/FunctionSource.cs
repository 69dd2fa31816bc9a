namespace ActorReactive.Controls.Rows;

internal sealed class FunctionSource<T>(Func<RowRequest, CancellationToken, Task<RowPage<T>>> load) : RowSource<T>
{
    private const int ExportBatch = 1000;

    internal override Slice<T> Read(RowQuery<T> query, RowLoader<T> loader) => loader.Read((load, Version), query, cancellation => LoadAsync(query, cancellation));

    // The function may give fewer rows than it was asked for, as a service with a limit of its own does.
    internal override async Task ReadAllAsync(RowQuery<T> query, Action<T> take, CancellationToken cancellation)
    {
        for (int skip = 0, count = 1; skip < count;)
        {
            var page = await load(query.Request with { Skip = skip, Take = ExportBatch }, cancellation).ConfigureAwait(true);
            await Task.Run(() => Queries.ForEach(page.Rows, take), cancellation).ConfigureAwait(true);
            (skip, count) = (skip + page.Rows.Count, page.Rows.Count == 0 ? 0 : page.Count);
        }
    }

    private async Task<Slice<T>> LoadAsync(RowQuery<T> query, CancellationToken cancellation)
    {
        var page = await load(query.Request, cancellation).ConfigureAwait(false);
        var skip = query.SkipWithin(page.Count);
        page = skip == query.Request.Skip ? page : await load(query.Request with { Skip = skip }, cancellation).ConfigureAwait(false);
        return new([.. page.Rows.Take(query.Request.Take)], skip, page.Count, query.Order);
    }
}
