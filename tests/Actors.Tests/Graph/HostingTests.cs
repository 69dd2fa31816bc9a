using ActorReactive.Hosting;
using Akka.Actor;
using Akka.Configuration;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Time.Testing;

namespace ActorReactive.Tests;

public sealed class HostingTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [Fact]
    public async Task The_runtime_starts_with_the_host_and_takes_its_services()
    {
        var time = new FakeTimeProvider();
        var feature = new Feature();
        using var host = Build(services => services.AddReactiveRuntime().AddSingleton<TimeProvider>(time).AddSingleton<IRuntimeFeature>(feature));
        await host.StartAsync();

        var runtime = host.Services.GetRequiredService<ReactiveRuntime>();
        Assert.Same(ReactiveRuntime.Get(host.Services.GetRequiredService<ActorSystem>()), runtime);
        Assert.Equal([runtime], feature.Starts);
        Assert.Same(time, runtime.Time);
        Assert.Equal("reactive-graph", host.Services.GetRequiredService<ActorRegistry>().Get<ReactiveRuntime>().Path.Name);
        await host.StopAsync();
    }

    [Fact]
    public async Task A_stopping_host_ends_every_loop_and_runs_its_cleanup()
    {
        using var host = Build(services => services.AddReactiveRuntime());
        await host.StartAsync();
        var runtime = host.Services.GetRequiredService<ReactiveRuntime>();
        var cleanups = 0;
        var loop = runtime.Autorun(() => ReactiveLoop.OnCleanup(() => cleanups++));
        await runtime.AfterFlushAsync().WaitAsync(Patience);

        await host.StopAsync();

        Assert.Null(await loop.Completion.WaitAsync(Patience));
        Assert.Equal(1, cleanups);
        Assert.Null(await runtime.Autorun(() => cleanups++).Completion.WaitAsync(Patience));
        await runtime.AfterFlushAsync().WaitAsync(Patience);
        Assert.Equal(1, cleanups);
    }

    [Fact]
    public async Task A_missing_AddReactiveRuntime_stops_start_up_and_is_named()
    {
        using var host = Build(_ => { });
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => host.StartAsync());
        Assert.Contains("AddReactiveRuntime()", error.Message);
    }

    [Fact]
    public void A_missing_WithReactiveRuntime_is_named()
    {
        using var services = new ServiceCollection().AddReactiveRuntime().BuildServiceProvider();
        Assert.Contains("WithReactiveRuntime()", Assert.Throws<InvalidOperationException>(services.GetRequiredService<ReactiveRuntime>).Message);
    }

    [Fact]
    public async Task An_unknown_dispatcher_stops_start_up_and_is_named()
    {
        using var host = Build(services => services.AddReactiveRuntime(), "actor-reactive.graph.dispatcher = nowhere");
        var error = await Assert.ThrowsAsync<ConfigurationException>(() => host.StartAsync());
        Assert.Contains("actor-reactive.graph.dispatcher", error.Message);
    }

    private static IHost Build(Action<IServiceCollection> configure, string hocon = "") => new HostBuilder().ConfigureServices(services =>
    {
        configure(services);
        services.AddAkka("app", akka => akka.AddHocon("akka.loglevel = OFF\n" + hocon, HoconAddMode.Prepend).WithReactiveRuntime().WithReactiveRuntime());
    }).Build();

    private sealed class Feature : IRuntimeFeature
    {
        public List<ReactiveRuntime> Starts { get; } = [];

        public void Start(ReactiveRuntime runtime) => Starts.Add(runtime);
    }
}
