using System.Data.Common;
using ActorReactive.Data.Changes;
using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Data.Writes;

/// <summary>A statement or a transaction, from before it can commit until its outcome is known or given up on.</summary>
internal sealed class Write(ChangeFeed feed, ChangeSet changes, bool awaitsKeys = false)
{
    private static readonly TimeSpan[] AfterFailure = [TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(4), TimeSpan.FromSeconds(25)];
    private static readonly TimeSpan[] AfterSecondPhase = [TimeSpan.FromSeconds(1)];

    private readonly ChangeFeed.OpenWrite _open = feed.Open(changes, awaitsKeys);
    private int _ended;

    public ChangeFeed Feed => feed;

    public ChangeSet Changes => changes;

    public void Extend(ChangeSet more) => feed.Extend(_open, more);

    public void Committed(ChangeSet? exactly = null) => End(exactly ?? changes);

    public void RolledBack() => End(null);

    /// <summary>Part of it may have committed. Unless the database itself refused it, the commit may even be still on its way.</summary>
    public void Failed(Exception? error) => EndAndEcho(IsRefusal(error) ? [] : AfterFailure);

    /// <summary>With two phases, the outcome is announced while the databases are still committing.</summary>
    public void Decided() => EndAndEcho(AfterSecondPhase);

    private static bool IsRefusal(Exception? error) => error switch
    {
        null => false,
        DbUpdateConcurrencyException => true,
        DbException { IsTransient: false, InnerException: null } => true,
        _ => IsRefusal(error.InnerException),
    };

    private bool End(ChangeSet? committed)
    {
        var isFirst = Interlocked.Exchange(ref _ended, 1) == 0;
        if (isFirst)
        {
            feed.Close(_open, committed);
        }

        return isFirst;
    }

    private void EndAndEcho(TimeSpan[] delays)
    {
        if (End(changes) && delays.Length > 0)
        {
            using var detached = ExecutionContext.SuppressFlow();
            _ = Task.Run(() => EchoAsync(delays));
        }
    }

    private async Task EchoAsync(TimeSpan[] delays)
    {
        foreach (var delay in delays)
        {
            await Task.Delay(delay).ConfigureAwait(false);
            feed.Publish(changes);
        }
    }
}
