using System.Data.Common;
using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Benchmarks;

internal sealed class Ticket
{
    public int Id { get; set; }

    public string Title { get; set; } = "";

    public int Revision { get; set; }
}

internal sealed record TicketRow(int Id, string Title, int Revision);

/// <summary>The database, the queries and the write that both sides of the benchmark of live queries have.</summary>
internal sealed class BenchDesk(DbContextOptions<BenchDesk> options) : DbContext(options)
{
    public const int TicketCount = 1000;

    public DbSet<Ticket> Tickets => Set<Ticket>();

    public IQueryable<TicketRow> FirstPage() => Tickets.OrderBy(ticket => ticket.Id).Take(50).Select(ticket => new TicketRow(ticket.Id, ticket.Title, ticket.Revision));

    public IQueryable<TicketRow> One(int id) => Tickets.Where(ticket => ticket.Id == id).Select(ticket => new TicketRow(ticket.Id, ticket.Title, ticket.Revision));

    public static void AddTo(WebApplicationBuilder builder) => builder.Services.AddDbContextFactory<BenchDesk>(
        options => options.UseSqlite($"Data Source={Path.Combine(builder.Configuration["data-dir"]!, "desk.db")}").AddInterceptors(Executions.Counter));

    /// <summary>Maps the routes that make the tickets, change one of them (the first, unless it says which), and count the queries so far.</summary>
    public static void MapTo(WebApplication app, Func<Task> saved)
    {
        app.MapPost("/desk/create", (BenchDesk db) => db.CreateAsync());
        app.MapGet("/desk/executions", () => Executions.Counter.Count);
        app.MapPost("/desk/revise/{revision:int}", async (int revision, int? id, BenchDesk db) =>
        {
            await db.ReviseAsync(id ?? 1, revision);
            await saved();
        });
    }

    public async Task CreateAsync()
    {
        await Database.EnsureCreatedAsync();
        AddRange(Enumerable.Range(1, TicketCount).Select(id => new Ticket { Title = $"The printer in room {id} jams" }));
        await SaveChangesAsync();
    }

    public Task<int> ReviseAsync(int id, int revision)
    {
        var ticket = Attach(new Ticket { Id = id, Revision = -1 }).Entity;
        ticket.Revision = revision;
        return SaveChangesAsync();
    }

    private sealed class Executions : DbCommandInterceptor
    {
        public static readonly Executions Counter = new();

        private int _count;

        public int Count => Volatile.Read(ref _count);

        public override ValueTask<DbDataReader> ReaderExecutedAsync(DbCommand command, CommandExecutedEventData eventData, DbDataReader result, CancellationToken cancellationToken = default)
        {
            Interlocked.Add(ref _count, eventData.CommandSource == CommandSource.LinqQuery ? 1 : 0);
            return new(result);
        }
    }
}
