using ActorReactive.Tests.Users;
using Akka.Actor;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ActorReactive.Tests.Operations;

public sealed class HealthTests
{
    [Fact]
    public async Task A_plain_application_is_ready_from_its_start_until_it_stops_and_degraded_while_full()
    {
        var builder = PlainApplication.Builder();
        builder.Configuration["ActorReactive:Pages:MaxPages"] = "1";
        builder.Services.AddReactiveRuntime().AddSingleton<Actions>();
        await using var app = builder.Build();
        app.MapHealthChecks("/healthz");
        app.MapPage<AccountPage>("/");
        Assert.Equal(HealthStatus.Unhealthy, (await CheckAsync(app)).Status);

        await app.StartAsync();
        await using var device = new Device(app.Urls.First());
        Assert.Equal("Healthy", await device.Http.GetStringAsync($"{device.Url}/healthz"));

        await device.LoadAsync("/");
        Assert.Equal("Degraded", await device.Http.GetStringAsync($"{device.Url}/healthz"));
        Assert.Equal(1, (await CheckAsync(app)).Data["unconnected"]);

        app.Lifetime.StopApplication();
        var stopping = await CheckAsync(app);
        Assert.Equal((HealthStatus.Unhealthy, "The host is stopping."), (stopping.Status, stopping.Description));
        await app.StopAsync();
    }

    [Fact]
    public async Task A_terminated_actor_system_is_unhealthy()
    {
        await using var app = PlainApplication.Builder().Build();
        await app.StartAsync();

        await app.Services.GetRequiredService<ActorSystem>().Terminate();

        var entry = await CheckAsync(app);
        Assert.Equal((HealthStatus.Unhealthy, "The actor system has stopped."), (entry.Status, entry.Description));
        await app.StopAsync();
    }

    private static async Task<HealthReportEntry> CheckAsync(WebApplication app) =>
        (await app.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync(check => check.Tags.Contains("ready"))).Entries["actor-reactive"];
}
