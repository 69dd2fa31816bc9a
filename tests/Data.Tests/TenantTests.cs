using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Data.Tests;

public sealed class TenantTests(Servers servers) : DataTest(servers)
{
    private static readonly Dictionary<string, Action<IServiceCollection, App>> Registrations = new()
    {
        ["context"] = (services, app) => services.AddDbContext<Desk>(app.Use),
        ["scoped factory"] = (services, app) => services.AddDbContextFactory<Desk>(app.Use, ServiceLifetime.Scoped),
        ["own delegate"] = (services, app) => services.AddDbContext<Desk>(app.Use)
            .AddScoped(scope => new Desk(scope.GetRequiredService<DbContextOptions<Desk>>(), new() { Id = scope.GetRequiredService<Tenant>().Id })),
    };

    [Theory]
    [InlineData("context")]
    [InlineData("scoped factory")]
    [InlineData("own delegate")]
    public async Task Each_tenant_sees_its_own_rows_and_shares_with_its_own_kind(string registration)
    {
        var app = await StartAsync(register: Registrations[registration]);
        var (gone, foreign, ours) = (await TitlesAsync(app, 1), await TitlesAsync(app, 2), await TitlesAsync(app, 1));
        gone.Dispose();

        var ran = await app.WriteAsync(db => db.AddRange(new Ticket { Title = "Ours" }, new Ticket { Title = "Theirs", TenantId = 2 }));

        Assert.Equal(["Printer, Monitor, Login", "Printer, Monitor, Login, Ours"], ours.All);
        Assert.Equal(["Foreign", "Foreign, Theirs"], foreign.All);
        Assert.Equal(2, ran.Count);
    }

    [Fact]
    public async Task The_scope_that_asked_first_can_change_its_tenant_without_harm()
    {
        var app = await StartAsync();
        using var scope = app.ScopeOf(1);
        using var first = new Seen<int>(app.Runtime, scope, () => scope.ServiceProvider.GetRequiredService<LiveDatabase<Desk>>().List(Titles).Count);
        await first.UntilAsync(3);
        var second = await TitlesAsync(app, 1);

        scope.ServiceProvider.GetRequiredService<Tenant>().Id = 2;
        await app.WriteAsync(db => db.Remove(db.Tickets.Find(3)));

        Assert.Equal(["Printer, Monitor, Login", "Printer, Monitor"], second.All);
        await first.UntilAsync(1);
    }

    [Fact]
    public async Task Tenants_with_a_database_each_share_nothing()
    {
        var second = await Servers.CreateAsync(Engine.Sqlite);
        var app = await StartAsync(register: (services, app) => services.AddDbContext<Desk>(
            (scope, options) => (scope.GetRequiredService<Tenant>().Id == 1 ? app.Database : second).Use(options).AddInterceptors(app.Spy)));
        var (ours, theirs) = (await app.WatchAsync(Count, 1), await app.WatchAsync(Count, 2));

        var ran = await app.WriteAsync(db => db.Comments.ExecuteDelete(), tenant: 2);

        Assert.Equal((4, 0, 1), (ours.Last, theirs.Last, ran.Count));

        static int Count(LiveDatabase<Desk> live) => live.Value(db => db.Comments.Count());
    }

    [Fact]
    public async Task A_session_key_keeps_apart_what_row_level_security_filters()
    {
        var database = await Servers.CreateAsync(Engine.Postgres);
        await database.ExecuteAsync("""
            CREATE ROLE tenant LOGIN; GRANT ALL ON ALL TABLES IN SCHEMA public TO tenant;
            ALTER TABLE "Accounts" ENABLE ROW LEVEL SECURITY; CREATE POLICY own ON "Accounts" USING ("Id" = current_setting('app.tenant')::int)
            """);
        var app = await StartAsync(new App(
            database with { ConnectionString = database.ConnectionString + ";Username=tenant" },
            options => options.SessionKey = scope => scope.GetRequiredService<Tenant>().Id,
            (services, app) => services.AddDbContext<Desk>((scope, options) => app.Database.Use(options).AddInterceptors(new TenantSetting(scope.GetRequiredService<Tenant>())))));
        var (ours, theirs) = (await app.WatchListAsync(Balances, 1), await app.WatchListAsync(Balances, 2));

        await app.WriteAsync(db => db.Accounts.ExecuteUpdate(set => set.SetProperty(a => a.Balance, 7)), tenant: 2);

        Assert.Equal(["100"], ours.All);
        Assert.Equal(["0", "7"], theirs.All);

        static IQueryable<int> Balances(Desk db) => db.Accounts.Select(a => a.Balance);
    }

