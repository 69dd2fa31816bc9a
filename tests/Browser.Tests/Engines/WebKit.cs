using System.Net.Http.Json;
using System.Text.Json;

namespace ActorReactive.Tests.Engines;

/// <summary>Debian's WebKitGTK, over WebDriver. It has no headless mode, so it runs on a virtual screen.</summary>
public sealed class WebKit : Engine
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = Patience };

    private string _session;

    public override async Task InitializeAsync()
    {
        var port = Ports.Free();
        _session = $"http://127.0.0.1:{port}/session";
        Launch("xvfb-run", "-a", "WebKitWebDriver", $"--port={port}");
        await RetryAsync<HttpRequestException>(() => Http.GetAsync($"http://127.0.0.1:{port}/status"));
        _session += "/" + (await CallAsync("", new { capabilities = new { } })).GetProperty("sessionId").GetString();
    }

    public override Task GoToAsync(string url) => CallAsync("/url", new { url });

    public override async Task<string> EvaluateAsync(string expression) =>
        (await CallAsync("/execute/sync", new { script = $"return Promise.resolve({expression}).then(String)", args = Array.Empty<object>() })).GetString();

    protected override Task PerformAsync(object source) => CallAsync("/actions", new { actions = new[] { source } });

    private async Task<JsonElement> CallAsync(string command, object arguments)
    {
        using var response = await Http.PostAsync(_session + command, new StringContent(JsonSerializer.Serialize(arguments)));
        var answer = await response.Content.ReadFromJsonAsync<JsonElement>();
        return response.IsSuccessStatusCode ? answer.GetProperty("value") : throw Failure(answer);
    }
}
