using System.Collections.Concurrent;
using System.Data.Common;
using ActorReactive.Data.Changes;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace ActorReactive.Data.Writes;

/// <summary>Sees the writes that bypass <c>SaveChanges</c>: <c>ExecuteUpdate</c>, <c>ExecuteDelete</c>, raw SQL and migrations.</summary>
internal abstract class CommandWatcher(WriteTracker writes) : DbCommandInterceptor
{
    private readonly ConcurrentDictionary<Guid, Statement> _running = [];

    public WriteTracker Writes => writes;

    public sealed override InterceptionResult<DbDataReader> ReaderExecuting(DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result) => Begin(eventData, result);

    public sealed override InterceptionResult<int> NonQueryExecuting(DbCommand command, CommandEventData eventData, InterceptionResult<int> result) => Begin(eventData, result);

    public sealed override InterceptionResult<object> ScalarExecuting(DbCommand command, CommandEventData eventData, InterceptionResult<object> result) => Begin(eventData, result);

    public sealed override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
        DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default) => new(Begin(eventData, result));

    public sealed override ValueTask<InterceptionResult<int>> NonQueryExecutingAsync(
        DbCommand command, CommandEventData eventData, InterceptionResult<int> result, CancellationToken cancellationToken = default) => new(Begin(eventData, result));

    public sealed override ValueTask<InterceptionResult<object>> ScalarExecutingAsync(
        DbCommand command, CommandEventData eventData, InterceptionResult<object> result, CancellationToken cancellationToken = default) => new(Begin(eventData, result));

    public sealed override int NonQueryExecuted(DbCommand command, CommandExecutedEventData eventData, int result) => Finish(eventData.CommandId, result);

    public sealed override object? ScalarExecuted(DbCommand command, CommandExecutedEventData eventData, object? result) => Finish(eventData.CommandId, result);

    public sealed override async ValueTask<int> NonQueryExecutedAsync(DbCommand command, CommandExecutedEventData eventData, int result, CancellationToken cancellationToken = default)
    {
        await Finish(eventData.CommandId).ConfigureAwait(false);
        return result;
    }

    public sealed override ValueTask<object?> ScalarExecutedAsync(DbCommand command, CommandExecutedEventData eventData, object? result, CancellationToken cancellationToken = default) =>
        new(Finish(eventData.CommandId, result));

    // A statement that returns rows commits when its reader closes.
    public override InterceptionResult DataReaderDisposing(DbCommand command, DataReaderDisposingEventData eventData, InterceptionResult result) => Finish(eventData.CommandId, result);

    public sealed override void CommandFailed(DbCommand command, CommandErrorEventData eventData) => Fail(eventData.CommandId, eventData.Exception);

    public sealed override void CommandCanceled(DbCommand command, CommandEndEventData eventData) => Fail(eventData.CommandId, null);

    public sealed override Task CommandFailedAsync(DbCommand command, CommandErrorEventData eventData, CancellationToken cancellationToken = default) => Fail(eventData.CommandId, eventData.Exception);

    public sealed override Task CommandCanceledAsync(DbCommand command, CommandEndEventData eventData, CancellationToken cancellationToken = default) => Fail(eventData.CommandId, null);

    /// <summary>Whether the command is a live query's own, and so no write.</summary>
    protected abstract bool Claims(CommandEventData eventData);

    private T Begin<T>(CommandEventData eventData, T result)
    {
        var source = eventData.CommandSource;
        if (!Claims(eventData) && eventData.Context is { } context && source is not (CommandSource.LinqQuery or CommandSource.SaveChanges or CommandSource.ValueGenerator))
        {
            var changes = SqlWrites.Describe(eventData.Command, ModelTables.Of(context.Model), source is CommandSource.ExecuteUpdate or CommandSource.ExecuteDelete);
            if (!changes.IsEmpty)
            {
                var feed = writes.Feeds.Of(context);
                _running[eventData.CommandId] = new(context, feed, WriteTracker.Begin(context, feed, changes), changes);
            }
        }

        return result;
    }

    private T Finish<T>(Guid command, T result)
    {
        WriteTracker.WaitUnlessOnPage(Finish(command));
        return result;
    }

    private Task Finish(Guid command) => _running.TryRemove(command, out var ran) ? writes.Finish(ran.Context, ran.Feed, ran.Write, ran.Changes) : Task.CompletedTask;

    private Task Fail(Guid command, Exception? error)
    {
        if (_running.TryRemove(command, out var ran))
        {
            writes.Fail(ran.Context, ran.Feed, ran.Write, ran.Changes, error);
        }

        return Task.CompletedTask;
    }

    private sealed record Statement(DbContext Context, ChangeFeed Feed, Write? Write, ChangeSet Changes);
}
