using System.Collections.Concurrent;
using ActorReactive.Data.Rounds;
using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Data.Reading;

/// <summary>
/// Making a context is most of what a read costs. So those that have no state and no tenant, and have never connected,
/// are used again: one for each thread that reads at the same moment. Thread-safe.
/// </summary>
internal sealed class SpareContexts(IContextMaker maker) : IDisposable
{
    // An overloaded pool grows to a hundred threads, and their contexts would stay for good.
    private static readonly int MostSpare = 4 * Environment.ProcessorCount;

    private readonly ConcurrentStack<Lease> _spare = [];

    public Lease Borrow(ContextSource source)
    {
        if (maker.MakesAllAlike && _spare.TryPop(out var spare))
        {
            return spare;
        }

        var context = source.Create();
        return new(maker.MakesAllAlike ? this : null, context, context.Database.GetConnectionString());
    }

    public void Dispose()
    {
        while (_spare.TryPop(out var spare))
        {
            spare.Context.Dispose();
        }
    }

    /// <summary>A context for one read.</summary>
    internal readonly record struct Lease(SpareContexts? Owner, DbContext Context, string? ConnectionString) : IDisposable
    {
        public void Dispose()
        {
            if (Owner is not null && Owner._spare.Count < MostSpare && IsAsItWas())
            {
                Context.ChangeTracker.Clear();
                Owner._spare.Push(this);
            }
            else
            {
                Context.Dispose();
            }
        }

        // The application's function has had it, and may have changed it.
        private bool IsAsItWas()
        {
            try
            {
                return Context.ChangeTracker.QueryTrackingBehavior == QueryTrackingBehavior.NoTracking && Context.Database.GetConnectionString() == ConnectionString;
            }
            catch (ObjectDisposedException)
            {
                return false;
            }
        }
    }
}
