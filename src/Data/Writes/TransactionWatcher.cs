using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace ActorReactive.Data.Writes;

/// <summary>Learns from EF Core how transactions end. A rollback to a savepoint takes nothing back, which costs a needless run at most.</summary>
internal sealed class TransactionWatcher(WriteTracker writes) : DbTransactionInterceptor
{
    private readonly ConcurrentDictionary<Guid, Write> _committing = [];

    // A provider may use one object for all of a connection's transactions.
    public override DbTransaction TransactionStarted(DbConnection connection, TransactionEndEventData eventData, DbTransaction result)
    {
        writes.Transactions.End(result)?.Committed();
        return result;
    }

    public override ValueTask<DbTransaction> TransactionStartedAsync(DbConnection connection, TransactionEndEventData eventData, DbTransaction result, CancellationToken cancellationToken = default) =>
        new(TransactionStarted(connection, eventData, result));

    public override InterceptionResult TransactionCommitting(DbTransaction transaction, TransactionEventData eventData, InterceptionResult result)
    {
        if (writes.Transactions.End(transaction) is { } write)
        {
            _committing[eventData.TransactionId] = write;
        }

        return result;
    }

    public override ValueTask<InterceptionResult> TransactionCommittingAsync(
        DbTransaction transaction, TransactionEventData eventData, InterceptionResult result, CancellationToken cancellationToken = default) =>
        new(TransactionCommitting(transaction, eventData, result));

    public override void TransactionCommitted(DbTransaction transaction, TransactionEndEventData eventData) => WriteTracker.WaitUnlessOnPage(writes.Commit(TakeCommitting(eventData)));

    public override Task TransactionCommittedAsync(DbTransaction transaction, TransactionEndEventData eventData, CancellationToken cancellationToken = default) =>
        writes.Commit(TakeCommitting(eventData));

    public override void TransactionRolledBack(DbTransaction transaction, TransactionEndEventData eventData) => writes.Transactions.End(transaction)?.RolledBack();

    public override Task TransactionRolledBackAsync(DbTransaction transaction, TransactionEndEventData eventData, CancellationToken cancellationToken = default)
    {
        TransactionRolledBack(transaction, eventData);
        return Task.CompletedTask;
    }

    public override void TransactionFailed(DbTransaction transaction, TransactionErrorEventData eventData)
    {
        if (TakeCommitting(eventData) is { } write)
        {
            // The transaction may still be open, and be committed again.
            writes.Transactions.Add(transaction, write.Feed, new Changes.ChangeSet().Add(write.Changes));
            write.Failed(eventData.Exception);
        }
    }

    public override Task TransactionFailedAsync(DbTransaction transaction, TransactionErrorEventData eventData, CancellationToken cancellationToken = default)
    {
        TransactionFailed(transaction, eventData);
        return Task.CompletedTask;
    }

    private Write? TakeCommitting(TransactionEventData eventData) => _committing.TryRemove(eventData.TransactionId, out var write) ? write : null;
}
