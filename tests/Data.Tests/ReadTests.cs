using System.Globalization;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Data.Tests;

public sealed class ReadTests(Servers servers) : DataTest(servers)
{
    private static readonly Dictionary<string, Func<Desk, object>> Shapes = new()
    {
        ["count"] = db => db.Tickets.Count(t => t.Status == Status.Open),
        ["find"] = db => db.Tickets.Find(3)?.Title,
        ["several"] = db => (db.Tickets.Any(t => t.Title == "Keyboard"), db.Comments.Max(c => (int?)c.Id), db.Accounts.Sum(a => a.Balance)),
        ["record"] = db => Join(db.Tickets.OrderBy(t => t.Id).Select(t => new OpenTicket(t.Id, t.Title))),
        ["join"] = db => Join(from t in db.Tickets join q in db.Queues on t.QueueId equals q.Id orderby t.Id select new { t.Title, q.Name }),
        ["right join"] = db => Join(db.Tickets.RightJoin(db.Queues, t => t.QueueId, q => q.Id, (t, q) => q.Name + t.Title).OrderBy(name => name)),
        ["include"] = db => Describe(db.Tickets.Include(t => t.Comments).Include(t => t.Tags).Include(t => t.Queue).FirstOrDefault(t => t.Id == 1)),
        ["split"] = db => Join(db.Tickets.Include(t => t.Comments).Include(t => t.Tags).AsSplitQuery().OrderBy(t => t.Id).AsEnumerable().Select(Describe)),
        ["tracked"] = db => Join(db.Tickets.AsTracking().Include(t => t.Queue).OrderBy(t => t.Id).AsEnumerable().Select(t => t.Queue.Tickets.Count > 0 ? t.Queue.Name : "")),
        ["group"] = db => Join(db.Tickets.GroupBy(t => t.Status).Select(g => new { g.Key, Count = g.Count() }).ToDictionary(g => g.Key, g => g.Count).OrderBy(g => g.Key)),
        ["paging"] = db => Join(db.Tickets.OrderBy(t => t.Title).Skip(1).Take(2).Select(t => t.Title)),
        ["nested"] = db => Join(db.Queues.Where(q => q.Id == 1).Select(q => new { Titles = q.Tickets.OrderBy(t => t.Id).Select(t => t.Title).ToList() }).Single().Titles),
        ["subquery"] = db => db.Tickets.Where(t => t.Id == 1).Select(t => t.Comments.Count + db.Comments.Count()).Single(),
        ["union"] = db => Join(db.Queues.Select(q => q.Name).Union(db.Tags.Select(t => t.Name)).OrderBy(name => name)),
        ["many to many"] = db => Join(db.Tickets.Where(t => t.Tags.Any(tag => tag.Name == "urgent")).Select(t => t.Id)),
        ["owned"] = db => db.Tickets.Where(t => t.Id == 1).Select(t => t.Place).Single().Room,
        ["json"] = db => Join(db.Tickets.Where(t => t.Id == 1 && t.Details.Device == "laser").Select(t => t.Details).AsEnumerable().Select(d => d.Steps.Count)),
        ["per hierarchy"] = db => Assets<PerHierarchy>(db),
        ["per type"] = db => Assets<PerType>(db),
        ["per concrete type"] = db => Assets<PerConcreteType>(db),
        ["view"] = db => Join(db.OpenTickets.OrderBy(t => t.Id)),
        ["sql"] = db => Join(db.Comments.FromSql($"""SELECT * FROM "Comments" WHERE "TicketId" = {1}""").OrderBy(c => c.Id).Select(c => c.Text)),
        ["scalar sql"] = db => Join(db.Database.SqlQuery<int>($"""SELECT "Balance" FROM "Accounts" ORDER BY "Id" """)),
    };

