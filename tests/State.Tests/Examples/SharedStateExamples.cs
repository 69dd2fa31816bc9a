using System.Text.Json.Nodes;
using Akka.Cluster.Hosting;
using Akka.Hosting;
using Akka.Remote.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive.State.Tests.Examples;

public sealed class SharedStateExamples : Rig
{
    [Fact]
    public async Task The_variable_and_dictionary_examples_do_what_they_say()
    {
        var (builder, dataDirectory) = (Host.CreateEmptyApplicationBuilder(new()), Folder);
        builder.Services.AddReactiveRuntime().AddSharedState();
        builder.Services.AddAkka("app", akka => akka.WithReactiveRuntime().WithSharedState(dataDirectory));
        using var host = builder.Build();
        await host.StartAsync();
        var state = host.Services.GetRequiredService<SharedState>();

        var visits = state.Variable("visits", 0);
        await visits.UpdateAsync(n => n + 1);       // on disk, and visible on this node
        var count = visits.Get();                   // in a page or a loop, this reruns it on every change
        Assert.Equal(1, count);

        var todos = state.Dictionary<Guid, Todo>("todos");
        var id = Guid.NewGuid();
        await todos.SetAsync(id, new("Buy milk", Done: false));
        await todos.UpdateAsync(id, todo => todo with { Done = !todo.Done });
        await todos.UpdateAsync(all =>              // clear completed, as one atomic write
        {
            foreach (var (key, todo) in all)
            {
                if (todo.Done)
                {
                    all.Remove(key);
                }
            }
        });
        Assert.Empty(todos);
        await host.StopAsync();
    }

    [Fact]
    public void The_types_that_need_no_attributes_come_back()
    {
        var codec = ActorReactive.Storage.ValueCodec.Default;
        Assert.Equal(12.5m, codec.Read<Cart>(codec.Write(new Cart { Prices = { new(12.5m) } }).Json, out _).Prices.Single().Amount);
    }

    internal static void Cluster(IHostApplicationBuilder builder, string dataDirectory, string database)
    {
        builder.Services.AddReactiveRuntime().AddSharedState();
        builder.Services.AddAkka("app", (akka, services) => akka
            .WithReactiveRuntime()
            .WithSharedState(dataDirectory, database)
            .WithReactiveCluster(services, port: 4053, seedNodes: "10.0.0.1:4053,10.0.0.2:4053"));
    }

    internal static void OwnCluster(IHostApplicationBuilder builder, RemoteOptions remoting, ClusterOptions clustering, string dataDirectory, string database)
    {
        builder.Services.AddReactiveRuntime().AddSharedState();
        builder.Services.AddAkka("app", akka => akka
            .WithRemoting(remoting)                     // the application's own
            .WithClustering(clustering)                 // the application's own
            .WithReactiveRuntime()
            .WithSharedState(dataDirectory, database));
    }

    internal static void Extend(IServiceCollection services)
    {
        services.ExtendAkka((akka, _) => akka.WithReactiveRuntime());
    }

    internal static void Options(IServiceCollection services, System.Text.Json.Serialization.JsonConverter converter)
    {
        services.ConfigureStoredJson(json => json.Converters.Add(converter));
    }

    internal static async Task MigrateAsync(SharedState state)
    {
        await state.Dictionary<string, JsonObject>("notes").UpdateAsync(all =>
        {
            foreach (var (key, note) in all)
            {
                if (note.Remove("Note", out var text))      // the member Note is now Remark
                {
                    note["Remark"] ??= text;
                }

                all.Remove(key);
                all[key == "Done" ? "Closed" : key] = note; // the enum member Done is now Closed
            }
        });
    }

    internal static void Singleton(AkkaConfigurationBuilder akka)
    {
        akka.WithSingletonLoop("open-todos", services =>
        {
            var todos = services.GetRequiredService<SharedState>().Dictionary<Guid, Todo>("todos");
            var open = todos.Values.Count(todo => !todo.Done);
            if (!ReactiveScope.Current!.IsBlocked)
            {
                Console.WriteLine($"{open} to do");
            }
        });
    }

    private sealed record Todo(string Title, bool Done);

    private readonly struct Money(decimal amount)
    {
        public decimal Amount { get; } = amount;
    }

    private sealed class Cart
    {
        public List<Money> Prices { get; } = [];

        public int Version { get; private set; }
    }
}
