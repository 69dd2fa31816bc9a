using ActorReactive.Tests.Users;
using Akka.Actor;
using Akka.Event;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using LogLevel = Microsoft.Extensions.Logging.LogLevel;

namespace ActorReactive.Tests.Operations;

public sealed class SetUpTests
{
    [Theory]
    [InlineData(false, true, true, "Call services.AddReactiveRuntime()")]
    [InlineData(false, false, false, "Call services.AddReactiveRuntime()")]
    [InlineData(true, true, false, "akka => akka.WithReactiveRuntime()")]
    [InlineData(true, false, false, "Call services.AddAkka(\"app\", akka => akka.WithReactiveRuntime())")]
    public async Task A_missing_call_stops_a_web_application_at_start_up_and_the_error_spells_it_out(bool addsRuntime, bool addsAkka, bool withRuntime, string advice)
    {
        var builder = PlainApplication.Bare();
        _ = addsRuntime ? builder.Services.AddReactiveRuntime() : null;
        _ = addsAkka ? builder.Services.AddAkka("app", akka => _ = withRuntime ? akka.WithReactiveRuntime() : null) : null;
        await using var app = builder.Build();

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() =>
        {
            app.MapPage<AccountPage>("/");
            return app.StartAsync();
        });

        Assert.Contains(advice, error.Message);
        await app.StopAsync();
    }

    [Fact]
    public async Task Akkas_own_logs_reach_ILogger_with_no_call_of_ConfigureLoggers()
    {
        var logs = new LogCapture();
        await using var app = PlainApplication.Builder(logs).Build();
        await app.StartAsync();

        app.Services.GetRequiredService<ActorSystem>().Log.Warning("From Akka, with {0}.", "love");

        var line = await logs.WaitForAsync("From Akka, with love.");
        Assert.Equal((LogLevel.Warning, "Akka.Actor.ActorSystem"), (line.Level, line.Category));
        await app.StopAsync();
    }

    [Fact]
    public async Task Loggers_that_the_application_chooses_are_left_alone()
    {
        await using var app = PlainApplication.Builder(more: akka => akka.ConfigureLoggers(loggers => loggers.ClearLoggers().AddDefaultLogger())).Build();
        await app.StartAsync();

        Assert.Equal(typeof(DefaultLogger), Type.GetType(Assert.Single(app.Services.GetRequiredService<ActorSystem>().Settings.Loggers)));
        await app.StopAsync();
    }

    [Fact]
    public async Task The_actor_system_of_the_lock_logs_to_ILogger_too()
    {
        var logs = new LogCapture();
        var builder = PlainApplication.Builder(logs);
        builder.Services.AddShutdownListener(Ports.Free(), new() { Secret = "s" });
        await using var app = builder.Build();
        await app.StartAsync();

        app.Services.GetRequiredService<ShutdownListener>().Monitor(Task.FromException(new IOException("The disk is full.")));

        Assert.Equal(LogLevel.Error, (await logs.WaitForAsync("A monitored operation failed")).Level);
        await app.StopAsync();
    }
}
