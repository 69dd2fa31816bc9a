using ActorReactive;
using ActorReactive.Dom;
using Akka.Hosting;
using Microsoft.EntityFrameworkCore;
using static ActorReactive.Dom.Html;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddReactiveRuntime().AddAkka("app", akka => akka.WithReactiveRuntime());
builder.Services.AddDbContextFactory<Desk>(options => options.UseSqlite("Data Source=desk.db")).AddLiveQueries<Desk>();
var app = builder.Build();
using (var db = app.Services.GetRequiredService<IDbContextFactory<Desk>>().CreateDbContext())
{
    db.Database.EnsureCreated();
}

app.MapPage<TicketsPage>("/");
app.Run();

sealed class TicketsPage(LiveDatabase<Desk> desk, IDbContextFactory<Desk> contexts) : Page
{
    protected override DomElement Document() =>
        Main(
            H1($"{desk.Value(db => db.Tickets.Count())} tickets"),
            Form(Input().Name("title").Required(), Button("Add")).OnSubmit(AddAsync, new() { ResetForm = true }),
            Ul(desk.List(db => db.Tickets.OrderByDescending(t => t.Id).Take(20)).Select(t => Li(t.Title))));

    async Task AddAsync(DomEvent form)
    {
        await using var db = await contexts.CreateDbContextAsync();
        db.Add(new Ticket(0, form.Field("title")));
        await db.SaveChangesAsync(); // Every open tab now shows it.
    }
}

sealed record Ticket(int Id, string Title);

sealed class Desk(DbContextOptions<Desk> options) : DbContext(options)
{
    public DbSet<Ticket> Tickets => Set<Ticket>();
}
