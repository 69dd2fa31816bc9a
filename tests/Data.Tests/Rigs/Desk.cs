namespace ActorReactive.Data.Tests;

public enum Status
{
    Open,
    Waiting,
    Closed,
}

/// <summary>A scoped service, as middleware would fill it.</summary>
public sealed class Tenant
{
    public int Id { get; set; } = 1;
}

public sealed class Team
{
    public int Id { get; set; }

    public string Name { get; set; } = "";

    public List<Ticket> Tickets { get; } = [];
}

public sealed class Ticket
{
    public int Id { get; set; }

    public int TenantId { get; set; } = 1;

    public string Title { get; set; } = "";

    public Status Status { get; set; }

    public DateTime Due { get; set; } = new(2100, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public int QueueId { get; set; } = 1;

    public Team Queue { get; set; }

    public Place Place { get; set; } = new();

    public Details Details { get; set; } = new();

    public ICollection<Comment> Comments { get; } = new HashSet<Comment>();

    public List<Tag> Tags { get; } = [];

    // As many applications define it. A changed row must not pass for unchanged.
    public override bool Equals(object obj) => obj is Ticket other && other.Id == Id && (Id != 0 || ReferenceEquals(this, other));

    public override int GetHashCode() => 0;
}

public sealed class Place
{
    public string Room { get; set; } = "";
}

public sealed class Details
{
    public string Device { get; set; } = "";

    public List<string> Steps { get; set; } = [];
}

public sealed class Comment
{
    public int Id { get; set; }

    public int TicketId { get; set; }

    public string Text { get; set; } = "";
}

public sealed class Tag
{
    public Guid Id { get; set; }

    public string Name { get; set; } = "";

    public List<Ticket> Tickets { get; } = [];
}

public sealed class Account
{
    public int Id { get; set; }

    public int Balance { get; set; }
}

public sealed record OpenTicket(int Id, string Title);

/// <summary>The root of one hierarchy for each way of mapping one.</summary>
public abstract class Asset<TMapping>
{
    public int Id { get; set; }
}

public sealed class Laptop<TMapping> : Asset<TMapping>
{
    public int Memory { get; set; }
}

public sealed class Screen<TMapping> : Asset<TMapping>
{
    public int Inches { get; set; }
}

public sealed class PerHierarchy;

public sealed class PerType;

public sealed class PerConcreteType;

public class Desk(DbContextOptions<Desk> options, Tenant tenant) : DbContext(options)
{
    public DbSet<Team> Queues => Set<Team>();

    public DbSet<Ticket> Tickets => Set<Ticket>();

    public DbSet<Comment> Comments => Set<Comment>();

    public DbSet<Tag> Tags => Set<Tag>();

    public DbSet<Account> Accounts => Set<Account>();

    public DbSet<OpenTicket> OpenTickets => Set<OpenTicket>();

    private int TenantId => tenant.Id;

    /// <summary>Two queues; tickets 1 to 3 of tenant 1 and 4 of tenant 2, each with a comment of its own number; two accounts.</summary>
    public async Task CreateAsync()
    {
        await Database.EnsureCreatedAsync();
        await Database.ExecuteSqlRawAsync("""CREATE VIEW "OpenTickets" AS SELECT "Id", "Title" FROM "Tickets" WHERE "Status" = 0 AND "TenantId" = 1""");
        object[] rows =
        [
            new Team { Name = "Hardware" }, new Team { Name = "Software" }, new Account { Balance = 100 }, new Account { Balance = 0 },
            .. "Printer Monitor Login Foreign".Split(' ').Select((title, i) => new Ticket { Title = title, TenantId = i < 3 ? 1 : 2, QueueId = i < 2 ? 1 : 2, Comments = { new() { Text = $"On {title}" } } }),
        ];
        foreach (var row in rows)
        {
            Add(row);
            await SaveChangesAsync();
        }
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var tickets = modelBuilder.Entity<Ticket>().HasQueryFilter(ticket => ticket.TenantId == TenantId);
        tickets.OwnsOne(ticket => ticket.Place);
        tickets.OwnsOne(ticket => ticket.Details).ToJson();
        modelBuilder.Entity<OpenTicket>().HasNoKey().ToView("OpenTickets");
        Map<PerHierarchy>("Assets", null, null).UseTphMappingStrategy();
        Map<PerType>("Things", "ThingLaptops", "ThingScreens").UseTptMappingStrategy();
        Map<PerConcreteType>(null, "Laptops", "Screens").UseTpcMappingStrategy();

        Microsoft.EntityFrameworkCore.Metadata.Builders.EntityTypeBuilder Map<TMapping>(string root, string laptops, string screens)
        {
            var builder = modelBuilder.Entity<Asset<TMapping>>().ToTable(root);
            builder.Property(asset => asset.Id).ValueGeneratedNever();
            modelBuilder.Entity<Laptop<TMapping>>().ToTable(laptops ?? root);
            modelBuilder.Entity<Screen<TMapping>>().ToTable(screens ?? root);
            return builder;
        }
    }
}
