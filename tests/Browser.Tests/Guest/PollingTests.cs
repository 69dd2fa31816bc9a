using ActorReactive.Tests.Client;
using ActorReactive.Tests.Cluster;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Guest;

public sealed class PollingTests : ClientTest
{
    private readonly ReactiveVariable<int> _everyone = new(0);
    private readonly ReactiveVariable<string> _text = new("");

    [Fact]
    public async Task More_tabs_than_connections_are_live_behind_a_proxy_that_buffers_and_refuses_upgrades()
    {
        await StartAsync(app => app.MapPage<ScenePage>("/"), _ => Div(
            P($"{_everyone.Get()}"), Button("+").OnClick(() => _everyone.Update(n => n + 1)), Input().Value(_text.Get(), text => _text.Set(text.ToUpperInvariant())), Pre(_text.Get().PadRight(5000))));
        var url = await BehindNginxAsync();
        List<IPage> tabs = [];
        for (var i = 1; i <= 8; i++)
        {
            tabs.Add(await OpenAsync(url));
            await tabs[^1].ClickAsync("button");
        }

        await Task.WhenAll(tabs.Select(tab => tab.Expect("p").ToHaveTextAsync("8")));
        await tabs[0].Locator("input").PressSequentiallyAsync("typed fast");
        await Task.WhenAll(tabs.Select(tab => tab.Expect("input").ToHaveValueAsync("TYPED FAST")));
        Assert.Equal(8, Site.Pages.All().Length);

        await tabs[1].GotoAsync("about:blank");
        await EventuallyAsync(() => Assert.Equal(7, Site.Pages.All().Length));
    }

    [Fact]
    public async Task A_tab_that_polls_follows_links_and_runs_each_click_once_across_cuts_and_a_restart()
    {
        await StartAsync(app => app.MapPage<CountPage>("/{name}"));
        var tab = await OpenAsync(await BehindNginxAsync() + "/one");
        await tab.ClickAsync("a");
        await tab.Expect("p").ToHaveTextAsync("/two 0");
        for (var i = 1; i <= 12; i++)
        {
            await tab.ClickAsync("#inc");
            if (i % 4 == 0)
            {
                Wire.Cut();
            }
        }

        await tab.Expect("p").ToHaveTextAsync("/two 12");
        await tab.WaitLiveAsync();
        await RoundTripAsync(tab);

        // The restart comes before the next periodic checkpoint, so only the last frame has this click.
        await tab.ClickAsync("#inc");
        await Site.DisposeAsync();
        await StartAsync(app => app.MapPage<CountPage>("/{name}"));
        await tab.ClickAsync("#inc");
        await tab.Expect("p").ToHaveTextAsync("/two 14");
    }

    [Fact]
    public async Task A_tab_with_a_socket_never_loads_the_fallback_even_after_the_server_was_down()
    {
        var requests = new List<string>();
        Profile.Request += (_, request) => requests.Add(request.Url);
        var tab = await ShowAsync(() => P());
        await DisconnectAsync(tab);
        await tab.Expect("#live-notice").ToBeVisibleAsync();
        await ConnectAsync(tab);
        Assert.Contains(requests, url => url.Contains("client.js"));
        Assert.DoesNotContain(requests, url => url.Contains("poll"));
    }

    private async Task<string> BehindNginxAsync()
    {
        var nginx = Own(Nginx.With($$"""
            server {
                listen 80;
                location / {
                    if ($http_upgrade) { return 403; }
                    proxy_pass {{Wire.Url}};
                    proxy_set_header Host $http_host;
                    proxy_buffering on;
                    proxy_request_buffering on;
                }
            }
            """));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        await EventuallyAsync(async () => Assert.Null(await Record.ExceptionAsync(() => http.GetStringAsync(nginx.Url + "/_live/client.js"))));
        return nginx.Url;
    }
}
