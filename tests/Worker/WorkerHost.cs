using Akka.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Worker;

/// <summary>A host with the service's flags, and <c>--hocon</c> for anything else.</summary>
internal static class WorkerHost
{
    public static IHost Build(string[] args)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { Args = args });
        builder.Logging.SetMinimumLevel(LogLevel.Warning).AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        var flags = builder.Configuration;
        var dataDirectory = flags["data-dir"] ?? throw new ArgumentException("Give --data-dir.");
        var (lockPort, clusterPort) = (flags.GetValue("lock-port", 0), flags.GetValue("cluster-port", 0));

        builder.Services.AddReactiveRuntime().AddSharedState();
        builder.Services.AddAkka("app", (akka, services) => akka
            .AddHocon(flags["hocon"] ?? "akka {}", HoconAddMode.Prepend)
            .ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory())
            .WithReactiveRuntime()
            .WithSharedState(dataDirectory, flags["database"])
            .WithReactiveCluster(services, clusterPort, flags["seed-nodes"])
            .WithSingletonLoop("marker", _ => MarkSingleton()));
        builder.Services.AddShutdownListener(lockPort, new() { SecretFile = Path.Combine(dataDirectory, "lock.secret") });
        return builder.Build();
    }

    public static bool RunsSingleton { get; private set; }

    private static void MarkSingleton()
    {
        RunsSingleton = true;
        ReactiveLoop.OnCleanup(() => RunsSingleton = false);
    }
}
