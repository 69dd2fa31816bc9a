using System.Collections.Concurrent;
using System.Data;
using System.Data.Common;
using System.Reflection;
using System.Transactions;
using ActorReactive.Data.Changes;

namespace ActorReactive.Data.Writes;

/// <summary>The transactions that have written and not yet ended. Contexts can share one, so they go by the transaction. Thread-safe.</summary>
internal sealed class OpenTransactions
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(50);

    private readonly Dictionary<DbTransaction, Write> _local = new(ReferenceEqualityComparer.Instance);
    private readonly ConcurrentDictionary<(Transaction, ChangeFeed), Write> _ambient = [];
    private bool _isLooking;

    public void Add(DbTransaction transaction, ChangeFeed feed, ChangeSet changes)
    {
        lock (_local)
        {
            if (_local.TryGetValue(transaction, out var write))
            {
                write.Extend(changes);
                return;
            }

            _local[transaction] = new(feed, changes);
            if (!_isLooking)
            {
                _isLooking = true;
                using var detached = ExecutionContext.SuppressFlow();
                _ = Task.Run(LookForEndsAsync);
            }
        }
    }

    public void Add(Transaction transaction, ChangeFeed feed, ChangeSet changes, Action<Write> committed)
    {
        if (_ambient.TryGetValue((transaction, feed), out var write))
        {
            write.Extend(changes);
            return;
        }

        _ambient[(transaction, feed)] = write = new(feed, new ChangeSet().Add(changes));
        transaction.TransactionCompleted += (_, ended) =>
        {
            _ambient.TryRemove((transaction, feed), out var _);
            switch (ended.Transaction?.TransactionInformation.Status)
            {
                case TransactionStatus.Aborted: write.RolledBack(); return;
                case TransactionStatus.Committed: write.Decided(); break;
                default: write.Failed(null); break;
            }

            committed(write);
        };
    }

    /// <summary>Null if the transaction wrote nothing.</summary>
    public Write? End(DbTransaction transaction)
    {
        lock (_local)
        {
            return _local.Remove(transaction, out var write) ? write : null;
        }
    }

    // Npgsql keeps a finished transaction's connection, and says elsewhere that it has finished.
    private static bool HasEnded(DbTransaction transaction)
    {
        try
        {
            return transaction.Connection is not { State: not (ConnectionState.Closed or ConnectionState.Broken) }
                || transaction.GetType().GetProperty("IsCompleted", BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)?.GetValue(transaction) is true;
        }
        catch (Exception error) when (error is InvalidOperationException or TargetInvocationException)
        {
            return true;
        }
    }

    // EF Core tells nobody of a transaction that is committed through ADO.NET, or just disposed. The two look the same.
    private async Task LookForEndsAsync()
    {
        for (var isLooking = true; isLooking;)
        {
            await Task.Delay(LookInterval).ConfigureAwait(false);
            List<Write> ended;
            lock (_local)
            {
                ended = _local.Keys.Where(HasEnded).ToList().ConvertAll(transaction => End(transaction)!);
                isLooking = _isLooking = _local.Count > 0;
            }

            ended.ForEach(write => write.Committed());
        }
    }
}
