using System.Net;
using ActorReactive.Settings;
using Akka.Configuration;
using Microsoft.Extensions.Configuration;

namespace ActorReactive.State.Clustering;

/// <param name="Host">The address at which other nodes reach this one.</param>
/// <param name="BindHost">The address to listen on, if it is not <paramref name="Host"/>.</param>
/// <param name="PublicPort">The port at which other nodes reach this one, if it is not the one it listens on.</param>
/// <param name="MinMembers">Nodes that must have joined before a new cluster starts work.</param>
/// <param name="HeartbeatPause">Silence after which a node is suspected.</param>
/// <param name="StableAfter">How long a partition may last before the minority is shut down.</param>
/// <param name="TlsCertificate">This node's PEM certificate. Empty for no TLS.</param>
/// <param name="TlsKey">Its PEM private key, if that is not in the same file.</param>
/// <param name="TlsAuthority">The PEM certificates of the authorities that may sign a node's certificate.</param>
internal sealed record ClusterNodeSettings(
    string Host,
    string BindHost,
    int PublicPort,
    int MinMembers,
    TimeSpan HeartbeatPause,
    TimeSpan StableAfter,
    string TlsCertificate,
    string TlsKey,
    string TlsAuthority)
{
    public static ClusterNodeSettings Read(Config hocon, IConfiguration? configuration) => SettingsSection.Read("cluster", hocon, configuration, From);

    public static ClusterNodeSettings From(SettingsSection section) => new(
        section.Text("host", "127.0.0.1"),
        section.Text("bind-host", ""),
        section.Int("public-port", 0, min: 0, max: IPEndPoint.MaxPort),
        section.Int("min-members", 1),
        section.Duration("heartbeat-pause", TimeSpan.FromSeconds(3)),
        section.Duration("stable-after", TimeSpan.FromSeconds(7)),
        section.Text("tls-certificate", ""),
        section.Text("tls-key", ""),
        section.Text("tls-authority", ""));
}
