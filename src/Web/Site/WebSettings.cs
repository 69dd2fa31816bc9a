using ActorReactive.Settings;

namespace ActorReactive.Web.Site;

/// <summary>The <c>actor-reactive.web</c> settings; akka.hocon says what each is for.</summary>
internal sealed class WebSettings(SettingsSection section)
{
    public string[] AllowedOrigins { get; } = section.Text("allowed-origins", "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public int MaxMessageSize { get; } = (int)section.Bytes("max-message-size", 1024 * 1024, max: 256 * 1024 * 1024);

    public long MaxUploadSize { get; } = section.Bytes("max-upload-size", 1L << 30, max: 1L << 50);

    public int MaxEventsPerSecond { get; } = section.Int("max-events-per-second", 500);

    public TimeSpan Heartbeat { get; } = section.Duration("heartbeat", TimeSpan.FromSeconds(20));

    public TimeSpan HandshakeTimeout { get; } = section.Duration("handshake-timeout", TimeSpan.FromSeconds(10));

    public int CompressFrom { get; } = (int)section.Bytes("compress-from", 1024);
}
