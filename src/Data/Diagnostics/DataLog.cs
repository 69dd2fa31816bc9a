using Microsoft.Extensions.Logging;

namespace ActorReactive.Data.Diagnostics;

/// <summary>The messages of the category <c>ActorReactive.Data</c>. None holds a parameter's value or a connection string.</summary>
internal static partial class DataLog
{
    public const string Category = "ActorReactive.Data";

    [LoggerMessage(Level = LogLevel.Error, Message = "The database of {Context} cannot be read. Pages keep what they show, and catch up when it is back.")]
    public static partial void DatabaseAway(this ILogger log, Exception error, string context);

    [LoggerMessage(Level = LogLevel.Information, Message = "The database of {Context} can be read again.")]
    public static partial void DatabaseBack(this ILogger log, string context);

    [LoggerMessage(Level = LogLevel.Warning, Message = "The live {Query} failed. It runs again when its tables change.")]
    public static partial void QueryFailed(this ILogger log, Exception error, string query);

    [LoggerMessage(Level = LogLevel.Warning, Message = "The live {Query} took longer than LiveQueryOptions.SlowQueryTime, so the pages that read it are now refreshed apart from the others. {Sql}")]
    public static partial void QuerySlow(this ILogger log, string query, string? sql);

    [LoggerMessage(Level = LogLevel.Information, Message = "The live {Query} reads the database's clock, so it runs again every {Interval} (LiveQueryOptions.ClockInterval).")]
    public static partial void ReadsDatabaseClock(this ILogger log, string query, TimeSpan interval);

    [LoggerMessage(
        Level = LogLevel.Warning,
        Message = "The live {Query} is given the clock's time, which differs on each run. It now takes a new time every {Interval} (LiveQueryOptions.ClockInterval). "
            + "Use runtime.Clock.Now(step) to choose the step and to share the query between pages.")]
    public static partial void CapturesClock(this ILogger log, string query, TimeSpan interval);

    [LoggerMessage(
        Level = LogLevel.Warning,
        Message = "WatchDatabase could not add its log and triggers to the database of {Context}. Until it can, every live query runs once a second. "
            + "If the cause is a permission, let the application's user own the tables.")]
    public static partial void WatchFailed(this ILogger log, Exception error, string context);
}
