using System.Diagnostics;
using ActorReactive.State.Tests;
using Akka.Hosting;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive.Benchmarks;

/// <summary>What live queries cost a writer. Each save has a context of its own, as a request's would, and changes one row.</summary>
internal static class SaveCost
{
    private const int Writers = 8;

    private static int _revision;

    public static async Task UnwatchedAsync(Bench bench)
    {
        var folder = Directory.CreateTempSubdirectory("bench-");
        try
        {
            using var live = await StartAsync(options => options.UseSqlite($"Data Source={folder}/live.db"), _ => { });
            using var plain = await StartAsync(options => options.UseSqlite($"Data Source={folder}/plain.db"), null);
            await CompareAsync(bench, "A `SaveChanges` on SQLite that nobody watches, against one without the package", live, plain, 1, 1.05);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static async Task WatchedAsync(Bench bench)
    {
        await using var postgres = await new Postgres().CreateAsync();
        using var watched = await StartAsync(options => options.UseNpgsql($"{postgres.ConnectionString};Database=watched"), options => options.WatchDatabase = true);
        using var unwatched = await StartAsync(options => options.UseNpgsql($"{postgres.ConnectionString};Database=unwatched"), _ => { });
        using var first = await ReadAsync(watched);
        using var second = await ReadAsync(unwatched);

        // The target is 0.7 of the writes a second.
        await CompareAsync(bench, "Time per write of 8 writers on PostgreSQL with `WatchDatabase`, against without", watched, unwatched, Writers, 1.43);
    }

    private static async Task CompareAsync(Bench bench, string name, IHost measured, IHost reference, int writers, double target)
    {
        await Bench.InterleaveAsync(bench.Pick(12, 2), () => RoundAsync(measured, writers), () => RoundAsync(reference, writers));
        var figures = await Bench.InterleaveAsync(bench.Pick(21, 3), () => RoundAsync(measured, writers), () => RoundAsync(reference, writers));
        bench.Add(Section.Writes, name, Unit.Nanoseconds, figures[0], target);
    }

    private static async Task<IHost> StartAsync(Action<DbContextOptionsBuilder> connect, Action<LiveQueryOptions>? live)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddReactiveRuntime().AddAkka("writers", akka => akka.WithReactiveRuntime()).AddDbContextFactory<BenchDesk>(connect);
        _ = live is null ? null : builder.Services.AddLiveQueries<BenchDesk>(live);
        var host = builder.Build();
        await host.StartAsync();
        await using var db = await host.Services.GetRequiredService<IDbContextFactory<BenchDesk>>().CreateDbContextAsync();
        await db.CreateAsync();
        return host;
    }

    private static async Task<IDisposable> ReadAsync(IHost host)
    {
        var (runtime, desk) = (host.Services.GetRequiredService<ReactiveRuntime>(), host.Services.GetRequiredService<LiveDatabase<BenchDesk>>());
        var loop = runtime.Autorun(() => desk.List(db => db.FirstPage()));
        await runtime.WhenReadyAsync(() => desk.List(db => db.FirstPage()));
        return loop;
    }

    private static async Task<double[]> RoundAsync(IHost host, int writers)
    {
        var contexts = host.Services.GetRequiredService<IDbContextFactory<BenchDesk>>();
        var clock = Stopwatch.StartNew();
        var saves = await Task.WhenAll(Enumerable.Range(1, writers).Select(id => Task.Run(async () =>
        {
            var count = 0;
            for (; clock.ElapsedMilliseconds < 250; count++)
            {
                await using var db = await contexts.CreateDbContextAsync();
                await db.ReviseAsync(id, Interlocked.Increment(ref _revision));
            }

            return count;
        })));
        return [clock.Elapsed.TotalNanoseconds / saves.Sum()];
    }
}
