using System.Runtime.CompilerServices;

namespace ActorReactive;

/// <summary>
/// Queries whose readers run again when the answer changes, as <c>LiveDatabase</c> gives them. Through this a library can
/// take them without referencing a database package. Thread-safe and reactive; outside a run, each is a plain query.
/// </summary>
/// <typeparam name="TContext">What the queries start from.</typeparam>
public interface ILiveQueries<out TContext>
{
    /// <summary>The rows of a query. The compiler fills in the last two parameters, which name it in errors and diagnostics.</summary>
    IReadOnlyList<T> List<T>(Func<TContext, IEnumerable<T>> query, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0);

    /// <summary>What a function makes of one or more queries, such as a count.</summary>
    T Value<T>(Func<TContext, T> query, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0);
}