    private static readonly Action<Desk>[] Writes =
    [
        db => db.Add(new Ticket { Title = "Keyboard", Comments = { new() { Text = "Sticky" } } }),
        db => db.Tickets.Find(2).Status = Status.Closed,
        db => db.Queues.Find(2).Name = "Programs",
        db => db.Tickets.Find(1).Tags.Add(new() { Name = "urgent" }),
        db => db.Tickets.Find(1).Place.Room = "Attic",
        db => db.Tickets.Find(1).Details.Device = "laser",
        db => db.Tickets.Find(1).Details.Steps.Add("unplug"),
        db => db.Comments.Find(2).TicketId = 1,
        db => db.Tickets.Include(t => t.Tags).Single(t => t.Id == 1).Tags.Clear(),
        db => db.Accounts.Find(2).Balance = 7,
        db => db.AddRange(new Laptop<PerHierarchy> { Id = 1 }, new Laptop<PerType> { Id = 1 }, new Laptop<PerConcreteType> { Id = 1 }),
        db => db.Find<Laptop<PerHierarchy>>(1).Memory = db.Find<Laptop<PerType>>(1).Memory = db.Find<Laptop<PerConcreteType>>(1).Memory = 16,
        db => db.Remove(db.Queues.Find(2)),
    ];

    [Theory]
    [InlineData(Engine.Sqlite, false)]
    [InlineData(Engine.Sqlite, true)]
    [InlineData(Engine.Postgres, false)]
    [InlineData(Engine.Postgres, true)]
    public async Task Every_shape_of_query_equals_a_direct_one_after_every_write(Engine engine, bool watch)
    {
        var app = await StartAsync(engine, options => options.WatchDatabase = watch);
        Dictionary<string, Seen<object>> readers = [];
        foreach (var (name, shape) in Shapes)
        {
            readers[name] = await app.WatchAsync(live => live.Value(shape));
        }

        foreach (var write in Writes)
        {
            await app.WriteAsync(write);
            await using var direct = app.Database.Outsider();
            direct.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
            foreach (var (name, shape) in Shapes)
            {
                direct.ChangeTracker.Clear();
                Assert.Equal((name, shape(direct)), (name, readers[name].Last));
            }
        }

        Assert.All(readers, reader => Assert.True(reader.Value.All.Distinct().Count() > 1, $"No write changed {reader.Key}."));
    }

    [Fact]
    public async Task A_filter_built_step_by_step_follows_the_variables_that_it_reads()
    {
        var app = await StartAsync();
        var (search, ids) = (new ReactiveVariable<string>(""), new ReactiveSet<int>());
        var titles = await app.WatchListAsync(db =>
        {
            var tickets = db.Tickets.AsQueryable();
            tickets = search.Get() == "" ? tickets : tickets.Where(t => t.Title.StartsWith(search.Get()));
            IEnumerable<int> hidden = ids;
            return tickets.Where(t => !hidden.Contains(t.Id)).OrderBy(t => t.Id).Select(t => t.Title);
        });

        ids.Add(3);
        await titles.UntilAsync("Printer, Monitor");
        search.Set("Mon");
        await titles.UntilAsync("Monitor");
        search.Set("'; DROP TABLE \"Tickets\"; --%");
        await titles.UntilAsync("");
        Assert.DoesNotContain(app.Spy.Take(), sql => sql.Contains("DROP") || sql.Contains("Mon"));
    }

    [Fact]
    public async Task Changing_a_captured_list_changes_no_other_readers_answer()
    {
        var app = await StartAsync();
        List<int> mine = [1], yours = [1];
        await app.WatchListAsync(Titles(mine));
        var other = await app.WatchListAsync(Titles(yours));

        mine.Add(2);
        var ran = await app.WriteAsync(db => db.Tickets.Find(3).Title = "Password");

        Assert.Single(ran);
        Assert.Equal(["Printer"], other.All);

        static Func<Desk, IQueryable<string>> Titles(List<int> ids) => db => db.Tickets.Where(t => ids.Contains(t.Id)).Select(t => t.Title);
    }

