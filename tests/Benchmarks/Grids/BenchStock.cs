using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Benchmarks;

[Index(nameof(Name))]
internal sealed class Article
{
    public int Id { get; set; }

    public string Name { get; set; } = "";

    public string Supplier { get; set; } = "";

    public int Quantity { get; set; }

    public double Price { get; set; }
}

/// <summary>The table that both sides of the grid's benchmark show.</summary>
internal sealed class BenchStock(DbContextOptions<BenchStock> options) : DbContext(options)
{
    public DbSet<Article> Articles => Set<Article>();

    public static void AddTo(WebApplicationBuilder builder) =>
        builder.Services.AddDbContextFactory<BenchStock>(options => options.UseSqlite($"Data Source={Path.Combine(builder.Configuration["data-dir"]!, "stock.db")}"));

    /// <summary>Maps the route that fills the table. Names are unique and not in the order of the ids.</summary>
    public static void MapTo(WebApplication app) => app.MapPost("/stock/create/{count:int}", async (int count, BenchStock db) =>
    {
        await db.Database.EnsureCreatedAsync();
        await db.Database.ExecuteSqlAsync($"""
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < {count})
            INSERT INTO Articles (Id, Name, Supplier, Quantity, Price)
            SELECT i, printf('Article %08x', i * 2654435761 % 4294967296), 'Supplier ' || (i * 31 % 997), i * 17 % 500, (i * 137 % 99999) / 100.0 FROM n
            """);
    });
}
