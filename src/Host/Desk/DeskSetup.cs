using System.Data.Common;
using ActorReactive;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Showcase.Desk;

internal static class DeskSetup
{
    /// <summary>Keeps the tickets in <paramref name="postgres"/>, or else in a SQLite file in <paramref name="dataDirectory"/>.</summary>
    public static IServiceCollection AddHelpDesk(this IServiceCollection services, string dataDirectory, string? postgres)
    {
        var creator = new Creator(() => new(((DbContextOptionsBuilder<DeskContext>)Connect(new DbContextOptionsBuilder<DeskContext>())).Options));
        services.AddDbContextFactory<DeskContext>(options => Connect(options).AddInterceptors(creator));
        return services.AddLiveQueries<DeskContext>(options => options.WatchDatabase = true).AddSingleton<HelpDesk>();

        DbContextOptionsBuilder Connect(DbContextOptionsBuilder options) => postgres is null
            ? options.UseSqlite(new SqliteConnectionStringBuilder { DataSource = Path.Combine(dataDirectory, "desk.db") }.ConnectionString)
            : options.UseNpgsql(postgres);
    }

    /// <summary>Has the first request wait while EF Core warms up and the tables are made, which can outlast a page's deadline for its data.</summary>
    public static IApplicationBuilder UseHelpDesk(this IApplicationBuilder app)
    {
        var warm = new Lazy<Task>(() => Task.Run(async () =>
        {
            await using var db = await app.ApplicationServices.GetRequiredService<IDbContextFactory<DeskContext>>().CreateDbContextAsync();
            await db.Tickets.Include(ticket => ticket.Queue).OrderBy(ticket => ticket.Id).FirstOrDefaultAsync();
        }).WaitAsync(TimeSpan.FromSeconds(10)));

        // If that fails, so will the page's own queries, which say why.
        return app.Use(async (context, next) =>
        {
            await (context.Request.Path.StartsWithSegments("/desk") ? warm.Value : Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await next(context);
        });
    }

    /// <summary>Makes the tables at the first connection, so that the service starts at once, and while its database is away.</summary>
    private sealed class Creator(Func<DeskContext> connect) : DbConnectionInterceptor
    {
        private readonly Lock _lock = new();
        private Task? _creation;

        public override async ValueTask<InterceptionResult> ConnectionOpeningAsync(
            DbConnection connection, ConnectionEventData eventData, InterceptionResult result, CancellationToken cancellationToken = default)
        {
            Task creation;
            lock (_lock)
            {
                creation = _creation = _creation is null or { IsFaulted: true } ? Task.Run(CreateAsync, CancellationToken.None) : _creation;
            }

            await creation.WaitAsync(cancellationToken);
            return result;
        }

        // EnsureCreated would do nothing in a database that has other tables. The transaction makes nodes take turns.
        private async Task CreateAsync()
        {
            await using var db = connect();
            var isSqlite = db.Database.IsSqlite();
            if (isSqlite)
            {
                await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL");
            }

            await using var transaction = await db.Database.BeginTransactionAsync();
            if (!isSqlite)
            {
                await db.Database.ExecuteSqlRawAsync("SELECT pg_advisory_xact_lock(hashtext('desk_tickets'))");
            }

            var tables = db.Database.SqlQueryRaw<string>(isSqlite ? "SELECT name FROM sqlite_master WHERE name = 'desk_tickets'" : "SELECT relname::text FROM pg_class WHERE oid = to_regclass('desk_tickets')");
            if (await tables.ToListAsync() is [])
            {
                await db.Database.ExecuteSqlRawAsync(db.Database.GenerateCreateScript());
                db.AddRange(FirstTickets.Make(DateTime.UtcNow));
                await db.SaveChangesAsync();
            }

            await transaction.CommitAsync();
        }
    }
}
