using System.IO.Compression;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ActorReactive.Pages.Protocol;
using ActorReactive.Web.Wire;

namespace ActorReactive.Benchmarks;

/// <summary>Speaks to an ActorReactive page as src/Web/Client/session/connection.js and outbox.js do, with the same rules for acknowledging.</summary>
internal sealed partial class ReactiveTab : LoadTab
{
    private const int AcknowledgeEvery = 4;
    private const int AcknowledgeAtOnce = 16;
    private const int AcknowledgeGap = 100;
    private const int AcknowledgeIdle = 2000;

    private readonly FramePatcher _page = new();
    private readonly Queue<(int Sequence, int Seen, string Text)> _outbox = [];
    private readonly ITimer _acknowledgeTimer;
    private readonly ITimer _pulse;
    private readonly string _path;
    private readonly string _token;
    private long _acknowledgeDue = long.MaxValue;
    private long _acknowledgedAt;
    private long _heardAt;
    private int _acknowledged;
    private int _heartbeat;
    private int _lastFrame;
    private int _lastSequence;
    private bool _isWelcomed;

    private ReactiveTab(Site site, string path, string token)
        : base(site)
    {
        (_path, _token) = (path, token);
        _acknowledgeTimer = NewTimer(Acknowledge);
        _pulse = NewTimer(CheckPulse);
    }

    // Environment.TickCount64 moves in steps of several milliseconds.
    private static long Now => TimeProvider.System.GetTimestamp() / (TimeProvider.System.TimestampFrequency / 1000);

    public static async Task<ReactiveTab> OpenAsync(Site site, string path)
    {
        var tab = new ReactiveTab(site, path, TokenIn(await site.Http.GetStringAsync(path)));
        await tab.ReconnectAsync();
        return tab;
    }

    public static string TokenIn(string html) =>
        Token().Match(html) is { Success: true } match ? match.Groups[1].Value : throw new InvalidOperationException("The first response has no token.");

    public static string Hello(string? token, int lastFrame, string path, string? checkpoint) =>
        JsonSerializer.Serialize<object?[]>([(int)MessageCode.Hello, WireFormat.Version, token, lastFrame, path, checkpoint]);

    /// <summary>Opens a socket to the tab's session, and sends again every event that was not acknowledged.</summary>
    public async Task ReconnectAsync()
    {
        await ConnectAsync("/_live/socket", () =>
        {
            _isWelcomed = false;
            Transmit(Hello(_token, _lastFrame, _path, _page.Checkpoint), 0);
        });
        await UntilAsync(() => _isWelcomed && _lastFrame > 0, () => "a welcome and a page");
    }

    protected override void SendClick(Node element)
    {
        var region = element;
        while (region.Tag is not null)
        {
            region = region.Parent!;
        }

        var text = $"[{(int)MessageCode.Event},{_lastFrame},{++_lastSequence},{region.Handle},{element.Handle},\"click\",[0],null]";
        _outbox.Enqueue((_lastSequence, _lastFrame, text));
        if (_isWelcomed)
        {
            Transmit(text, _lastFrame);
        }
    }

    protected override void Receive(ReadOnlyMemory<byte> message, bool isBinary)
    {
        _heardAt = Now;
        using var json = isBinary ? Inflate(message) : JsonDocument.Parse(message);
        var items = json.RootElement;
        if (items.GetArrayLength() == 0)
        {
            return;
        }

        var number = items[0].GetInt32();
        if (number == 0)
        {
            OnWelcome(items);
            return;
        }

        _lastFrame = number == _lastFrame + 1 ? number : throw new InvalidOperationException($"Frame {number} came after frame {_lastFrame}.");
        var isAwaited = _page.Apply(items);
        Root = _page.Root;
        while (_outbox.TryPeek(out var oldest) && oldest.Sequence <= items[1].GetInt32())
        {
            _outbox.Dequeue();
        }

        ScheduleAcknowledgement(isAwaited);
    }

    protected override void StopTimers()
    {
        _acknowledgeTimer.Dispose();
        _pulse.Dispose();
    }

    protected override Task SayGoodbyeAsync(WebSocket socket) => socket.CloseOutputAsync((WebSocketCloseStatus)CloseReason.Goodbye, null, CancellationToken.None);

    [GeneratedRegex("data-token=\"([^\"]+)\"")]
    private static partial Regex Token();

    private static JsonDocument Inflate(ReadOnlyMemory<byte> message)
    {
        using var inflated = new DeflateStream(new MemoryStream(message.ToArray()), CompressionMode.Decompress);
        return JsonDocument.Parse(inflated);
    }

    private static void Set(ITimer timer, long milliseconds) => timer.Change(TimeSpan.FromMilliseconds(milliseconds), Timeout.InfiniteTimeSpan);

    private ITimer NewTimer(Action ring) => TimeProvider.System.CreateTimer(_ => Read(() => { ring(); return true; }), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);

    private void OnWelcome(JsonElement welcome)
    {
        if (welcome[1].GetString() != _token)
        {
            throw new InvalidOperationException("The server has lost this tab's session.");
        }

        (_isWelcomed, _acknowledged, _heartbeat) = (true, 0, welcome[3].GetInt32());
        Set(_pulse, _heartbeat);
        foreach (var (_, seen, text) in _outbox)
        {
            Transmit(text, seen);
        }

        Acknowledge();
    }

    private void ScheduleAcknowledgement(bool isAwaited)
    {
        var (behind, now) = (_lastFrame - _acknowledged, Now);
        var lull = now + (Math.Min(AcknowledgeGap, (now - _acknowledgedAt) / AcknowledgeEvery) / 2);
        var due = isAwaited || behind >= AcknowledgeAtOnce ? now : behind >= AcknowledgeEvery ? Math.Max(_acknowledgedAt + AcknowledgeGap, lull) : now + AcknowledgeIdle;
        if (due <= now)
        {
            Acknowledge();
        }
        else if (due < _acknowledgeDue)
        {
            _acknowledgeDue = due;
            Set(_acknowledgeTimer, due - now);
        }
    }

    private void Acknowledge()
    {
        _acknowledgeTimer.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        _acknowledgeDue = long.MaxValue;
        if (_isWelcomed && _acknowledged < _lastFrame && Transmit($"[{(int)MessageCode.Acknowledge},{_lastFrame}]", _lastFrame))
        {
            _acknowledgedAt = Now;
        }
    }

    private void CheckPulse()
    {
        var left = _heardAt + _heartbeat - Now;
        if (left <= 0 && _isWelcomed && !IsFrozen)
        {
            Transmit($"[{(int)MessageCode.Ping}]", 0);
        }

        Set(_pulse, left <= 0 ? _heartbeat : left);
    }

    private bool Transmit(string text, int seen)
    {
        var isSent = Send(Encoding.UTF8.GetBytes(text), WebSocketMessageType.Text);
        _acknowledged = isSent ? Math.Max(_acknowledged, seen) : _acknowledged;
        return isSent;
    }
}
