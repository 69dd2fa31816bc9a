using System.Diagnostics.Metrics;
using Akka.Actor;
using Akka.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Benchmarks;

/// <summary>A site with what the showcase has no use for: very long tables, the soak's page with its writers, and a count of its actors.</summary>
internal static class RigSite
{
    public const string Command = "serve";

    public const string CountsPool = "--counts-pool=true";

    public static async Task RunAsync(string[] args)
    {
        var pooled = 0L;
        using var poolWatch = args.Contains(CountsPool) ? WatchPool(bytes => Interlocked.Add(ref pooled, bytes)) : null;
        var builder = SiteBuilder.Create(args, LogLevel.Error);
        builder.Services.AddSingleton<Flood>();
        builder.Services.AddReactiveRuntime().AddLiveQueries<BenchDesk>();
        BenchDesk.AddTo(builder);
        builder.Services.AddAkka("rig", akka => akka.ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory()).WithReactiveRuntime());

        var app = builder.Build();
        app.MapPage<BoardPage>("/board");
        app.MapPage<RowsPage>("/rows");
        app.MapPage<SoakPage>("/soak/{ticket:int}");
        BenchDesk.MapTo(app, () => Task.CompletedTask);
        app.MapGet("/actors", (ActorSystem system) => CountActors(((ExtendedActorSystem)system).Provider.RootGuardian));
        app.MapPost("/flood/start", (Flood flood) => flood.Start());
        app.MapPost("/flood/stop", (Flood flood) => flood.StopAsync());
        app.MapGet("/pooled", () => Interlocked.Read(ref pooled));
        await app.RunAsync();
    }

    /// <summary>Reports each change in the bytes that lie unused in Kestrel's buffer pool.</summary>
    private static MeterListener WatchPool(Action<long> changed)
    {
        var listener = new MeterListener
        {
            InstrumentPublished = (instrument, listener) =>
            {
                if (instrument.Name == "aspnetcore.memory_pool.pooled")
                {
                    listener.EnableMeasurementEvents(instrument);
                }
            },
        };
        listener.SetMeasurementEventCallback<long>((_, bytes, _, _) => changed(bytes));
        listener.Start();
        return listener;
    }

    private static int CountActors(IActorRef actor) => 1 + ((actor as ActorRefWithCell)?.Children.Sum(CountActors) ?? 0);
}
