using ActorReactive.Settings;
using Akka.Configuration;
using Microsoft.Extensions.Configuration;

namespace ActorReactive.Lifetime;

/// <param name="Timeout">How long a holder that agreed to stop may take to let go.</param>
/// <param name="HandshakeTimeout">How long the other end of a connection may take to identify itself.</param>
/// <param name="MaxConnections">Connections that the holder keeps open at once.</param>
internal sealed record LockSettings(TimeSpan Timeout, TimeSpan HandshakeTimeout, int MaxConnections)
{
    public static LockSettings Read(Config hocon, IConfiguration? configuration) =>
        SettingsSection.Read("lock", hocon, configuration, From);

    public static LockSettings From(SettingsSection section) => new(
        section.Duration("timeout", TimeSpan.FromSeconds(45)),
        section.Duration("handshake-timeout", TimeSpan.FromSeconds(10)),
        section.Int("max-connections", 64));
}
