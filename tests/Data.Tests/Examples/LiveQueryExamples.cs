using ActorReactive.Dom;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Data.Tests;

/// <summary>The examples of docs/live-queries.md.</summary>
public sealed class LiveQueryExamples(Servers servers) : DataTest(servers)
{
    [Fact]
    public async Task A_save_in_one_tab_or_in_a_job_shows_in_every_tab()
    {
        var database = await Servers.CreateAsync(Engine.Sqlite);
        var (builder, connectionString) = (Host.CreateEmptyApplicationBuilder(new()), database.ConnectionString);
        builder.Services.AddReactiveRuntime().AddAkka("app", akka => akka.WithReactiveRuntime());
        builder.Services.AddDbContextFactory<Desk>(options => options.UseSqlite(connectionString));
        builder.Services.AddLiveQueries<Desk>();
        builder.Services.AddSingleton<Tenant>().AddLiveQueries<Desk>(options => options.SlowQueryTime = App.Patience);
        using var host = builder.Build();
        await host.StartAsync();
        var runtime = host.Services.GetRequiredService<ReactiveRuntime>();
        await using var db = await host.Services.GetRequiredService<IDbContextFactory<Desk>>().CreateDbContextAsync();

        await using var page = await PageDriver.OpenAsync<TicketsPage>(runtime);
        db.Add(new Ticket { Title = "The lift is stuck" });
        await db.SaveChangesAsync();
        await page.FlushAsync();

        Assert.Equal("4 tickets", page.Text("h1"));

        await using var other = await PageDriver.OpenAsync<TicketsPage>(runtime);
        await other.ClickAsync("li:first-child button");
        await other.WaitForHandlersAsync();
        Assert.Equal(("3 tickets", 3), (page.Text("h1"), page.FindAll("li").Count));
        await host.StopAsync();
    }

    [Fact]
    public async Task Queries_can_be_built_in_steps_narrowed_and_given_the_time()
    {
        var app = await StartAsync();
        var (runtime, search) = (app.Runtime, new ReactiveVariable<string>("i"));

        var seen = await app.WatchAsync(desk =>
        {
            var found = desk.List(db =>
            {
                var tickets = db.Tickets.Include(t => t.Comments).AsQueryable();
                if (search.Get() is { Length: > 0 } text)
                {
                    tickets = tickets.Where(t => t.Title.Contains(text));
                }

                return tickets.OrderBy(t => t.Id).Take(20);
            });

            var open = desk.List(db => db.OpenTickets.DependsOn(typeof(Ticket)));

            var now = runtime.Clock.Now(TimeSpan.FromMinutes(1)).UtcDateTime;
            var overdue = desk.Value(db => db.Tickets.Count(t => t.Due < now));
            return (found.Count, open.Count, overdue);
        });

        Assert.Equal((3, 3, 0), seen.Last);
    }

    [Fact]
    public async Task Watching_and_a_session_key_go_together()
    {
        var app = await StartAsync(register: (services, app) =>
        {
            services.AddDbContext<Desk>(app.Use);
            services.AddLiveQueries<Desk>(options => options.WatchDatabase = true);
            services.AddLiveQueries<Desk>(options => options.SessionKey = scope => scope.GetRequiredService<Tenant>().Id);
        });
        var count = await app.WatchAsync(desk => desk.Value(db => db.Comments.Count()));

        await app.Database.ExecuteAsync("DELETE FROM Comments");
        await app.SettleAsync();

        Assert.Equal(0, count.Last);
    }

    private sealed class TicketsPage(LiveDatabase<Desk> desk, IDbContextFactory<Desk> contexts) : Page
    {
        protected override DomElement Document()
        {
            var status = Tab.Query("status", Status.Open);
            var count = desk.Value(db => db.Tickets.Count(t => t.Status == status));
            var tickets = desk.List(db => db.Tickets.Where(t => t.Status == status).OrderBy(t => t.Id).Take(50));
            return Div(H1($"{count} tickets"), Ul(Live.Repeat(tickets, Row, key: t => t.Id)));
        }

        private DomElement Row(Ticket ticket) => Li(ticket.Title, Button("Close").OnClick(() => CloseAsync(ticket.Id)));

        private async Task CloseAsync(int id)
        {
            await using var db = await contexts.CreateDbContextAsync();
            await db.Tickets.Where(t => t.Id == id).ExecuteUpdateAsync(set => set.SetProperty(t => t.Status, Status.Closed));
        }
    }
}
