using Microsoft.Playwright;

namespace ActorReactive.Tests.Cluster;

/// <summary>A tab that clicks <c>#inc</c> again as soon as the server has finished with its last click, and counts its clicks.</summary>
internal sealed class RacingTab(IPage page)
{
    /// <summary>For every tab of a profile. A reload would lose <c>clicks</c>, so an exact total also shows that none happened.</summary>
    public const string Script = """
        window.race = { clicks: 0, isRunning: false, token: null, checkpointOf: 0 };
        window.WebSocket = class extends WebSocket {
          constructor(url) {
            super(url);
            this.addEventListener('message', ({ data }) => {
              if (typeof data === 'string' && data.startsWith('[0,')) race.token = JSON.parse(data)[1];
              const kept = typeof data === 'string' && data.match(/"keep",\["[^"]+",(\d+)]/);
              if (kept) race.checkpointOf = Number(kept[1]);
            });
          }
        };
        race.isIdle = () => document.querySelector('html[data-live] #inc:not([data-pending])') !== null;
        setInterval(() => {
          if (race.isRunning && race.isIdle()) {
            race.clicks++;
            document.getElementById('inc').click();
          }
        }, 50);
        """;

    public IPage Page => page;

    public Task<int> ClicksAsync() => page.EvaluateAsync<int>("race.clicks");

    public Task<string> TokenAsync() => page.EvaluateAsync<string>("race.token");

    public async Task<bool> IsOnAsync(string prefix) => (await TokenAsync()).StartsWith(prefix, StringComparison.Ordinal);

    public Task RunAsync() => page.EvaluateAsync("race.isRunning = true");

    /// <summary>Stops clicking, and gives whether the tab is connected with no click outstanding.</summary>
    public Task<bool> RestAsync() => page.EvaluateAsync<bool>("(race.isRunning = false, race.isIdle())");
}
