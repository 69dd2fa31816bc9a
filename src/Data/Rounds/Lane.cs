using ActorReactive.Data.Changes;
using ActorReactive.Data.Databases;
using ActorReactive.Data.Diagnostics;
using ActorReactive.Data.Queries;
using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Data.Rounds;

/// <summary>The queries that share one connection's view of a database, and the loop that keeps them current. It ends with its last query.</summary>
internal sealed class Lane
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestFlushHold = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan KeyWait = TimeSpan.FromMilliseconds(25);

    private readonly LaneServices _services;
    private readonly Dialect _dialect;
    private readonly SchemaWatch _schema;
    private readonly Refresher _refresher;
    private readonly Schedule _schedule;
    private ChangeFeed.Inbox _inbox = null!;
    private long _lookedAt;
    private int _failures;
    private bool _hasRead;

    public Lane(LaneServices services, LaneKey key, DbContext context)
    {
        (_services, Key, Feed, _dialect) = (services, key, services.Feeds.Of(context), Dialect.Of(context, services.Options.IsolationLevel));

        // No other program can reach a database that is private to a connection.
        var log = !services.Options.WatchDatabase || key.Connection is not string ? null : _dialect.CreateLog()
            ?? throw new LiveQueryException($"LiveQueryOptions.WatchDatabase works on SQLite and PostgreSQL, not on {context.Database.ProviderName}. Turn it off, and call NotifyChanged after an outside write.");
        Readers = new(key);
        _schema = new(services, ModelTables.Of(key.Model), _dialect, log);
        _refresher = new(services, key, _dialect, _schema, Queries, OpenAsync, InDoubtAsync);
        _schedule = new(() => new(services.Runtime, key.Slow.IsEmpty ? LongestFlushHold : services.Options.SlowQueryTime), services.Options.RefreshInterval);
    }

    public LaneKey Key { get; }

    public ChangeFeed Feed { get; }

    public LaneReaders Readers { get; }

    public QueryTable Queries { get; } = new();

    public Progress Progress { get; } = new();

    /// <summary>Why the database cannot be read, or null.</summary>
    public Exception? Outage { get; private set; }

    public bool IsBlind => _schema.IsBlind;

    /// <inheritdoc cref="QueryTable.Add"/>
    public LiveQuery? Add(LiveQuery query) => Queries.Add(query, _schedule.Hurry);

    /// <summary>Call it once the lane has its first query. It ends when there are none left, or the host stops.</summary>
    public Task Start()
    {
        _inbox = Feed.Subscribe(_schedule.Commit);
        using var detached = ExecutionContext.SuppressFlow();
        return Task.Run(RunAsync);
    }

    private async Task RunAsync()
    {
        try
        {
            // A node's first reply says that anything may have changed, which costs nothing before the first run.
            await _services.Peers.PullAsync(Feed).ConfigureAwait(false);
            do
            {
                using var turn = await _schedule.NextAsync(LongestWait(), _services.Stopping).ConfigureAwait(false);
                await TakeTurnAsync(turn).ConfigureAwait(false);
            }
            while (!Queries.TryClose());
        }
        finally
        {
            Feed.Unsubscribe(_inbox);
            _schedule.Close();
            using var turn = new Turn(_services.Runtime, Tick);
            Progress.Advance(turn, long.MaxValue, () => _services.Away.Remove(Key));
        }
    }

    private TimeSpan LongestWait() =>
        _failures > 0 ? TimeSpan.FromMilliseconds(Math.Min(2000, 25 << Math.Min(_failures, 10)))
        : new[] { Tick, _services.Options.ClockInterval, _schema.IsLogged ? _services.Options.WatchInterval : Tick }.Min();

    private async Task TakeTurnAsync(Turn turn)
    {
        var (news, through) = Feed.Take(_inbox);
        var (asked, now) = (Queries.All, Environment.TickCount64);
        var mustLook = _failures > 0 || _schema.IsLogged || (_schema.Watches && news.Commit > 0) || now - _lookedAt >= (_schema.Watches ? Tick : CheckInterval).TotalMilliseconds;
        _refresher.MarkDue(_schema.Unlogged(news));
        foreach (var query in asked.Where(query => now >= query.RunAgainAt))
        {
            query.MarkDue(query.Last.Error is null ? "the clock" : "a retry");
        }

        Queries.ReleaseUnwanted(turn);
        if (!Array.Exists(asked, query => query.IsDue || (mustLook && query.Interest.IsWanted)))
        {
            // Unwanted answers that were not checked must not be handed to a later reader.
            Array.ForEach(mustLook ? asked : [], query => query.MarkDue("a later reader"));
            Queries.ReleaseUnwanted(turn);
            if (!Array.Exists(asked, query => query.IsDue))
            {
                Progress.Advance(turn, Outage is null ? through : long.MaxValue, () => { });
                Readers.SendBack(Queries, turn);
                return;
            }
        }

        // One failure is often just a pooled connection that the server has dropped.
        while (!await TryRefreshAsync(turn, asked, news, through).ConfigureAwait(false) && _failures == 1)
        {
        }
    }

    private async Task<bool> TryRefreshAsync(Turn turn, LiveQuery[] asked, ChangeSet news, long through)
    {
        try
        {
            if (Outage is not null)
            {
                turn.Dispose();
            }

            if (!await _refresher.RunAsync(turn, asked, news, answers => Progress.Advance(turn, through, () => Recover(answers))).ConfigureAwait(false))
            {
                turn.Publish(_schedule.Hurry);
            }

            _lookedAt = Environment.TickCount64;
            Readers.SendBack(Queries, turn);
            return true;
        }
        catch (LaneReaders.AllGoneException)
        {
            // Whoever is still there after all asks anew.
            Queries.ReleaseAll(turn);
            Progress.Advance(turn, through, () => { });
            return true;
        }
        catch (Exception error) when (!_services.Stopping.IsCancellationRequested)
        {
            _schema.Forget();
            if (++_failures > 1)
            {
                Progress.Advance(turn, long.MaxValue, () => GiveUp(error));
            }

            return false;
        }
    }

    private void Recover(Action answers)
    {
        answers();
        (_failures, _hasRead) = (0, true);
        _services.Away.Remove(Key);
        if (Outage is not null)
        {
            Outage = null;
            _schedule.Pause(false);
            _services.Log.DatabaseBack(_services.Context);
        }
    }

    // Answers stay as they are. A query that has none gets an error in the end, and at once if the set-up seems wrong.
    private void GiveUp(Exception error)
    {
        if (Outage is null)
        {
            _schedule.Pause(true);
            _services.Away.Add(Key);
            _services.Log.DatabaseAway(error, _services.Context);
        }

        Outage = error;
        var (timeout, isWrong) = (_services.Options.QueryTimeout, !_hasRead && !_dialect.IsPassing(error));
        foreach (var query in Queries.All.Where(query => query.Last == Answer.Loading && (isWrong || Environment.TickCount64 - query.CreatedAt > timeout.TotalMilliseconds)))
        {
            query.Publish(query.Last.Then(isWrong ? error : new LiveQueryException($"The database has not answered the live {query.Name} within {timeout} (LiveQueryOptions.QueryTimeout).", error)), default);
        }
    }

    private async Task<ChangeSet> InDoubtAsync()
    {
        if (_schema.IsLogged)
        {
            return Feed.InDoubt(_inbox);
        }

        var elsewhere = await _services.Peers.PullAsync(Feed).ConfigureAwait(false);
        await Feed.WhenKeysAreKnown().WaitAsync(KeyWait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return Feed.InDoubt(_inbox).Add(elsewhere);
    }

    private async Task<Session> OpenAsync()
    {
        var giveBack = await _services.Connections.TakeAsync(!Key.Slow.IsEmpty, _services.Stopping).ConfigureAwait(false);
        Session? session = null;
        try
        {
            await (session = new(Readers.CreateContext(), _dialect, giveBack, _services.Stopping)).OpenAsync(_services.Options.SessionKey is not null).ConfigureAwait(false);
            return session;
        }
        catch when (session is not null)
        {
            await session.DisposeAsync().ConfigureAwait(false);
            throw;
        }
        catch
        {
            giveBack();
            throw;
        }
    }
}
