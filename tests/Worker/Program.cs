using ActorReactive.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

if (args is ["benchmark", .. var flags])
{
    await Benchmarks.RunAsync(flags);
    return 0;
}

if (args.Contains("--role"))
{
    await OwnClusterApp.Build(args).RunAsync();
    return 0;
}

using var host = WorkerHost.Build(args);
try
{
    await host.StartAsync();
}
catch (Exception error) when (error is TimeoutException or InvalidOperationException)
{
    Console.WriteLine($"failed {error.Message}");
    return 1;
}

Console.WriteLine("started");
_ = Task.Factory.StartNew(ActivatorUtilities.CreateInstance<Commands>(host.Services).Serve, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
await host.WaitForShutdownAsync();
Console.WriteLine("stopped");
return Environment.ExitCode;
