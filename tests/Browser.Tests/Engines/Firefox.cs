using System.Net.WebSockets;
using System.Text.Json;

namespace ActorReactive.Tests.Engines;

/// <summary>Debian's Firefox, over WebDriver BiDi.</summary>
public sealed class Firefox : Engine
{
    private WebSocket _socket;
    private string _context;
    private int _lastId;

    public override async Task InitializeAsync()
    {
        var port = Ports.Free();

        // With no DNS, Firefox reaches loopback only, and so none of its own services.
        await File.WriteAllTextAsync(Path.Combine(Home, "user.js"), """
            user_pref("network.dns.disabled", true);
            user_pref("network.proxy.type", 0);
            user_pref("fission.autostart", false);
            user_pref("dom.ipc.processPrelaunch.enabled", false);
            user_pref("network.websocket.delay-failed-reconnects", false);
            """);
        Launch("firefox-esr", "--headless", "--no-remote", "--profile", Home, "--remote-debugging-port", $"{port}");
        await RetryAsync<WebSocketException>(async () =>
        {
            var socket = new ClientWebSocket { Options = { Proxy = null } };
            _socket = socket;
            await socket.ConnectAsync(new($"ws://127.0.0.1:{port}/session"), default);
        });
        await CallAsync("session.new", new { capabilities = new { } });
        _context = (await CallAsync("browsingContext.create", new { type = "tab" })).GetProperty("context").GetString();
    }

    public override Task DisposeAsync()
    {
        _socket?.Dispose();
        return base.DisposeAsync();
    }

    public override Task GoToAsync(string url) => CallAsync("browsingContext.navigate", new { context = _context, url, wait = "complete" });

    public override async Task<string> EvaluateAsync(string expression)
    {
        var outcome = await CallAsync("script.evaluate", new { expression = $"Promise.resolve({expression}).then(String)", target = new { context = _context }, awaitPromise = true });
        return outcome.TryGetProperty("result", out var result) ? result.GetProperty("value").GetString() : throw Failure(outcome);
    }

    protected override Task PerformAsync(object source) => CallAsync("input.performActions", new { context = _context, actions = new[] { source } });

    // Nothing is subscribed to, so the next message is the answer.
    private async Task<JsonElement> CallAsync(string method, object arguments)
    {
        using var limit = new CancellationTokenSource(Patience);
        await _socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(new { id = ++_lastId, method, @params = arguments }), WebSocketMessageType.Text, true, limit.Token);
        await using var message = WebSocketStream.CreateReadableMessageStream(_socket);
        var answer = await JsonSerializer.DeserializeAsync<JsonElement>(message, cancellationToken: limit.Token);
        return answer.TryGetProperty("result", out var result) ? result : throw Failure(answer);
    }
}
