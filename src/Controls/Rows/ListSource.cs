namespace ActorReactive.Controls.Rows;

internal sealed class ListSource<T>(IEnumerable<T> rows) : RowSource<T>
{
    internal override Slice<T> Read(RowQuery<T> query, RowLoader<T> loader)
    {
        var all = rows.AsQueryable();
        var shaped = query.All(all);

        // With nothing to sort or filter, only the rows on show are read.
        var list = ReferenceEquals(shaped, all) && rows is IReadOnlyList<T> plain ? plain : [.. shaped];
        var (count, skip) = (list.Count, query.SkipWithin(list.Count));
        return new([.. Enumerable.Range(skip, Math.Min(query.Request.Take, count - skip)).Select(index => list[index])], skip, count, query.Order);
    }

    internal override Task ReadAllAsync(RowQuery<T> query, Action<T> take, CancellationToken cancellation)
    {
        // Copied here, on the actor, since a plain list is not thread-safe.
        List<T> all = [.. query.All(rows.AsQueryable())];
        return Task.Run(() => all.ForEach(take), cancellation);
    }
}
