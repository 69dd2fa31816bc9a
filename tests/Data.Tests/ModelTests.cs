using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Data.Tests;

/// <summary>Keys, relationships and members that the help desk's model lacks.</summary>
public sealed class ModelTests(Servers servers) : DataTest(servers)
{
    private static readonly ShelfId Top = new(Guid.Parse("a1000000-0000-0000-0000-000000000001")), Low = new(Guid.Parse("b2000000-0000-0000-0000-000000000002"));
    private static readonly ConcurrentDictionary<object, Func<Library, string, string>> Titles = [];

    private static readonly Func<Library, object>[] Queries =
    [
        db => db.Books.Where(b => b.ShelfId == Top).OrderBy(b => b.Code).ToList(),
        db => db.Books.Count(b => b.ShelfId == null),
        db => db.Books.Find("a-1"),
        db => db.Books.IgnoreQueryFilters().Count(b => b.IsLost),
        db => Titles.GetOrAdd(db.Model, _ => EF.CompileQuery((Library db, string code) => db.Books.Where(b => b.Code == code).Select(b => b.Title).FirstOrDefault()))(db, "a-1"),
        db => db.Books.Where(b => b.Words.Contains("sea")).Select(b => b.Size).ToArray(),
        db => db.Books.Where(b => new[] { "a-1", "zz" }.Contains(b.Code) && EF.Functions.Like(b.Title, "%e%")).Select(b => new { b.Code, b.Cover }).ToList(),
        db => db.Books.OrderBy(b => b.Code).GroupBy(b => b.IsLost).ToList().Select(g => g.Count()).ToList(),
        db => db.Set<Loan>().Where(l => l.BookCode == "a-1").OrderBy(l => l.Day).Select(l => l.Day).ToList(),
        db => db.Set<Loan>().Find("a-1", 2)?.Note,
        db => db.Set<Shelf>().Where(s => s.ParentId == Low).Select(s => s.Id.Value).ToList(),
        db => db.Set<Shelf>().Include(s => s.Labels).SingleOrDefault(s => s.Id == Top)?.Labels.Select(l => l.Text).Order().ToList(),
        db => db.Set<Shelf>().AsNoTrackingWithIdentityResolution().Include(s => s.Parent).OrderBy(s => s.Id).ToList().ConvertAll(s => s.Parent?.Id.Value),
        db => db.Books.Count(b => b.Shelf == new Shelf { Id = Low }),
    ];

    private static readonly Action<Library>[] Writes =
    [
        db => db.AddRange(new Shelf { Id = Top }, new Shelf { Id = Low, ParentId = Top }, new Book { Code = "a-1", Title = "Tides", ShelfId = Top }, new Book { Code = "b-2", Title = "Dunes", ShelfId = Low }),
        db => db.Books.Find("a-1").Words.Add("sea"),
        db => db.Books.Find("a-1").Size = new(20, 30),
        db => db.Books.Find("a-1").Cover = [1, 2],
        db => db.AddRange(new Loan { BookCode = "a-1", Day = 1 }, new Loan { BookCode = "a-1", Day = 2 }),
        db => db.Find<Loan>("a-1", 2).Note = "late",
        db => db.Find<Shelf>(Top).Labels.Add(new() { Text = "Fiction" }),
        db => db.Find<Shelf>(Top).Labels[0].Text = "Poetry",
        db => db.Add(new Shelf { Id = new(Guid.Parse("c3000000-0000-0000-0000-000000000003")), ParentId = Low }),
        db => db.Books.Where(b => b.Code == "b-2").ExecuteUpdate(set => set.SetProperty(b => b.ShelfId, Top)),
        db => db.Books.Find("b-2").IsLost = true,
        db => db.Remove(new Shelf { Id = Top }),
        db => db.Books.Where(b => b.Code == "a-1").ExecuteDelete(),
    ];

    [Theory]
    [InlineData(Engine.Sqlite, false)]
    [InlineData(Engine.Sqlite, true)]
    [InlineData(Engine.Postgres, false)]
    [InlineData(Engine.Postgres, true)]
    public async Task Converted_composite_and_text_keys_and_cascades_that_chain_or_set_null_stay_live(Engine engine, bool watch)
    {
        var app = await StartAsync(engine, register: (services, app) => services.AddDbContext<Desk>(app.Use).AddDbContextFactory<Library>(app.Use)
            .AddLiveQueries<Library>(options => (options.WatchDatabase, options.SlowQueryTime) = (watch, App.Patience)));
        var (contexts, library) = (app.Services.GetRequiredService<IDbContextFactory<Library>>(), app.Services.GetRequiredService<LiveDatabase<Library>>());

        // The readers come before their tables do.
        var readers = Array.ConvertAll(Queries, query => app.Start(_ => JsonSerializer.Serialize(library.Value(query))));
        await Task.WhenAll(readers.Select(reader => reader.FailureAsync()));
        foreach (var write in Writes.Prepend(db => db.Database.ExecuteSqlRaw(db.Database.GenerateCreateScript())))
        {
            await using var db = await contexts.CreateDbContextAsync();
            write(db);
            await db.SaveChangesAsync();
            await library.CatchUpAsync();
            await app.Runtime.AfterFlushAsync();
            Assert.Equal(Queries.Select(query => JsonSerializer.Serialize(library.Value(query))), readers.Select(reader => reader.Last));
        }

        Assert.All(readers, reader => Assert.InRange(reader.Outcomes.Count(outcome => outcome.Exception is null), 2, int.MaxValue));
    }

    private readonly record struct ShelfId(Guid Value);

    private sealed record Size(int Width, int Height);

    private sealed class Shelf
    {
        public ShelfId Id { get; set; }

        public ShelfId? ParentId { get; set; }

        public Shelf? Parent { get; set; }

        public List<Label> Labels { get; } = [];
    }

    private sealed class Label
    {
        public int Id { get; set; }

        public string Text { get; set; }
    }

    private sealed class Book
    {
        public string Code { get; set; }

        public string Title { get; set; }

        public ShelfId? ShelfId { get; set; }

        public Shelf? Shelf { get; set; }

        public Size Size { get; set; } = new(0, 0);

        public List<string> Words { get; set; } = [];

        public byte[] Cover { get; set; } = [];

        public bool IsLost { get; set; }
    }

    private sealed class Loan
    {
        public string BookCode { get; set; }

        public int Day { get; set; }

        public string? Note { get; set; }
    }

    private sealed class Library(DbContextOptions<Library> options) : DbContext(options)
    {
        public DbSet<Book> Books { get; set; }

        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            var shelves = modelBuilder.Entity<Shelf>();
            shelves.Property(s => s.Id).HasConversion(id => id.Value, value => new(value));
            shelves.HasOne(s => s.Parent).WithMany().HasForeignKey(s => s.ParentId).OnDelete(DeleteBehavior.Cascade);
            shelves.OwnsMany(s => s.Labels).HasKey(l => l.Id);
            var books = modelBuilder.Entity<Book>().HasQueryFilter("kept", b => !b.IsLost);
            books.HasKey(b => b.Code);
            books.ComplexProperty(b => b.Size).IsRequired();
            books.HasOne(b => b.Shelf).WithMany().HasForeignKey(b => b.ShelfId).OnDelete(DeleteBehavior.SetNull);
            modelBuilder.Entity<Loan>().HasKey(l => new { l.BookCode, l.Day });
            modelBuilder.Entity<Loan>().HasOne<Book>().WithMany().HasForeignKey(l => l.BookCode).OnDelete(DeleteBehavior.Cascade);
        }
    }
}
