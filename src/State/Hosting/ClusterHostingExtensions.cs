using System.ComponentModel;
using System.Net;
using ActorReactive.Settings;
using ActorReactive.State.Clustering;
using ActorReactive.State.Model;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Hosting;
using Akka.Configuration;
using Akka.Hosting;
using Akka.Remote.Transport.DotNetty;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ActorReactive;

/// <summary>Runs an application on several nodes. Not thread-safe, like the builder; not reactive.</summary>
public static class ClusterHostingExtensions
{
    /// <summary>
    /// Makes this process a node of a cluster, so that each shared variable has one owner among the nodes, any node can
    /// take any tab's socket, and presence and sign-outs reach all of them. It adds the health check <c>cluster</c>, tagged <c>ready</c>.
    /// It listens on loopback unless <c>actor-reactive.cluster.host</c> is set.
    /// </summary>
    /// <remarks>
    /// An application that forms a cluster of its own needs no such call. Whatever it sets for Akka.Remote and Akka.Cluster
    /// is kept, and start-up fails if this call asks for something else. Add <c>actor-reactive</c> HOCON before this call.
    /// </remarks>
    /// <param name="akka">The builder.</param>
    /// <param name="services">The second argument of <c>AddAkka</c>'s callback, for the host's configuration.</param>
    /// <param name="port">This node's port, or 0 to run on a single machine with no cluster.</param>
    /// <param name="seedNodes">Nodes to join, as <c>host:port</c> separated by commas, in the same order on every node. With none, and no seed nodes or discovery of the application's, this node starts a cluster.</param>
    public static AkkaConfigurationBuilder WithReactiveCluster(this AkkaConfigurationBuilder akka, IServiceProvider services, int port, string? seedNodes = null)
    {
        ArgumentNullException.ThrowIfNull(akka);
        ArgumentNullException.ThrowIfNull(services);
        ArgumentOutOfRangeException.ThrowIfNegative(port);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(port, IPEndPoint.MaxPort);
        var configuration = services.GetService<IConfiguration>();
        var given = Read(akka.Configuration.GetOrElse(Config.Empty), configuration);
        var (settings, seeds) = (given.Node, NodeAddress.ParseList(seedNodes));
        if (port == 0)
        {
            return seeds.Length == 0 ? akka : throw new ConfigurationException("There are seed nodes but no cluster port. Give this node a port of its own to join them.");
        }

        var host = NodeAddress.NormalizeHost(settings.Host) ?? throw new ConfigurationException(
            $"The setting actor-reactive.cluster.host must be a host name or IPv4 address that other nodes can reach, but it is \"{settings.Host}\". To listen on every address, set bind-host.");
        if (MutualTls.From(settings) is { } tls)
        {
            akka.AddSetup(tls);
        }

        var formation = new ClusterFormation(settings, host, port, seeds, given.MaxWriteSize);
        AkkaAdditions.Of(akka).Add(config => Read(config, configuration) == given
            ? formation.ApplyTo(config, akka.Setups.OfType<DotNettySslSetup>().Count())
            : throw new ConfigurationException("Cluster settings were added after WithReactiveCluster had read them. Call AddHocon before it."));
        return akka
            .WithClustering()
            .WithHealthCheck("cluster", (system, _, _) => Task.FromResult(Check(new(Cluster.Get(system)))), tags: ["ready"])
            .AddStartup((system, _) =>
            {
                system.RegisterExtension(new ClusterMesh());
                formation.Join(system);
            });
    }

    /// <summary>
    /// Runs a reactive loop on exactly one node, the oldest that declares it, and moves it when that node goes. Without a cluster it
    /// runs here. A loop that fails is logged and started again.
    /// </summary>
    /// <param name="akka">The builder.</param>
    /// <param name="name">The same on every node, and unique among its singleton loops.</param>
    /// <param name="body">Runs at first, and whenever something that it read changes. It gets the host's services.</param>
    public static AkkaConfigurationBuilder WithSingletonLoop(this AkkaConfigurationBuilder akka, string name, Action<IServiceProvider> body)
    {
        ArgumentNullException.ThrowIfNull(akka);
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(body);
        var actor = $"singleton-loop-{Uri.EscapeDataString(name)}";
        var role = new NodeRole($"actor-reactive-{actor}", $"user/{actor}");
        role.AddTo(akka, config => config.GetString("akka.cluster.singleton.role") is not { Length: > 0 } required || config.GetStringList("akka.cluster.roles", []).Contains(required));
        return akka.AddStartup((system, registry) =>
        {
            var services = ReactiveRuntime.Get(system).Services!;
            var loop = Props.Create<SingletonLoopActor>(name, () => body(services)).WithDeploy(Deploy.Local);
            if (ClusterStanding.IsClustered(system))
            {
                _ = SingletonPlacement.OfferAsync(Cluster.Get(system), role, loop, actor);
            }
            else
            {
                system.ActorOf(loop, actor);
            }
        });
    }

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(ReactiveScope.AsyncBodyError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static AkkaConfigurationBuilder WithSingletonLoop<TTask>(this AkkaConfigurationBuilder akka, string name, Func<IServiceProvider, TTask> body)
        where TTask : Task => throw new NotSupportedException(ReactiveScope.AsyncBodyError);

    private static (ClusterNodeSettings Node, long MaxWriteSize) Read(Config hocon, IConfiguration? configuration) =>
        (ClusterNodeSettings.Read(hocon, configuration), StateSettings.Read(hocon, configuration).MaxWriteSize);

    private static HealthCheckResult Check(ClusterStanding standing) =>
        (standing.Refusal ?? (standing.HasJoined ? null : "this node has not joined the cluster, or is leaving it")) is { } problem
            ? HealthCheckResult.Unhealthy(problem)
            : HealthCheckResult.Healthy();
}
