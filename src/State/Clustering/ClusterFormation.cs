using System.Globalization;
using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;
using Akka.Event;
using Akka.Hosting;

namespace ActorReactive.State.Clustering;

/// <summary>
/// What <c>WithReactiveCluster</c> asks for, laid under the application's own Akka settings. It fills in what they leave
/// open. Where both name a value and the two differ, start-up fails.
/// </summary>
internal sealed class ClusterFormation(ClusterNodeSettings settings, string host, int port, NodeAddress[] seeds, long maxWriteSize)
{
    private const string Tcp = "akka.remote.dot-netty.tcp";
    private const string Members = "akka.cluster.min-nr-of-members";
    private const string Pause = "akka.cluster.failure-detector.acceptable-heartbeat-pause";
    private const string StableAfter = "akka.cluster.split-brain-resolver.stable-after";

    private static readonly ClusterNodeSettings Standard = ClusterNodeSettings.Read(Config.Empty, null);

    /// <param name="application">The application's configuration.</param>
    /// <param name="certificates">How many TLS certificates have been given to the builder, ours included.</param>
    public Config ApplyTo(Config application, int certificates)
    {
        List<string> added = [];
        var ownPort = application.GetInt($"{Tcp}.port");
        var ownHost = application.GetString($"{Tcp}.hostname");
        var ownName = application.GetString($"{Tcp}.public-hostname") is { Length: > 0 } given ? given : ownHost is "0.0.0.0" or "" ? null : ownHost;
        Ask($"{Tcp}.port", ownPort == 0 ? null : ownPort, port, "the port given to WithReactiveCluster");
        Ask($"{Tcp}.hostname", ownHost, settings.BindHost is "" ? host : settings.BindHost, settings.BindHost is "" ? null : Setting("bind-host"));
        Ask($"{Tcp}.public-hostname", ownName is null ? null : NodeAddress.NormalizeHost(ownName) ?? ownName, host, settings.Host == Standard.Host ? null : Setting("host"));
        AskIfSet($"{Tcp}.public-port", "public-port", node => node.PublicPort, application.GetInt($"{Tcp}.public-port") is > 0 and var own ? own : null);
        AskIfSet(Members, "min-members", node => node.MinMembers, application.HasPath(Members) ? application.GetInt(Members) : null);
        AskIfSet(Pause, "heartbeat-pause", node => node.HeartbeatPause, application.HasPath(Pause) ? application.GetTimeSpan(Pause) : null);
        AskIfSet(StableAfter, "stable-after", node => node.StableAfter, application.HasPath(StableAfter) ? application.GetTimeSpan(StableAfter) : null);
        if (settings.TlsCertificate is not "")
        {
            Ask($"{Tcp}.enable-ssl", application.HasPath($"{Tcp}.enable-ssl") ? application.GetBoolean($"{Tcp}.enable-ssl") : null, true, Setting("tls-certificate"));
            if (certificates > 1 || application.HasPath($"{Tcp}.ssl.certificate"))
            {
                throw new ConfigurationException($"The application gives Akka.Remote a TLS certificate, and so does {Setting("tls-certificate")}. Remove one of the two.");
            }
        }

        CheckSeeds(application.GetStringList("akka.cluster.seed-nodes", []));
        var config = ConfigurationFactory.ParseString(string.Join('\n', added.Prepend("akka {}"))).WithFallback(application);

        // A cluster that the application set up may have other nodes, whose timings must stay the same as this one's.
        return ownPort == 0 ? config.WithFallback(Tuning()) : config;

        void AskIfSet(string path, string name, Func<ClusterNodeSettings, object> read, object? theirs)
        {
            if (!read(settings).Equals(read(Standard)))
            {
                Ask(path, theirs, read(settings), Setting(name));
            }
        }

        void Ask(string path, object? theirs, object ours, string? origin)
        {
            if (theirs is null)
            {
                added.Add($"{path} = {Text(ours).ToHocon()}");
            }
            else if (origin is not null && !theirs.Equals(ours))
            {
                throw new ConfigurationException($"The application sets {path} to {Text(theirs)}, but {origin} asks for {Text(ours)}. Remove one of the two. A cluster that the application forms needs no WithReactiveCluster.");
            }
        }
    }

    /// <summary>Joins the cluster, unless the application's seed nodes or discovery will.</summary>
    public void Join(ActorSystem system)
    {
        var (cluster, config) = (Cluster.Get(system), system.Settings.Config);
        var self = cluster.SelfAddress;
        if (!config.GetBoolean($"{Tcp}.enable-ssl") && !new[] { self.Host!, config.GetString($"{Tcp}.hostname") }.All(name => NodeAddress.NormalizeHost(name) == "127.0.0.1"))
        {
            system.Log.Warning("The cluster port of {0} has no TLS, so anyone who reaches it can read and change shared state. Set actor-reactive.cluster.tls-certificate.", self);
        }

        if (cluster.Settings.SeedNodes.IsEmpty && (seeds.Length > 0 || !config.HasPath("akka.management.cluster.bootstrap")))
        {
            // Akka compares addresses as text, so a seed on this host is spelt as this node is.
            cluster.JoinSeedNodes(seeds.Length == 0 ? [self] : seeds.Select(seed => self.WithHost(seed.Host == NodeAddress.NormalizeHost(self.Host!) ? self.Host : seed.Host).WithPort(seed.Port)));
        }
    }

    private static string Setting(string name) => $"actor-reactive.cluster.{name}";

    private static string Text(object value) => value switch
    {
        TimeSpan time => string.Create(CultureInfo.InvariantCulture, $"{(long)time.TotalMilliseconds}ms"),
        bool isOn => isOn ? "on" : "off",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    private void CheckSeeds(IList<string> own)
    {
        var theirs = own.Select(Address.Parse).Select(seed => new NodeAddress(NodeAddress.NormalizeHost(seed.Host ?? "") ?? "", seed.Port ?? 0));
        if (own.Count > 0 && seeds.Length > 0 && !theirs.ToHashSet().SetEquals(seeds))
        {
            throw new ConfigurationException(
                $"The application sets akka.cluster.seed-nodes to {string.Join(", ", own)}, but WithReactiveCluster was given {string.Join(", ", seeds.Select(seed => $"{seed.Host}:{seed.Port}"))}. Remove one of the two.");
        }
    }

    // Akka's own timings suit larger clusters and slower networks. With this frame size no message needs to be split.
    private Config Tuning() => string.Create(CultureInfo.InvariantCulture, $"""
        {Tcp}.maximum-frame-size = {(4 * maxWriteSize) + (128 << 10)}b
        akka.remote.retry-gate-closed-for = 1s
        akka.cluster.gossip-interval = 500ms
        akka.cluster.leader-actions-interval = 500ms
        akka.cluster.retry-unsuccessful-join-after = 5s
        {Pause} = {Text(Standard.HeartbeatPause)}
        {StableAfter} = {Text(Standard.StableAfter)}
        """);
}
