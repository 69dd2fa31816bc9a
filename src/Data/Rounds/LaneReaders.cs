using System.Runtime.CompilerServices;
using ActorReactive.Data.Queries;
using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Data.Rounds;

/// <summary>The scopes that have read through one lane. Any of them can make the lane's contexts, for as long as it lasts. Thread-safe.</summary>
internal sealed class LaneReaders(LaneKey lane)
{
    private readonly ConditionalWeakTable<ContextSource, Route> _readers = [];

    public void Admit(ContextSource source, Route route)
    {
        if (!Has(source))
        {
            _readers.AddOrUpdate(source, route);
        }
    }

    public bool Has(ContextSource source) => _readers.TryGetValue(source, out _);

    /// <exception cref="AllGoneException">Every scope has ended, or leads elsewhere now.</exception>
    public DbContext CreateContext()
    {
        foreach (var (source, _) in _readers)
        {
            if (source.TryCreate(lane.Usual) is { } context)
            {
                return context;
            }

            _readers.Remove(source);
        }

        throw new AllGoneException();
    }

    /// <summary>Readers came to a slow lane for some slow queries. Those that nobody asks any more are no reason to stay.</summary>
    public void SendBack(QueryTable table, Turn turn)
    {
        var queries = lane.Slow.IsEmpty ? [] : table.All;
        var hasSettled = Array.TrueForAll(queries, query => !query.IsDue) && Array.Exists(queries, query => Environment.TickCount64 - query.CreatedAt > Interest.LingerMilliseconds);
        if (hasSettled && lane.Slow.Intersect(queries.Select(query => query.Question)) is var asked && asked.Count < lane.Slow.Count)
        {
            turn.Publish(() => _readers.ToList().ForEach(reader => reader.Value.Move(lane, lane with { Slow = asked })));
        }
    }

    internal sealed class AllGoneException : Exception;
}
