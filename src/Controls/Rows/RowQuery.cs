namespace ActorReactive.Controls.Rows;

/// <summary>What a control asks of its source.</summary>
/// <param name="Request">For a source that does its own sorting and filtering.</param>
/// <param name="Order">Equal for queries that differ only in which part of the rows they want.</param>
/// <param name="IsPage">Whether the rows start at a multiple of their number.</param>
internal sealed record RowQuery<T>(RowRequest Request, string Order, bool IsPage)
{
    public Func<IQueryable<T>, IQueryable<T>> Filter { get; init; } = static rows => rows;

    public Func<IQueryable<T>, IQueryable<T>> Sort { get; init; } = static rows => rows;

    // Sorted first, since only then can a tie-break be added to an order that the source has.
    public IQueryable<T> All(IQueryable<T> rows) => Filter(Sort(rows));

    public IQueryable<T> Part(IQueryable<T> rows, int skip) => All(rows).Skip(skip).Take(Request.Take);

    /// <summary>Where to start, given that the rows may end before the part that was asked for.</summary>
    public int SkipWithin(int count) => Request.Skip < count ? Request.Skip : IsPage ? Math.Max(count - 1, 0) / Request.Take * Request.Take : Math.Max(count - Request.Take, 0);
}

/// <summary>The rows from <paramref name="Skip"/> on, out of <paramref name="Count"/>. While it is busy, they answer an earlier query.</summary>
internal sealed record Slice<T>(IReadOnlyList<T> Rows, int Skip, int Count, string Order, bool IsBusy = false);
