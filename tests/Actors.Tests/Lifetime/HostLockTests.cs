using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using static ActorReactive.Tests.Lifetime.LockPorts;

namespace ActorReactive.Tests.Lifetime;

public sealed class HostLockTests
{
    private readonly int _lockPort = Free();
    private readonly int _webPort = Free();
    private readonly ConcurrentQueue<string> _events = new();

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, false)]
    [InlineData(false, true)]
    public async Task A_second_host_opens_nothing_until_the_first_has_closed_everything(bool lockBeforeAkka, bool systemBeforeRun)
    {
        await using var first = Build("first", lockBeforeAkka);
        await first.StartAsync();
        var firstStopped = first.WaitForShutdownAsync();

        await using var second = Build("second", lockBeforeAkka);
        if (systemBeforeRun)
        {
            await Task.Run(second.Services.GetRequiredService<ActorSystem>);
        }

        await second.StartAsync().WaitAsync(Patience);
        await firstStopped.WaitAsync(Patience);
        Assert.Equal(["first opened", "first closed", "second opened"], _events);
        using var http = new HttpClient();
        Assert.Equal("second", await http.GetStringAsync($"http://127.0.0.1:{_webPort}/"));
        await second.StopAsync();
    }

    [Fact]
    public async Task The_injected_listener_is_in_the_registry_and_stops_the_host()
    {
        await using var app = Build("only");
        await app.StartAsync();
        var coordinator = app.Services.GetRequiredService<ActorRegistry>().Get<ShutdownListener>();
        Assert.Equal(new(ShutdownState.Exclusive), await coordinator.Ask<ShutdownProtocol.Current>(new ShutdownProtocol.GetState(), Patience));
        app.Services.GetRequiredService<ShutdownListener>().Monitor(Task.CompletedTask);
        await app.WaitForShutdownAsync().WaitAsync(Patience);
        using var free = Occupy(_lockPort);
    }

    [Fact]
    public async Task A_host_that_cannot_get_the_lock_starts_nothing()
    {
        using var stranger = Occupy(_lockPort);
        await using var app = Build("only", hocon: "actor-reactive.lock.handshake-timeout = 200ms");
        Assert.Contains("within 0.2 s", (await Assert.ThrowsAsync<TimeoutException>(() => app.StartAsync())).Message);
        Assert.Empty(_events);
    }

    [Fact]
    public void Port_zero_turns_the_lock_off() => Assert.Empty(new ServiceCollection().AddShutdownListener(0));

    private WebApplication Build(string name, bool lockBeforeAkka = false, string hocon = "akka.loglevel = warning")
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls($"http://127.0.0.1:{_webPort}");
        builder.Services.AddHostedService(services => new Resource(name, services.GetRequiredService<ActorSystem>(), _events));
        builder.Services.AddShutdownListener(lockBeforeAkka ? _lockPort : 0, new() { Secret = "s" });
        builder.Services.AddAkka(name, akka => akka.AddHocon(hocon, HoconAddMode.Prepend));
        builder.Services.AddShutdownListener(lockBeforeAkka ? 0 : _lockPort, new() { Secret = "s" });
        var app = builder.Build();
        app.MapGet("/", () => name);
        return app;
    }

    /// <summary>Stands for anything that opens with the actor system and closes with it.</summary>
    private sealed class Resource : BackgroundService
    {
        public Resource(string name, ActorSystem system, ConcurrentQueue<string> events)
        {
            events.Enqueue($"{name} opened");
            system.RegisterOnTermination(() => events.Enqueue($"{name} closed"));
        }

        protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.CompletedTask;
    }
}
