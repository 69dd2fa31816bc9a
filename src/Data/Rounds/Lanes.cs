using System.Collections.Concurrent;
using ActorReactive.Data.Plans;
using ActorReactive.Data.Queries;
using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Data.Rounds;

/// <summary>The lanes of one context type. Thread-safe.</summary>
internal sealed class Lanes(LaneServices services)
{
    private readonly ConcurrentDictionary<LaneKey, Lane> _lanes = [];
    private readonly HashSet<Task> _loops = [];

    public LaneServices Services => services;

    public IEnumerable<Lane> All => _lanes.Select(each => each.Value);

    /// <summary>Completes when the loops that are running now have ended.</summary>
    public Task WhenEnded()
    {
        lock (_loops)
        {
            return Task.WhenAll(_loops);
        }
    }

    /// <summary>The query for a question, which is started if nobody has asked it yet.</summary>
    /// <exception cref="LiveQueryException">The process has as many as it may.</exception>
    public (Lane Lane, LiveQuery Query) Ask(LaneKey key, Question question, Dictionary<string, object?> parameters, Asker asker)
    {
        if (_lanes.TryGetValue(key, out var lane) && lane.Queries.Find(question) is { } known)
        {
            lane.Readers.Admit(asker.Source, asker.Route);
            return (lane, known);
        }

        if (!services.Count.HasRoom(services.Options.MaxQueries))
        {
            throw new LiveQueryException(
                $"The process already has {services.Options.MaxQueries} live queries (LiveQueryOptions.MaxQueries). Read a list's rows with one query and not one each, or raise the setting.");
        }

        var isKnownToBeSlow = _lanes.Count > 1 && !key.Slow.Contains(question) && _lanes.ContainsKey(key with { Slow = key.Slow.Add(question) });
        var query = new LiveQuery(question, parameters, asker.Site, services.Count, isKnownToBeSlow ? Answer.TooSlow : Answer.Loading);
        lock (_loops)
        {
            if (_lanes.TryGetValue(key, out lane) && AddTo(lane) is { } added)
            {
                return (lane, added);
            }

            lane = new(services, key, asker.Context);
            AddTo(lane);
            Start(lane);
            return (lane, query);
        }

        LiveQuery? AddTo(Lane lane)
        {
            lane.Readers.Admit(asker.Source, asker.Route);
            return lane.Add(query);
        }
    }

    private void Start(Lane lane)
    {
        var loop = lane.Start();
        _lanes[lane.Key] = lane;
        _loops.Add(loop);
        loop.ContinueWith(
            _ =>
            {
                lock (_loops)
                {
                    _loops.Remove(loop);
                    _lanes.TryRemove(new(lane.Key, lane));
                }
            },
            TaskScheduler.Default);
    }
}

/// <summary>Who asks a question, with which context, and where in the code.</summary>
internal readonly record struct Asker(ContextSource Source, Route Route, DbContext Context, CodePlace Site);
