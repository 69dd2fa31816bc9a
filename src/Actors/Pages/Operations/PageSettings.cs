using ActorReactive.Settings;

namespace ActorReactive.Pages.Operations;

/// <summary>The <c>actor-reactive.pages</c> settings; akka.hocon says what each is for.</summary>
internal sealed class PageSettings(SettingsSection section)
{
    public int MaxPages { get; } = section.Int("max-pages", 100_000);

    public int MaxPagesPerClient { get; } = section.Int("max-pages-per-client", 2_000);

    public int MaxUnconnectedPages { get; } = section.Int("max-unconnected-pages", 10_000);

    public TimeSpan ConnectTimeout { get; } = section.Duration("connect-timeout", TimeSpan.FromSeconds(30));

    public int MaxDisconnectedPages { get; } = section.Int("max-disconnected-pages", 20_000);

    public TimeSpan ReconnectTimeout { get; } = section.Duration("reconnect-timeout", TimeSpan.FromMinutes(3));

    public TimeSpan FirstResponseDeadline { get; } = section.Duration("first-response-deadline", TimeSpan.FromSeconds(2));

    public int MaxTreeDepth { get; } = section.Int("max-tree-depth", 256, min: 8, max: 400);

    public int MaxTreeSize { get; } = section.Int("max-tree-size", 10_000_000, min: 100);

    public TimeSpan RowsRestAfter { get; } = section.Duration("rows-rest-after", TimeSpan.FromSeconds(5));

    public int MaxRunningHandlers { get; } = section.Int("max-running-handlers", 1_000);

    public TimeSpan SlowHandlerWarning { get; } = section.Duration("slow-handler-warning", TimeSpan.FromSeconds(10));

    public TimeSpan CallTimeout { get; } = section.Duration("call-timeout", TimeSpan.FromSeconds(30));

    public TimeSpan RestartBackoff { get; } = section.Duration("restart-backoff", TimeSpan.FromMilliseconds(100));

    public int MaxRestarts { get; } = section.Int("max-restarts", 6, min: 0, max: 16);

    public TimeSpan CheckpointInterval { get; } = section.Duration("checkpoint-interval", TimeSpan.FromMilliseconds(500));

    public TimeSpan CheckpointLifetime { get; } = section.Duration("checkpoint-lifetime", TimeSpan.FromHours(24));

    public long MaxCheckpointSize { get; } = section.Bytes("max-checkpoint-size", 256 * 1024);

    public TimeSpan DrainTimeout { get; } = section.Duration("drain-timeout", TimeSpan.FromSeconds(5));

    public TimeSpan TransferDrainTimeout { get; } = section.Duration("transfer-drain-timeout", TimeSpan.FromSeconds(15));
}
