using Microsoft.EntityFrameworkCore;

namespace Showcase.Desk;

internal enum Status
{
    Open,
    Waiting,
    Closed,
}

/// <summary>An ordinary context. Its tables have a prefix, since shared state may live in the same database.</summary>
internal sealed class DeskContext(DbContextOptions<DeskContext> options) : DbContext(options)
{
    public DbSet<TicketQueue> Queues => Set<TicketQueue>();

    public DbSet<Ticket> Tickets => Set<Ticket>();

    public DbSet<Comment> Comments => Set<Comment>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<TicketQueue>().ToTable("desk_queues");
        modelBuilder.Entity<Ticket>().ToTable("desk_tickets").HasIndex(ticket => ticket.ChangedAt);
        modelBuilder.Entity<Comment>().ToTable("desk_comments");
    }
}
