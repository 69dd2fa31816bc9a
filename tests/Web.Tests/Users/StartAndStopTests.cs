using ActorReactive.Dom;
using ActorReactive.Pages.Protocol;
using Akka.Configuration;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Tests.Users;

public sealed class StartAndStopTests : UserTest
{
    [Theory]
    [InlineData("Web:Heartbeat")]
    [InlineData("Users:PresenceGrace")]
    public async Task A_wrong_setting_stops_start_up(string key)
    {
        var error = await Assert.ThrowsAsync<ConfigurationException>(() => StartAsync(more: builder => builder.Configuration[$"ActorReactive:{key}"] = "soon"));
        Assert.Contains(key, error.Message);
    }

    [Fact]
    public async Task A_wrong_setting_stops_a_site_whose_pages_are_all_in_groups()
    {
        Site = Own(await TestSite.StartAsync(app => app.MapGroup("/all").MapPage<AccountPage>("/"), builder => builder.Configuration["ActorReactive:Web:Heartbeat"] = "soon"));
        await Site.Logs.WaitForAsync("Web:Heartbeat");
        Assert.True(Site.App.Lifetime.ApplicationStopping.IsCancellationRequested);
    }

    [Fact]
    public async Task A_runtime_that_is_in_no_actor_system_stops_start_up()
    {
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0", "--hostBuilder:reloadConfigOnChange=false", "--Logging:LogLevel:Default=None"]);
        builder.Services.AddReactiveRuntime();
        await using var app = builder.Build();
        app.MapPage<AccountPage>("/");
        Assert.Contains("WithReactiveRuntime()", (await Assert.ThrowsAsync<InvalidOperationException>(() => app.StartAsync())).Message);
    }

    [Fact]
    public async Task A_stop_closes_a_socket_that_has_no_page_and_one_whose_page_is_stuck()
    {
        var gate = new Gate();
        await StartAsync(app => app.MapPage<StuckPage>("/stuck"), more: builder =>
        {
            builder.Services.AddSingleton(gate);
            builder.Configuration["ActorReactive:Pages:DrainTimeout"] = "1ms";
        });
        var (silent, stuck) = (await Anonymous().AcceptAsync(), await Anonymous().OpenAsync("/stuck"));
        await stuck.CallAsync("block");
        await gate.Entered.Task.WaitAsync(DeviceTab.Patience);

        Site.App.Lifetime.StopApplication();
        Assert.Equal(CloseReason.Retry, await silent.ClosedAsync());
        Assert.Equal(CloseReason.Retry, await stuck.ClosedAsync());
        gate.Opened.SetResult();
    }

    private sealed class Gate
    {
        public TaskCompletionSource Entered { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Opened { get; } = new();
    }

    private sealed class StuckPage(Gate gate) : Page
    {
        protected override void WillMount() => Tab.Expose("block", (string _) =>
        {
            gate.Entered.SetResult();
            return Task.FromResult(gate.Opened.Task.Wait(2 * DeviceTab.Patience));
        });

        protected override DomElement Document() => Html.Div();
    }
}
