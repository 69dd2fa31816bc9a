using System.Diagnostics;
using System.Globalization;
using System.Runtime.ExceptionServices;
using ActorReactive.Data.Changes;
using ActorReactive.Data.Databases;
using ActorReactive.Data.Diagnostics;
using ActorReactive.Data.Plans;
using ActorReactive.Data.Queries;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Query;

namespace ActorReactive.Data.Rounds;

/// <summary>Runs one query in a round's transaction, within its time, and tells its own faults from the database's.</summary>
internal sealed class QueryRunner(LaneServices services, LaneKey lane, Dialect dialect)
{
    // Each slow query moves its readers once. Beyond this many, a lane waits for whatever it is asked.
    private const int MostSlowQueries = 4;
    private const int MostSetbacks = 2;

    private readonly LiveQueryOptions _options = services.Options;

    /// <summary>Null if the query had to be given up, which spends the session and leaves the query a verdict. It throws if the database is at fault.</summary>
    public async Task<Answer?> RunAsync(LiveQuery query, Session session, Catalog catalog)
    {
        var isAwaited = lane.Slow.Count >= MostSlowQueries || lane.Slow.Contains(query.Question);
        var limit = isAwaited || _options.QueryTimeout < _options.SlowQueryTime ? _options.QueryTimeout : _options.SlowQueryTime;
        using var trace = DataTelemetry.StartQuery(query.Name, query.Cause);
        var start = Stopwatch.GetTimestamp();

        // SQLite works on the caller's thread, so a query known to be slow gets one of its own.
        var run = Task.Factory.StartNew(
            () => ExecuteAsync(query, session, catalog), CancellationToken.None, isAwaited ? TaskCreationOptions.LongRunning : TaskCreationOptions.None, TaskScheduler.Default).Unwrap();
        await ((Task)run).WaitAsync(limit, services.Stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Answer answer;
        var isGivenUp = !run.IsCompleted;
        if (isGivenUp)
        {
            session.Abandon(run);
            services.Stopping.ThrowIfCancellationRequested();
            answer = query.Verdict = limit < _options.QueryTimeout ? Answer.TooSlow : query.Last.Then(TimedOut(query));
        }
        else
        {
            answer = run.IsCompletedSuccessfully ? run.Result : await FailureAsync(query, session, run.Exception?.InnerException ?? new TaskCanceledException(run), isAwaited).ConfigureAwait(false);
        }

        Report(query, answer, trace, Stopwatch.GetElapsedTime(start));
        return isGivenUp ? null : answer;
    }

    private LiveQueryException TimedOut(LiveQuery query) =>
        new($"The live {query.Name} ran for longer than {_options.QueryTimeout} (LiveQueryOptions.QueryTimeout). Add an index, ask for less, or raise the setting.", new TimeoutException());

    private async Task<Answer> FailureAsync(LiveQuery query, Session session, Exception error, bool isAwaited)
    {
        try
        {
            await dialect.RecoverAsync(session.Connection, session.Cancellation).ConfigureAwait(false);
        }
        catch (Exception)
        {
            ExceptionDispatchInfo.Throw(error);
        }

        if (!dialect.IsPassing(error))
        {
            return query.Last.Then(error);
        }

        if (isAwaited || ++query.Setbacks <= MostSetbacks)
        {
            ExceptionDispatchInfo.Throw(error);
        }

        return Answer.TooSlow;
    }

    private async Task<Answer> ExecuteAsync(LiveQuery query, Session session, Catalog catalog)
    {
        var (context, plan, cancellation) = (session.Context, query.Question.Plan, session.Cancellation);
        Array.ForEach(query.Reads, read => read.ForgetMembers());
        if (Array.Find(plan.Reads, read => read.Table is null && catalog.Lacks(read.Name)) is { } missing)
        {
            throw new LiveQueryException($"The live {query.Name} says that it depends on \"{missing.Name}\", but the database has no such table.");
        }

        (CultureInfo.CurrentCulture, CultureInfo.CurrentUICulture) = query.Question.Culture;
        var execution = Execution.Current = new(context);
        var queryContext = context.GetService<IQueryContextFactory>().Create();
        queryContext.CancellationToken = cancellation;
        foreach (var (name, value) in query.Parameters)
        {
            queryContext.Parameters[name] = value;
        }

        object?[] rows;
        try
        {
            rows = await SingleAttempt.RunAsync(context, () => plan.RunAsync(queryContext, _options.MaxRows)).ConfigureAwait(false);
        }
        finally
        {
            // With its loader disposed, a navigation that was not included throws. Until then it would just be empty.
            context.ChangeTracker.Clear();
            context.GetService<IEnumerable<IResettableService>>().FirstOrDefault(service => service.GetType().Name == "LazyLoaderFactory")?.ResetState();
            NoteSql(query, execution);
        }

        // A reader's count includes the read that finds no more rows.
        if (rows.Length > _options.MaxRows || execution.Rows - 1 > _options.MaxRows)
        {
            throw new LiveQueryException($"The live {query.Name} reads more than {_options.MaxRows} rows (LiveQueryOptions.MaxRows). Read a page of them with Take, or raise the setting.");
        }

        foreach (var read in query.Reads)
        {
            await read.ReadMembersAsync(context, cancellation).ConfigureAwait(false);
        }

        return query.Last.Then(rows, plan);
    }

    private void NoteSql(LiveQuery query, Execution execution)
    {
        var sql = string.Join(";\n", execution.Statements);
        if (sql != "" && sql != query.Sql)
        {
            (query.Sql, query.ReadsClock) = (sql, SqlTokens.ReadsClock(sql));
            if (query.ReadsClock && query.Question.Plan.IsFirstMentionOfClock())
            {
                services.Log.ReadsDatabaseClock(query.Name, _options.ClockInterval);
            }
        }
    }

    private void Report(LiveQuery query, Answer answer, Activity? trace, TimeSpan time)
    {
        var outcome = answer == Answer.TooSlow ? "slow" : answer.Error is not null ? "failed" : answer == query.Last ? "equal" : "changed";
        services.Telemetry.Executed(services.Context, outcome, time);
        trace?.SetTag("actorreactive.outcome", outcome).SetTag("db.query.text", query.Sql).SetStatus(answer.Error is null ? ActivityStatusCode.Unset : ActivityStatusCode.Error);
        if (answer == Answer.TooSlow)
        {
            services.Log.QuerySlow(query.Name, query.Sql);
        }
        else if (answer.Error is { } error && answer != query.Last)
        {
            services.Log.QueryFailed(error, query.Name);
        }
    }
}
