using Microsoft.EntityFrameworkCore;

namespace Showcase.Desk;

/// <summary>The help desk's writes. They are plain EF Core, and tell nobody.</summary>
internal sealed class HelpDesk(IDbContextFactory<DeskContext> contexts)
{
    public async Task<int> AddTicketAsync()
    {
        await using var db = await contexts.CreateDbContextAsync();
        var ticket = db.Add(new Ticket { Title = "New ticket", QueueId = await db.Queues.MinAsync(queue => queue.Id), ChangedAt = DateTime.UtcNow }).Entity;
        await db.SaveChangesAsync();
        return ticket.Id;
    }

    /// <summary>Returns false if the ticket is gone.</summary>
    public async Task<bool> ChangeAsync(int id, Action<Ticket> change)
    {
        await using var db = await contexts.CreateDbContextAsync();
        if (await db.Tickets.FindAsync(id) is not { } ticket)
        {
            return false;
        }

        change(ticket);
        ticket.ChangedAt = DateTime.UtcNow;
        await db.SaveChangesAsync();
        return true;
    }

    public Task<bool> CommentAsync(int id, string text) => ChangeAsync(id, ticket => ticket.Comments.Add(new() { Text = text, WrittenAt = DateTime.UtcNow }));
}