    [Fact]
    public async Task Projections_that_capture_different_things_do_not_share()
    {
        var app = await StartAsync();
        var loud = await app.WatchListAsync(Marked("!"));
        var unsure = await app.WatchListAsync(Marked("?"));
        var alike = await app.WatchListAsync(Marked("?"));

        var ran = await app.WriteAsync(db => db.Tickets.Find(1).Title = "Plotter");

        Assert.Equal(("Plotter!", "Plotter?", "Plotter?", 2), (loud.Last, unsure.Last, alike.Last, ran.Count));

        static Func<Desk, IQueryable<string>> Marked(string mark) => db =>
        {
            var suffix = mark;
            Func<string, string> format = title => title + suffix;
            return db.Tickets.Where(t => t.Id == 1).Select(t => format(t.Title));
        };
    }

    [Fact]
    public async Task A_projection_formats_in_its_readers_culture()
    {
        var app = await StartAsync();

        Assert.Equal(["100,0", "100.0"], [(await app.WatchAsync(live => BalanceIn(live, "de-DE"))).Last, (await app.WatchAsync(live => BalanceIn(live, "en-US"))).Last]);

        static string BalanceIn(LiveDatabase<Desk> live, string culture)
        {
            var outer = CultureInfo.CurrentCulture;
            try
            {
                CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
                return live.Value(db => db.Accounts.Where(a => a.Id == 1).Select(a => a.Balance.ToString("N1", null)).Single());
            }
            finally
            {
                CultureInfo.CurrentCulture = outer;
            }
        }
    }

    [Fact]
    public async Task One_readers_changes_to_an_entity_never_reach_another()
    {
        var app = await StartAsync();
        var mine = await app.WatchAsync(Tickets);
        var ticket = mine.Last[0];
        (ticket.Title, ticket.Place.Room, ticket.Comments.First().Text) = ("Edited", "Edited", "Edited");
        ticket.Details.Steps.Add("Edited");
        Assert.True(ticket.Comments.Remove(ticket.Comments.First()));

        var yours = await app.WatchAsync(Tickets);
        await app.WriteAsync(db => db.Tickets.Find(2).Title = "Screen");

        Assert.Equal("Printer  [On Printer] []", Describe(yours.Last[0]));
        Assert.Empty(yours.Last[0].Details.Steps);
        Assert.Same(yours.All[0][0], yours.Last[0]);
        Assert.Equal(("Monitor", "Screen"), (yours.All[0][1].Title, yours.Last[1].Title));

        static IReadOnlyList<Ticket> Tickets(LiveDatabase<Desk> live) => live.List(db => db.Tickets.Include(t => t.Comments).OrderBy(t => t.Id));
    }

    [Fact]
    public async Task A_singleton_gives_each_page_its_own_copies()
    {
        var app = await StartAsync();
        var (shared, copies) = (app.Live, new HashSet<Ticket>(ReferenceEqualityComparer.Instance));

        await using var first = await app.OpenAsync(Render);
        await using var second = await app.OpenAsync(Render);

        Assert.Equal((2, 1), (copies.Count, app.Spy.Take().Count));

        Dom.DomContent Render(LiveDatabase<Desk> _, Tab tab) => $"{copies.Add(shared.Value(db => db.Tickets.Single(t => t.Id == 1)))}";
    }

