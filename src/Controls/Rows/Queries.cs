using System.Runtime.CompilerServices;

namespace ActorReactive.Controls.Rows;

/// <summary>Runs queries well on EF Core, without a reference to it.</summary>
internal static class Queries
{
    // A context has one provider, and runs one query at a time.
    private static readonly ConditionalWeakTable<IQueryProvider, SemaphoreSlim> Turns = [];

    /// <summary>A context that tracked the rows would keep every page ever shown, and show their old values.</summary>
    public static IQueryable<T> Untracked<T>(IQueryable<T> query) =>
        typeof(T).IsValueType ? query
        : query.Provider.GetType().Assembly.GetType("Microsoft.EntityFrameworkCore.EntityFrameworkQueryableExtensions")?.GetMethod("AsNoTracking")
            ?.MakeGenericMethod(typeof(T)).Invoke(null, [query]) as IQueryable<T> ?? query;

    public static bool ForEach<T>(IEnumerable<T> rows, Action<T> take)
    {
        foreach (var row in rows)
        {
            take(row);
        }

        return true;
    }

    /// <summary>On the thread pool, since a count has no async form that all providers share, and SQLite's async calls block.</summary>
    public static async Task<TResult> RunAsync<TResult>(IQueryProvider provider, Func<TResult> run, CancellationToken cancellation)
    {
        var turn = Turns.GetValue(provider, static _ => new(1));
        await turn.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            return await Task.Run(run, cancellation).ConfigureAwait(false);
        }
        finally
        {
            turn.Release();
        }
    }
}
