using ActorReactive.Benchmarks;
using Microsoft.EntityFrameworkCore;

namespace BlazorPeer;

/// <summary>The usual event after a save, and the hand-made alternative: one cached list that is read again before the event.</summary>
internal sealed class DeskEvents(IDbContextFactory<BenchDesk> contexts)
{
    public event Action? Saved;

    public event Action? CacheChanged;

    public List<TicketRow>? Cache { get; private set; }

    public async Task<List<TicketRow>> ReadAsync(Func<BenchDesk, IQueryable<TicketRow>> query)
    {
        await using var db = await contexts.CreateDbContextAsync();
        return await query(db).ToListAsync();
    }

    public async Task FillCacheAsync() => Cache = await ReadAsync(db => db.FirstPage());

    public async Task AfterSaveAsync()
    {
        if (CacheChanged is { } changed)
        {
            await FillCacheAsync();
            changed();
        }

        // Each circuit would otherwise run its query on the caller's thread, one after the other.
        foreach (var reload in Saved?.GetInvocationList() ?? [])
        {
            _ = Task.Run((Action)reload);
        }
    }
}
