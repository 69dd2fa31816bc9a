using ActorReactive.Settings;
using Akka.Configuration;
using Microsoft.Extensions.Configuration;

namespace ActorReactive.State.Model;

/// <param name="WriteTimeout">How long a write, or the first load, waits for the owner.</param>
/// <param name="RetryInterval">How soon an unanswered request is sent again.</param>
/// <param name="DatabaseAttempts">Database failures in a row after which the waiting writes fail.</param>
/// <param name="SyncInterval">How often a mirror checks that it has missed nothing.</param>
/// <param name="IdleTimeout">How long an owner with no mirror stays in memory.</param>
/// <param name="SnapshotEvery">The fewest journal rows between two snapshots.</param>
/// <param name="MaxPendingWrites">Unacknowledged writes per name and node.</param>
/// <param name="MaxWriteSize">Bytes of keys and values in one write.</param>
/// <param name="MaxSize">Bytes of keys and values under one name.</param>
internal sealed record StateSettings(
    TimeSpan WriteTimeout,
    TimeSpan RetryInterval,
    int DatabaseAttempts,
    TimeSpan SyncInterval,
    TimeSpan IdleTimeout,
    int SnapshotEvery,
    int MaxPendingWrites,
    long MaxWriteSize,
    long MaxSize)
{
    public static StateSettings Read(Config hocon, IConfiguration? configuration) => SettingsSection.Read("state", hocon, configuration, From);

    public static StateSettings From(SettingsSection section) => new(
        section.Duration("write-timeout", TimeSpan.FromSeconds(30)),
        section.Duration("retry-interval", TimeSpan.FromSeconds(1)),
        section.Int("database-attempts", 3),
        section.Duration("sync-interval", TimeSpan.FromSeconds(5)),
        section.Duration("idle-timeout", TimeSpan.FromMinutes(2)),
        section.Int("snapshot-every", 200),
        section.Int("max-pending-writes", 10_000),
        section.Bytes("max-write-size", 1 << 20, max: 64 << 20),
        section.Bytes("max-size", 64 << 20, max: 512 << 20));
}
