using ActorReactive.Settings;

namespace ActorReactive.Features.Users;

/// <summary>The <c>actor-reactive.users</c> settings; akka.hocon says what each is for.</summary>
internal sealed class UserSettings(SettingsSection section)
{
    public TimeSpan RevalidateAfter { get; } = section.Duration("revalidate-after", TimeSpan.FromMinutes(30));

    public int MaxSignOuts { get; } = section.Int("max-sign-outs", 100_000);

    public TimeSpan PresenceInterval { get; } = section.Duration("presence-interval", TimeSpan.FromMilliseconds(100));

    public TimeSpan PresenceGrace { get; } = section.Duration("presence-grace", TimeSpan.FromSeconds(3));

    public long MaxPresenceSize { get; } = section.Bytes("max-presence-size", 4096, max: 64 * 1024);
}
