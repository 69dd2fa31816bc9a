using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive.Tests.Examples;

internal static class SingleInstanceExamples
{
    public static void InAHost(IHostApplicationBuilder builder, string dataDirectory)
    {
        builder.Services.AddAkka("app", akka => { });
        builder.Services.AddShutdownListener(5079, new() { SecretFile = Path.Combine(dataDirectory, "lock.secret") });
    }

    public static async Task WithoutAHost(ActorSystem system, Func<Task> startServer, Func<Task> stopServer)
    {
        await using var listener = new ShutdownListener(system, 5079);
        await listener.SignalAsync();       // the previous instance starts to drain
        await listener.ListenAsync();       // it has gone, and the lock is ours
        listener.Monitor(startServer());    // if the server ends by itself, shut down too
        await listener.WaitAsync();         // until the next instance asks
        await stopServer();
    }
}
