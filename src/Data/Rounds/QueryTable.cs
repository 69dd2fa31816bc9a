using ActorReactive.Data.Plans;
using ActorReactive.Data.Queries;

namespace ActorReactive.Data.Rounds;

/// <summary>One lane's queries. Readers add to it, and the lane's loop takes out what nobody wants. Thread-safe.</summary>
internal sealed class QueryTable
{
    private const int MostUnwanted = 256;

    private readonly Dictionary<Question, LiveQuery> _queries = [];
    private bool _isClosed;

    public LiveQuery[] All
    {
        get
        {
            lock (_queries)
            {
                return [.. _queries.Values];
            }
        }
    }

    public LiveQuery? Find(Question question)
    {
        lock (_queries)
        {
            var query = _queries.GetValueOrDefault(question);
            query?.Interest.Asked();
            return query;
        }
    }

    /// <summary>Gives the query that was there first, or null if the lane has closed. A query that is new is announced before the loop can see it.</summary>
    public LiveQuery? Add(LiveQuery query, Action announce)
    {
        lock (_queries)
        {
            if (!_isClosed && _queries.TryAdd(query.Question, query))
            {
                announce();
            }

            return Find(query.Question);
        }
    }

    /// <summary>Takes out the queries that nobody has wanted for a while, and the unwanted ones that would have to run again.</summary>
    public void ReleaseUnwanted(Turn turn)
    {
        var (now, isCrowded) = (Environment.TickCount64, All.Count(query => !query.Interest.IsWanted) > MostUnwanted);
        Release(turn, query => query.Interest.TryEnd(now, mayLinger: !isCrowded && !query.IsDue));
    }

    public void ReleaseAll(Turn turn) => Release(turn, query => query.Interest.End());

    public bool TryClose()
    {
        lock (_queries)
        {
            return _isClosed = _queries.Count == 0;
        }
    }

    private void Release(Turn turn, Func<LiveQuery, bool> ends)
    {
        List<LiveQuery> released;
        lock (_queries)
        {
            released = [.. _queries.Values.Where(ends)];
            released.ForEach(query => _queries.Remove(query.Question));
        }

        if (released.Count > 0)
        {
            turn.Publish(() => released.ForEach(query => query.Publish(Answer.Released, default)));
        }
    }
}
