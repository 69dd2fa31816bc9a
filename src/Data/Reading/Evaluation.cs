using ActorReactive.Data.Plans;
using ActorReactive.Data.Queries;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Query;

namespace ActorReactive.Data.Reading;

/// <summary>
/// One call of the function given to <c>List</c> or <c>Value</c>. It runs in the reader's own run, on a context that never connects:
/// each query that it executes is answered from the shared live query with the same plan and values.
/// </summary>
internal sealed class Evaluation(Reader reader, DbContext context, CodePlace site)
{
    private bool _hasRead;
    private bool _hasStrayed;

    [field: ThreadStatic]
    public static Evaluation? Current { get; private set; }

    public DbContext Context => context;

    /// <summary>Outside a reactive run there is nothing to keep current, so the function just queries the database.</summary>
    public static T Run<T>(Reader reader, CodePlace site, Func<DbContext, T> function)
    {
        using var lease = ReactiveScope.IsActive ? reader.Borrow() : new(null, reader.Source.Create(), null);
        var context = lease.Context;
        var (outer, evaluation) = (Current, ReactiveScope.IsActive ? new Evaluation(reader, context, site) : null);
        Current = evaluation;
        try
        {
            var result = function(context);
            return evaluation is not { _hasStrayed: true, _hasRead: false } ? result : throw new LiveQueryException(
                $"The function of a live query must use the {context.GetType().Name} that it is given, as in db => db.Tickets. A query on another context would never update.");
        }
        finally
        {
            Current = outer;
        }
    }

    /// <summary>Notes a query on some other context.</summary>
    public void Strayed() => _hasStrayed = true;

    public object? Read(QueryPlan plan, QueryContext asked)
    {
        _hasRead = true;
        return reader.Read(plan, asked, site);
    }
}
