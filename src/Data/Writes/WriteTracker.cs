using System.Transactions;
using ActorReactive.Data.Changes;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace ActorReactive.Data.Writes;

/// <summary>Sends each write to its database's feed: as it ends, or with the transaction that it is part of. Thread-safe.</summary>
/// <param name="feeds">The feeds.</param>
/// <param name="showToWriter">Called in the writer's flow after a commit. The writer waits for what it returns.</param>
internal sealed class WriteTracker(ChangeFeeds feeds, Func<Write, Task> showToWriter)
{
    public OpenTransactions Transactions { get; } = new();

    public ChangeFeeds Feeds => feeds;

    /// <summary>Null if the write cannot commit by itself. Call <see cref="Finish"/> or <see cref="Fail"/> in either case.</summary>
    public static Write? Begin(DbContext context, ChangeFeed feed, ChangeSet changes, bool awaitsKeys = false) =>
        context.Database.CurrentTransaction is null ? new(feed, changes, awaitsKeys) : null;

    /// <summary>For a synchronous writer. On a page's own thread a wait would gain nothing, since the page cannot render meanwhile.</summary>
    public static void WaitUnlessOnPage(Task pause)
    {
        if (!pause.IsCompleted && SynchronizationContext.Current is null)
        {
            pause.Wait();
        }
    }

    public Task Finish(DbContext context, ChangeFeed feed, Write? write, ChangeSet changes)
    {
        Enlist(context, feed, write, changes);
        write?.Committed(changes);
        return write is null ? Task.CompletedTask : showToWriter(write);
    }

    public void Fail(DbContext context, ChangeFeed feed, Write? write, ChangeSet changes, Exception? error)
    {
        Enlist(context, feed, write, changes);
        write?.Failed(error);
    }

    public Task Commit(Write? write)
    {
        write?.Committed();
        return write is null ? Task.CompletedTask : showToWriter(write);
    }

    private static Transaction? AmbientOf(DbContext context)
    {
        try
        {
            return context.Database.GetEnlistedTransaction() ?? Transaction.Current;
        }
        catch (InvalidOperationException)
        {
            // The scope is complete, so EF Core has refused the write.
            return null;
        }
    }

    // Not every connection joins an ambient transaction, so such a write is reported both now and with that.
    private void Enlist(DbContext context, ChangeFeed feed, Write? write, ChangeSet changes)
    {
        if (write is not null)
        {
            if (AmbientOf(context) is { } ambient)
            {
                Transactions.Add(ambient, feed, changes, committed => _ = showToWriter(committed));
            }
        }
        else if (context.Database.CurrentTransaction is { } transaction)
        {
            Transactions.Add(transaction.GetDbTransaction(), feed, changes);
        }
        else
        {
            // The transaction went with its connection.
            feed.Publish(changes);
        }
    }
}