    [Fact]
    public async Task Raw_sql_depends_on_every_table_unless_it_names_its_own()
    {
        var app = await StartAsync();
        await app.WatchListAsync(db => db.OpenTickets.Select(t => t.Id));
        var narrowed = await app.WatchListAsync(db => db.OpenTickets.DependsOn(typeof(Ticket)).OrderBy(t => t.Id).Select(t => t.Title));
        var misspelt = app.Start(live => live.List(db => db.OpenTickets.DependsOn("Tikets")));
        Assert.Contains("\"Tikets\"", (await misspelt.FailureAsync()).Message);

        Assert.Single(await app.WriteAsync(db => db.Accounts.Find(1).Balance++));
        Assert.Equal(2, (await app.WriteAsync(db => db.Tickets.Find(1).Status = Status.Closed)).Count);
        Assert.Equal("Monitor, Login", narrowed.Last);
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task A_query_that_reads_the_clock_runs_again_by_itself(Engine engine)
    {
        var app = await StartAsync(engine, options => options.ClockInterval = TimeSpan.FromMilliseconds(200));
        var inSql = await app.WatchAsync(live => live.Value(db => db.Tickets.Count(t => t.Due < DateTime.UtcNow)));
        var captured = await app.WatchAsync(live =>
        {
            var now = DateTime.UtcNow;
            return live.Value(db => db.Tickets.Count(t => t.Due <= now));
        });

        // Behind the application's back, so that only time can bring it in.
        await using var outsider = app.Database.Outsider();
        await outsider.Tickets.Where(t => t.Id == 1).ExecuteUpdateAsync(set => set.SetProperty(t => t.Due, DateTime.UtcNow.AddMilliseconds(-1)));

        await inSql.UntilAsync(1);
        await captured.UntilAsync(1);
        await app.Logs.WaitForAsync("runtime.Clock.Now(step)");
    }

    [Fact]
    public async Task A_value_that_differs_on_every_run_is_an_error_that_names_it()
    {
        var app = await StartAsync();

        var seen = app.Start(live =>
        {
            var nonce = Guid.NewGuid();
            return live.Value(db => db.Tags.Count(t => t.Id == nonce));
        });
        var tagged = app.Start(live => live.Value(db => db.Queues.Count() + db.Tags.TagWith($"{Guid.NewGuid()}").Count()));

        Assert.Contains("\"nonce\" on every run", (await seen.FailureAsync()).Message);
        Assert.Contains("text on every run", (await tagged.FailureAsync()).Message);
    }

    [Fact]
    public async Task Misuse_fails_with_the_cure_and_writes_nothing()
    {
        var app = await StartAsync();
        using var scope = app.ScopeOf(1);
        var other = scope.ServiceProvider.GetRequiredService<Desk>();
        (string Cure, Func<Desk, object> Query)[] mistakes =
        [
            ("Use List", db => db.Tickets.Where(t => t.Id > 1)),
            ("Use Count for CountAsync", db => db.Tickets.CountAsync().Result),
            ("may only read", db => db.Comments.ExecuteDelete()),
            ("may only read", db => db.Database.ExecuteSqlRaw("""DELETE FROM "Comments" """)),
            ("that it is given", _ => other.Tickets.Count()),
            ("could not be translated", db => db.Tickets.Count(t => Describe(t) == "")),
        ];

        foreach (var (cure, query) in mistakes)
        {
            Assert.Contains(cure, (await app.Start(live => live.Value(query)).FailureAsync()).Message);
        }

        Assert.Equal(4, app.Live.Value(db => db.Comments.Count()));
    }

    [Fact]
    public async Task A_navigation_that_was_not_included_throws_even_while_its_round_goes_on()
    {
        var app = await StartAsync(register: (services, app) => services.AddDbContext<Desk>(app.Use).AddDbContextFactory<LazyDesk>(app.Use).AddLiveQueries<LazyDesk>(options => options.SlowQueryTime = App.Patience));
        var live = app.Services.GetRequiredService<LiveDatabase<LazyDesk>>();

        var seen = app.Start(_ => live.Value(db => db.Set<LazyTicket>().First()).Comments.Count);

        Assert.Contains("lazy-load", (await seen.FailureAsync()).Message);
    }

    private static string Join<T>(IEnumerable<T> items) => string.Join(", ", items);

    private static string Describe(Ticket t) => t is null ? null : $"{t.Title} {t.Place.Room}{t.Queue?.Name} [{Join(t.Comments.Select(c => c.Text).Order())}] [{Join(t.Tags.Select(tag => tag.Name))}]";

    private static int? Assets<TMapping>(Desk db) => (db.Set<Asset<TMapping>>().Where(a => a.Id == 1).SingleOrDefault() as Laptop<TMapping>)?.Memory;

    private sealed class LazyTicket(ILazyLoader loader)
    {
        private List<Comment> _comments;

        public int Id { get; set; }

        public List<Comment> Comments => loader.Load(this, ref _comments);
    }

    private sealed class LazyDesk(DbContextOptions<LazyDesk> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<LazyTicket>().ToTable("Tickets").HasMany(t => t.Comments).WithOne().HasForeignKey(c => c.TicketId);
    }
}
