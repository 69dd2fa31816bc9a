using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ActorReactive.Data.Changes;
using ActorReactive.Data.Diagnostics;
using ActorReactive.Data.Plans;
using ActorReactive.Data.Queries;
using ActorReactive.Data.Rounds;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Query;

namespace ActorReactive.Data.Reading;

/// <summary>What one service scope, which is usually one page, has of one context type's live queries. Thread-safe.</summary>
internal sealed class Reader(Lanes lanes, ContextSource source, SpareContexts spare)
{
    private static readonly InvalidOperationException NotReady =
        new("The live query has no answer yet. Read it in a page, a loop or ReactiveRuntime.WhenReadyAsync, which run again when it has.");

    // A page that was opened after a commit never shows what came before it.
    private readonly long _openedAfter = ChangeFeed.LastCommit;
    private readonly Route _route = new();
    private ConditionalWeakTable<LiveQuery, Copies>? _copies;
    private ConcurrentDictionary<CodePlace, Restlessness>? _waiting;

    public ContextSource Source => source;

    /// <summary>A context that must not connect.</summary>
    public SpareContexts.Lease Borrow() => spare.Borrow(source);

    public bool IsStale()
    {
        using var lease = Borrow();
        return lanes.Services.Away.Contains(_route.LaneFor(source.KeyOf(lease.Context)));
    }

    /// <summary>What the plan gives for the values in <paramref name="asked"/>. If that is not known yet, it blocks the run and throws.</summary>
    public object? Read(QueryPlan plan, QueryContext asked, CodePlace site)
    {
        plan.AddContextValues(asked);
        var (question, parameters) = (new Question(plan, asked.Parameters), asked.Parameters);
        var waiting = _waiting?.GetValueOrDefault(site);
        var held = waiting is { IsCalm: false } ? waiting.Hold(question, parameters, lanes.Services.Time.GetUtcNow()) : null;
        var (lane, query, answer) = Ask(held?.Question ?? question, held?.Parameters ?? parameters, asked.Context, site);
        if (answer == Answer.TooSlow)
        {
            MoveAside(lane.Key, query.Question);
        }

        if (!answer.IsOutcome || !lane.Progress.Includes(Math.Min(Math.Max(_openedAfter, query.Interest.AskedAfter), lane.Feed.Latest)))
        {
            LazyInitializer.EnsureInitialized(ref _waiting, static () => new(1, 1)).GetOrAdd(site, static _ => new()).Awaits(query);
            return new ReactiveValue<object?>(null, NotReady, true).Get();
        }

        query.NoteRead();
        if (held is not null)
        {
            FollowClock(held, query);
        }

        return answer.Error is { } error ? new ReactiveValue<object?>(null, error, false).Get()
            : answer.IsShareable ? answer.Shared
            : LazyInitializer.EnsureInitialized(ref _copies).GetOrCreateValue(query).Of(answer, plan);
    }

    private (Lane, LiveQuery, Answer) Ask(Question question, Dictionary<string, object?> parameters, DbContext context, CodePlace site)
    {
        var key = _route.LaneFor(source.KeyOf(context));
        while (true)
        {
            var (lane, query) = lanes.Ask(key, question, parameters, new(source, _route, context, site));
            if (query.Variable.Get() is var answer && answer != Answer.Released)
            {
                return (lane, query, answer);
            }
        }
    }

    // A render cannot write.
    private void MoveAside(LaneKey lane, Question slow)
    {
        var hold = lanes.Services.Runtime.HoldFlush();
        ThreadPool.UnsafeQueueUserWorkItem(
            _ =>
            {
                using (hold)
                {
                    hold.Batch(() => _route.Move(lane, lane with { Slow = lane.Slow.Add(slow) }));
                }
            },
            null);
    }

    private void FollowClock(Restlessness.Held held, LiveQuery query)
    {
        var services = lanes.Services;
        if (query.Question.Plan.IsFirstMentionOfClock())
        {
            services.Log.CapturesClock(query.Name, services.Options.ClockInterval);
        }

        // If the time has passed during this very run, the next instant brings another run.
        if (services.Runtime.Clock.HasPassed(held.Until ??= services.Time.GetUtcNow() + services.Options.ClockInterval))
        {
            services.Runtime.Clock.HasPassed(services.Time.GetUtcNow().AddMilliseconds(1));
        }
    }
}