    [Theory]
    [InlineData("pool")]
    [InlineData("pooled factory")]
    [InlineData("factory")]
    public async Task Pooled_and_singleton_registrations_work_before_live_queries_are_added(string kind)
    {
        var app = await StartAsync(register: (services, app) =>
        {
            Action<DbContextOptionsBuilder> use = app.Use;
            _ = kind switch { "pool" => services.AddDbContextPool<Bank>(use), "factory" => services.AddDbContextFactory<Bank>(use), _ => services.AddPooledDbContextFactory<Bank>(use) };
            services.AddLiveQueries<Bank>().AddDbContext<Desk>(use);
        });
        using var scope = app.ScopeOf(1);
        var bank = app.Services.GetRequiredService<LiveDatabase<Bank>>();
        var total = await app.WatchAsync(_ => bank.Value(db => db.Accounts.Sum(a => a.Balance)));
        var other = await app.WatchAsync(live => live.Value(db => db.Accounts.Sum(a => a.Balance)));

        // A context that has served a live query tracks again when the pool hands it out.
        var writer = scope.ServiceProvider.GetService<IDbContextFactory<Bank>>()?.CreateDbContext() ?? scope.ServiceProvider.GetRequiredService<Bank>();
        writer.Accounts.Single(a => a.Id == 2).Balance = 5;
        await writer.SaveChangesAsync();
        await app.Runtime.AfterFlushAsync();

        Assert.Equal((105, 105), (total.Last, other.Last));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_tenant_that_is_set_on_the_scopes_own_context_applies(bool isPooled)
    {
        var app = await StartAsync(register: (services, app) =>
            (isPooled ? services.AddDbContextPool<Branch>(app.Use) : services.AddDbContext<Branch>(app.Use)).AddLiveQueries<Branch>().AddDbContext<Desk>(app.Use));
        using var scope = app.ScopeOf(1);
        scope.ServiceProvider.GetRequiredService<Branch>().Owner = 2;
        var live = scope.ServiceProvider.GetRequiredService<LiveDatabase<Branch>>();

        Assert.Equal([2], await app.Runtime.WhenReadyAsync(() => live.List(db => db.Set<Account>().Select(a => a.Id))));
    }

    [Fact]
    public async Task A_database_that_only_the_pages_thread_would_choose_is_refused()
    {
        var (second, ambient) = (await Servers.CreateAsync(Engine.Sqlite), new AsyncLocal<bool>());
        var app = await StartAsync(register: (services, app) => services.AddDbContext<Desk>(
            options => (ambient.Value ? second : app.Database).Use(options), ServiceLifetime.Scoped, ServiceLifetime.Transient));

        var seen = app.Start(live =>
        {
            ambient.Value = true;
            var count = ReactiveValue.Capture(() => live.Value(db => db.Tags.Count()));
            ambient.Value = false;
            return count.Get();
        });

        Assert.Contains("scoped services alone", (await seen.FailureAsync()).Message);
    }

    [Fact]
    public async Task A_context_that_ignores_its_registered_options_is_refused()
    {
        var app = await StartAsync(register: (services, app) => services.AddScoped(_ => app.Database.Outsider()));

        Assert.Contains("DbContextOptions<Desk>", (await app.Start(live => live.Value(db => db.Tags.Count())).FailureAsync()).Message);
    }

    private static IQueryable<string> Titles(Desk db) => db.Tickets.OrderBy(t => t.Id).Select(t => t.Title);

    private static Task<Seen<string>> TitlesAsync(App app, int tenant) => app.WatchListAsync(Titles, tenant);

    private sealed class Bank(DbContextOptions<Bank> options) : DbContext(options)
    {
        public DbSet<Account> Accounts => Set<Account>();
    }

    private sealed class Branch(DbContextOptions<Branch> options) : DbContext(options)
    {
        public int? Owner { get; set; }

        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Account>().ToTable("Accounts").HasQueryFilter(a => Owner == null || a.Id == Owner);
    }

    private sealed class TenantSetting(Tenant tenant) : DbConnectionInterceptor
    {
        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            using var command = connection.CreateCommand();
            command.CommandText = $"SET app.tenant = {tenant.Id}";
            command.ExecuteNonQuery();
        }

        public override Task ConnectionOpenedAsync(DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }
}
