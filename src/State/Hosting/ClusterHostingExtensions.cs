using System.ComponentModel;
using System.Globalization;
using System.Net;
using ActorReactive.State;
using ActorReactive.State.Clustering;
using ActorReactive.State.Model;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Hosting;
using Akka.Cluster.Hosting.SBR;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;
using Akka.Event;
using Akka.Hosting;
using Akka.Remote.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ActorReactive;

/// <summary>Runs an application on several nodes. Not thread-safe, like the builder; not reactive.</summary>
public static class ClusterHostingExtensions
{
    // Defaults that the application's HOCON can override. Akka's own suit larger clusters and slower networks.
    private const string Tuning = """
        akka.remote.retry-gate-closed-for = 1s
        akka.cluster.gossip-interval = 500ms
        akka.cluster.leader-actions-interval = 500ms
        akka.cluster.retry-unsuccessful-join-after = 5s
        akka.cluster.sharding.retry-interval = 500ms
        """;

    /// <summary>
    /// Makes this process a node of a cluster, so that each shared variable has one owner among the nodes, any node can
    /// take any tab's socket, and presence and sign-outs reach all of them. It adds the health check <c>cluster</c>, tagged <c>ready</c>.
    /// It listens on loopback unless <c>actor-reactive.cluster.host</c> is set.
    /// </summary>
    /// <remarks>Add the application's HOCON before this call, which reads its settings at once.</remarks>
    /// <param name="akka">The builder.</param>
    /// <param name="services">The second argument of <c>AddAkka</c>'s callback, for the host's configuration.</param>
    /// <param name="port">This node's port, or 0 to run on a single machine with no cluster.</param>
    /// <param name="seedNodes">Nodes to join, as <c>host:port</c> separated by commas, in the same order on every node. With none, this node starts a cluster.</param>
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
        var tls = MutualTls.From(settings);
        return WireSerializer.AddTo(akka)
            .WithRemoting(new RemoteOptions
            {
                HostName = settings.BindHost is "" ? host : settings.BindHost,
                Port = port,
                PublicHostName = host,
                PublicPort = settings.PublicPort == 0 ? port : settings.PublicPort,

                // A message closes once it has reached the largest write, so it holds two at most. Removals can double that.
                MaxFrameSize = (4 * given.MaxWriteSize) + (128 << 10),
                EnableSsl = tls is not null,
                Ssl = tls ?? new(),
            })
            .WithClustering(new ClusterOptions { MinimumNumberOfMembers = settings.MinMembers, SplitBrainResolver = new KeepMajorityOption(), ClusterReadyCheck = false })
            .AddHocon(FailureTimes(settings), HoconAddMode.Prepend)
            .AddHocon(ConfigurationFactory.ParseString(Tuning).WithFallback(ClusterSharding.DefaultConfig()).WithFallback(ClusterSingleton.DefaultConfig()), HoconAddMode.Append)
            .WithHealthCheck("cluster", (system, _, _) => Task.FromResult(Check(new(Cluster.Get(system)))), tags: ["ready"])
            .AddStartup((system, _) =>
            {
                if (Read(system.Settings.Config, configuration) != given)
                {
                    throw new ConfigurationException("Cluster settings were added after WithReactiveCluster had read them. Call AddHocon before it.");
                }

                system.ActorOf(MeshActor.Join(system), MeshActor.Name);
                Join(system, seeds, isExposed: tls is null && (host != "127.0.0.1" || settings.BindHost is not ("" or "127.0.0.1")));
            });
    }

    /// <summary>
    /// Runs a reactive loop on exactly one node, the oldest, and moves it when that node goes. Without a cluster it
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
        return akka.AddStartup((system, _) =>
        {
            var services = ReactiveRuntime.Get(system).Services!;
            var loop = Props.Create<SingletonLoopActor>(name, () => body(services)).WithDeploy(Deploy.Local);
            system.ActorOf(
                ClusterStanding.IsClustered(system) ? ClusterSingletonManager.Props(loop, PoisonPill.Instance, ClusterSingletonManagerSettings.Create(system)) : loop,
                $"singleton-loop-{Uri.EscapeDataString(name)}");
        });
    }

    /// <summary>Makes an async lambda a compile error.</summary>
    [Obsolete(ReactiveScope.AsyncBodyError, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static AkkaConfigurationBuilder WithSingletonLoop<TTask>(this AkkaConfigurationBuilder akka, string name, Func<IServiceProvider, TTask> body)
        where TTask : Task => throw new NotSupportedException(ReactiveScope.AsyncBodyError);

    private static (ClusterNodeSettings Node, long MaxWriteSize) Read(Config hocon, IConfiguration? configuration) =>
        (ClusterNodeSettings.Read(hocon, configuration), StateSettings.Read(hocon, configuration).MaxWriteSize);

    private static Config FailureTimes(ClusterNodeSettings settings) => string.Create(CultureInfo.InvariantCulture, $"""
        akka.cluster.failure-detector.acceptable-heartbeat-pause = {(long)settings.HeartbeatPause.TotalMilliseconds}ms
        akka.cluster.split-brain-resolver.stable-after = {(long)settings.StableAfter.TotalMilliseconds}ms
        """);

    private static void Join(ActorSystem system, NodeAddress[] seeds, bool isExposed)
    {
        var cluster = Cluster.Get(system);
        var self = cluster.SelfAddress;
        if (isExposed)
        {
            system.Log.Warning("The cluster port of {0} has no TLS, so anyone who reaches it can read and change shared state. Set actor-reactive.cluster.tls-certificate.", self);
        }

        cluster.JoinSeedNodes(seeds.Length == 0 ? [self] : seeds.Select(seed => self.WithHost(seed.Host).WithPort(seed.Port)));
    }

    private static HealthCheckResult Check(ClusterStanding standing) =>
        (standing.Refusal ?? (standing.HasJoined ? null : "this node has not joined the cluster, or is leaving it")) is { } problem
            ? HealthCheckResult.Unhealthy(problem)
            : HealthCheckResult.Healthy();
}
