using Microsoft.EntityFrameworkCore;

public sealed class AppDb(DbContextOptions<AppDb> options) : DbContext(options)
{
    public DbSet<Product> Products => Set<Product>();

    public DbSet<Place> Places => Set<Place>();

    /// <summary>Makes the tables if there are none. Once you have data to keep, use EF Core's migrations instead.</summary>
    public static async Task CreateAsync(IServiceProvider services)
    {
        await using var db = await services.GetRequiredService<IDbContextFactory<AppDb>>().CreateDbContextAsync();
        if (await db.Database.EnsureCreatedAsync())
        {
            db.AddRange(Product.Samples());
            await db.SaveChangesAsync();
        }
    }
}
