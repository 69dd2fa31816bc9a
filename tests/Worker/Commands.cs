using System.Globalization;
using System.Text.Json;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;

namespace ActorReactive.Worker;

/// <summary>Answers each line of standard input with a line that starts with "answer". The end of the input stops the host.</summary>
internal sealed class Commands(SharedState state, ActorSystem system, HealthCheckService health, IHostApplicationLifetime lifetime, IConfiguration flags)
{
    private readonly Lazy<Writers> _writers = new(() => new(state, flags.GetValue("longest-rest", 0)));

    public void Serve()
    {
        while (Console.ReadLine() is { } line)
        {
            try
            {
                Console.WriteLine($"answer {RunAsync(line.Split(' ')).GetAwaiter().GetResult()}");
            }
            catch (Exception error)
            {
                Console.WriteLine($"answer error: {error.Message}");
            }
        }

        lifetime.StopApplication();
    }

    private async Task<object> RunAsync(string[] command) => command switch
    {
        ["write", var prefix, var count] => _writers.Value.Start(prefix, int.Parse(count, CultureInfo.InvariantCulture)),
        ["pause"] => await _writers.Value.StopAsync(),
        ["read"] => JsonSerializer.Serialize(await _writers.Value.ReadAsync()),
        ["forget"] => await _writers.Value.ForgetAsync(),
        ["increment", var name] => await state.Variable(name, 0).UpdateAsync(n => n + 1),
        ["health"] => (await health.CheckHealthAsync()).Status,
        ["members"] => Cluster.Get(system).State is { Unreachable.Count: 0 } cluster ? cluster.Members.Count(member => member.Status == MemberStatus.Up) : 0,
        ["singleton"] => WorkerHost.RunsSingleton,
        ["owns", var id] => (await ClusterSharding.Get(system).ShardRegion("shared-state").Ask<CurrentShardRegionState>(GetShardRegionState.Instance, TimeSpan.FromSeconds(20)))
            .Shards.Any(shard => shard.EntityIds.Contains(id)),
        _ => throw new ArgumentException($"There is no command {command[0]}."),
    };
}
