using System.Data;
using System.Runtime.CompilerServices;

namespace ActorReactive;

/// <summary>The settings of one context type's live queries. They are read once, as the host starts.</summary>
public sealed class LiveQueryOptions
{
    /// <summary>
    /// Whether to see the writes of any program, on SQLite or PostgreSQL. This adds a log table to the database, and
    /// triggers to the model's tables.
    /// </summary>
    public bool WatchDatabase { get; set; }

    /// <summary>Tables that <see cref="WatchDatabase"/> watches besides the model's, such as those behind a view.</summary>
    public ICollection<string> AlsoWatch { get; } = [];

    /// <summary>How often <see cref="WatchDatabase"/> reads its log while a query is live. By default 200 ms.</summary>
    public TimeSpan WatchInterval { get; set; } = TimeSpan.FromMilliseconds(200);

    /// <summary>
    /// For a database that answers the same SQL differently by session, as row-level security does. Given a reader's scope,
    /// it returns what sets that session apart, such as a tenant's id. Only readers with equal keys share answers and connections.
    /// </summary>
    public Func<IServiceProvider, object?>? SessionKey { get; set; }

    /// <summary>The most rows that one query may read. By default 10,000.</summary>
    public int MaxRows { get; set; } = 10_000;

    /// <summary>The most different queries that the process keeps live. By default 50,000.</summary>
    public int MaxQueries { get; set; } = 50_000;

    /// <summary>The most connections that live queries hold at once. Slow queries get half of them at most. By default 16.</summary>
    public int MaxConnections { get; set; } = 16;

    /// <summary>How long one query may run before it fails. By default 30 seconds.</summary>
    public TimeSpan QueryTimeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>How long one query may hold up the others before its readers are refreshed apart from them. By default 500 ms.</summary>
    public TimeSpan SlowQueryTime { get; set; } = TimeSpan.FromMilliseconds(500);

    /// <summary>The time between refreshes while commits keep coming. The first few do not wait. By default 50 ms.</summary>
    public TimeSpan RefreshInterval { get; set; } = TimeSpan.FromMilliseconds(50);

    /// <summary>How often a query that reads the clock runs again. By default 5 seconds.</summary>
    public TimeSpan ClockInterval { get; set; } = TimeSpan.FromSeconds(5);

    /// <summary>
    /// How a refresh reads one moment of a database other than SQLite or PostgreSQL. By default serializable, which every
    /// database has. Prefer a level that takes no locks, such as SQL Server's snapshot.
    /// </summary>
    public IsolationLevel IsolationLevel { get; set; } = IsolationLevel.Serializable;

    internal void Check()
    {
        AtLeast(MaxRows, 1);
        AtLeast(MaxQueries, 1);
        AtLeast(MaxConnections, 2);
        Positive(WatchInterval);
        Positive(QueryTimeout);
        Positive(SlowQueryTime);
        Positive(RefreshInterval);
        Positive(ClockInterval);
    }

    private static void AtLeast(int value, int least, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (value < least)
        {
            throw new LiveQueryException($"LiveQueryOptions.{name} must be at least {least}, but it is {value}.");
        }
    }

    private static void Positive(TimeSpan value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (value < TimeSpan.FromMilliseconds(1) || value > TimeSpan.FromDays(24))
        {
            throw new LiveQueryException($"LiveQueryOptions.{name} must be from a millisecond to 24 days, but it is {value}.");
        }
    }
}
