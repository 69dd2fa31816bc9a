using System.Diagnostics;
using ActorReactive.Data.Changes;
using ActorReactive.Data.Databases;
using ActorReactive.Data.Diagnostics;
using ActorReactive.Data.Plans;
using ActorReactive.Data.Queries;

namespace ActorReactive.Data.Rounds;

/// <summary>
/// A lane's rounds. A round opens one snapshot, runs every query that a write inside it may have changed, and publishes them
/// in one batch. The other answers then hold at that snapshot too, so all of them always show one moment.
/// </summary>
internal sealed class Refresher(LaneServices services, LaneKey lane, Dialect dialect, SchemaWatch schema, QueryTable table, Func<Task<Session>> open, Func<Task<ChangeSet>> inDoubt)
{
    private const int YieldMilliseconds = 100;
    private const int SlowPlanMilliseconds = 10_000;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(5);

    private readonly QueryRunner _runner = new(services, lane, dialect);
    private (QueryPlan? Plan, long At) _lastSlow;

    /// <summary>Marks the queries that the changes may concern, with all that the database does in their wake.</summary>
    public void MarkDue(ChangeSet changes) => MarkDue(changes, changes.IsEmpty ? null : schema.Catalog.EffectsOf(changes));

    /// <param name="turn">The turn.</param>
    /// <param name="asked">The queries that were there as it began. Later ones have a turn of their own coming.</param>
    /// <param name="news">The commits since the last turn.</param>
    /// <param name="publish">Commits the batch that moves the lane to the new snapshot.</param>
    /// <returns>False if new queries were left for the next round.</returns>
    public async Task<bool> RunAsync(Turn turn, LiveQuery[] asked, ChangeSet news, Action<Action> publish)
    {
        while (true)
        {
            // A database that hangs is as much away as one that refuses, and the provider may take long to say so.
            using var late = new Timer(_ => services.Away.Add(lane), null, LongestSilence, Timeout.InfiniteTimeSpan);
            var session = await open().ConfigureAwait(false);
            await using (session.ConfigureAwait(false))
            {
                if (schema.WantsInstall)
                {
                    await schema.InstallAsync(session).ConfigureAwait(false);
                    continue;
                }

                await SingleAttempt.RunAsync(session.Context, () => BeginAsync(session)).ConfigureAwait(false);
                var logged = await schema.ReadAsync(session).ConfigureAwait(false);
                late.Change(Timeout.Infinite, Timeout.Infinite);
                logged.Commit = news.Commit;
                MarkDue(logged, logged.IsEverything ? null : logged.Tables.ToLookup(each => each.Key, each => new Effect(each.Value, false), ChangeSet.TableNames));
                if (!schema.WantsInstall && await RunOnSnapshotAsync(session, turn, asked, publish).ConfigureAwait(false) is { } isComplete)
                {
                    return isComplete;
                }
            }
        }
    }

    private async Task<bool> BeginAsync(Session session)
    {
        await dialect.BeginAsync(session.Context, session.Cancellation).ConfigureAwait(false);
        return true;
    }

    private void MarkDue(ChangeSet changes, ILookup<string, Effect>? effects)
    {
        string? cause = null;
        foreach (var query in changes.IsEmpty ? [] : table.All.Where(query => !query.IsDue && query.IsHitBy(effects, schema.Catalog)))
        {
            query.MarkDue(cause ??= changes.ToString());
        }
    }

    // Null if the round must start again on another connection.
    private async Task<bool?> RunOnSnapshotAsync(Session session, Turn turn, LiveQuery[] asked, Action<Action> publish)
    {
        MarkDue(schema.Unlogged(await inDoubt().ConfigureAwait(false)));
        table.ReleaseUnwanted(turn);
        var (start, hasWork) = (Stopwatch.GetTimestamp(), Array.Exists(asked, query => query.IsDue));
        using var trace = hasWork ? DataTelemetry.StartRound(services.Context) : null;

        // A query that has no answer yet cannot tear a frame, so it need not hold up the batch. Where any query may move the moment, it must.
        Dictionary<LiveQuery, Answer> answers = [];
        HashSet<LiveQuery> early = dialect.FixesMoment ? [] : [.. asked];
        while (table.All.Where(query => query.IsDue && !answers.ContainsKey(query) && (query.Last != Answer.Loading || early.Contains(query))).ToList() is [_, ..] due)
        {
            foreach (var query in due)
            {
                if (await RunAsync(query, session).ConfigureAwait(false) is not { } answer)
                {
                    return null;
                }

                answers[query] = answer;
            }

            MarkDue(dialect.FixesMoment ? new() : await inDoubt().ConfigureAwait(false));
        }

        publish(() => Publish(answers));
        var isComplete = await RunNewAsync(session, turn, asked).ConfigureAwait(false);
        if (hasWork)
        {
            services.Telemetry.Refreshed(services.Context, Stopwatch.GetElapsedTime(start));
        }

        return isComplete;
    }

    // It stops in time for the next commit, so that a crowd of new readers does not keep the present ones waiting.
    private async Task<bool> RunNewAsync(Session session, Turn turn, LiveQuery[] asked)
    {
        var until = Environment.TickCount64 + YieldMilliseconds;
        foreach (var query in asked.Where(query => query.IsDue).OrderBy(query => lane.Slow.Contains(query.Question)))
        {
            if (Environment.TickCount64 > until || await RunAsync(query, session).ConfigureAwait(false) is not { } answer)
            {
                return false;
            }

            turn.Publish(() => query.Publish(answer, services.Options.ClockInterval));
        }

        return true;
    }

    private void Publish(Dictionary<LiveQuery, Answer> answers)
    {
        foreach (var (query, answer) in answers)
        {
            query.Publish(answer, services.Options.ClockInterval);
        }
    }

    private async Task<Answer?> RunAsync(LiveQuery query, Session session)
    {
        var answer = query.Verdict ?? await _runner.RunAsync(query, session, schema.Catalog).ConfigureAwait(false);
        if (answer is null && query.Verdict == Answer.TooSlow)
        {
            // When a locked table makes a thousand queries slow, the others must not wait for each to prove it.
            var plan = query.Question.Plan;
            if (_lastSlow.Plan == plan && Environment.TickCount64 - _lastSlow.At < SlowPlanMilliseconds)
            {
                Array.ForEach(table.All, other => other.Verdict ??= other.IsDue && other.Question.Plan == plan && !lane.Slow.Contains(other.Question) ? Answer.TooSlow : null);
            }

            _lastSlow = (plan, Environment.TickCount64);
        }

        return answer;
    }
}
