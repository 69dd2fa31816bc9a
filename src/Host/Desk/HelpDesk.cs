using Microsoft.EntityFrameworkCore;

namespace Showcase.Desk;

/// <summary>The help desk's writes. They are plain EF Core, and tell nobody.</summary>
internal sealed class HelpDesk(IDbContextFactory<DeskContext> contexts)
{
    public static readonly string[] Teams = ["Front desk", "Field service", "Network team", "Application support", "Facilities"];

    public async Task<int> AddTicketAsync()
    {
        await using var db = await contexts.CreateDbContextAsync();
        var ticket = db.Add(new Ticket { Title = "New ticket", QueueId = await db.Queues.MinAsync(queue => queue.Id), ChangedAt = DateTime.UtcNow }).Entity;
        await db.SaveChangesAsync();
        return ticket.Id;
    }

    /// <summary>Returns false if the ticket is gone.</summary>
    public async Task<bool> ChangeAsync(int id, Action<Ticket> change) => await ChangeAllAsync([id], change) > 0;

    /// <summary>Returns how many of the tickets were still there.</summary>
    public async Task<int> ChangeAllAsync(int[] ids, Action<Ticket> change)
    {
        await using var db = await contexts.CreateDbContextAsync();
        var tickets = await db.Tickets.Where(ticket => ids.Contains(ticket.Id)).ToListAsync();
        foreach (var ticket in tickets)
        {
            change(ticket);
            ticket.ChangedAt = DateTime.UtcNow;
        }

        await db.SaveChangesAsync();
        return tickets.Count;
    }

    public async Task<int> DeleteAsync(int[] ids)
    {
        await using var db = await contexts.CreateDbContextAsync();
        return await db.Tickets.Where(ticket => ids.Contains(ticket.Id)).ExecuteDeleteAsync();
    }

    public Task<bool> CommentAsync(int id, string text) => ChangeAsync(id, ticket => ticket.Comments.Add(new() { Text = text, WrittenAt = DateTime.UtcNow }));
}
