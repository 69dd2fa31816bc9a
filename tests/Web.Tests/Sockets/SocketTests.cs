using System.Net;
using System.Net.WebSockets;
using System.Text.RegularExpressions;
using ActorReactive.Dom;
using ActorReactive.Pages.Protocol;
using Akka.Actor;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Sockets;

public sealed class SocketTests : IAsyncLifetime, IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly FakeTimeProvider _time = new();
    private TestSite _site;

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _site.DisposeAsync().AsTask();

    public void Dispose() => _http.Dispose();

    [Fact]
    public async Task The_first_response_is_complete_uncacheable_html_and_the_socket_joins_the_same_page()
    {
        await StartAsync();
        var response = await RawSocket.Http.GetAsync(_site.Url);
        var html = await response.Content.ReadAsStringAsync();
        var token = Regex.Match(html, "data-token=\"([^\"]+)\"").Groups[1].Value;

        Assert.StartsWith("<!DOCTYPE html><html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\"", html);
        Assert.Contains("<body><button>0</button></body>", html);
        Assert.True(response.Headers.CacheControl.NoStore);
        Assert.Matches("^[A-Za-z0-9_-]{32}$", token);
        using var tab = await RawSocket.ConnectAsync(_site);
        Assert.Equal(token, await tab.JoinAsync(token));
        Assert.Single(_site.Pages.All());
    }

    [Fact]
    public async Task A_client_with_the_cookie_and_no_key_joins_and_rejoins_its_page()
    {
        await StartAsync();
        var token = Regex.Match(await RawSocket.Http.GetStringAsync(_site.Url), "data-token=\"([^\"]+)\"").Groups[1].Value;
        for (var sequence = 1; sequence <= 2; sequence++)
        {
            using var tab = await RawSocket.ConnectAsync(_site);
            await tab.SendAsync($"[0,1,\"{token}\",{2 * (sequence - 1)},\"/\",null]");
            Assert.StartsWith($"[0,\"{token}\"", await tab.ReceiveAsync());
            _ = sequence == 1 ? await tab.ReceiveAsync() : null;
            await tab.SendAsync(Click(sequence));
            Assert.EndsWith($"\"{sequence}\"]", await tab.ReceiveAsync());
        }
    }

    [Theory]
    [InlineData(1, "[1,0,8,1,[-1,[-2,[[")]
    [InlineData(2, "[1,0,8,1,[-1,[\"1\",[[")]
    public async Task A_tab_gets_region_ids_in_the_form_that_its_version_reads(int version, string start)
    {
        await StartAsync();
        using var tab = await RawSocket.ConnectAsync(_site);
        await tab.SendAsync($"[0,{version},null,0,\"/\",null,\"{Visitor.Key}\"]");
        await tab.ReceiveAsync();

        Assert.StartsWith(start, await tab.ReceiveAsync());
    }

    [Fact]
    public async Task The_client_script_is_served_compressed_and_cached_only_under_its_own_hash()
    {
        await StartAsync();
        var address = Regex.Match(await _http.GetStringAsync(_site.Url), "src=\"([^\"]+)\"").Groups[1].Value;
        _http.DefaultRequestHeaders.AcceptEncoding.ParseAdd("gzip, br");

        var (right, wrong) = (await _http.GetAsync(_site.Url + address), await _http.GetAsync(_site.Url + address + "x"));

        Assert.Equal(["br"], right.Content.Headers.ContentEncoding);
        Assert.Equal((TimeSpan.FromDays(365), true), (right.Headers.CacheControl.MaxAge, wrong.Headers.CacheControl.NoCache));
    }

    [Theory]
    [InlineData("https://other.example")]
    [InlineData("http://127.0.0.1:1")]
    [InlineData("null")]
    public async Task A_socket_from_another_origin_is_refused_unless_that_is_listed(string origin)
    {
        await StartAsync(("Web:AllowedOrigins", "https://friend.example"));

        Assert.Contains("403", (await Assert.ThrowsAsync<WebSocketException>(() => RawSocket.ConnectAsync(_site, origin))).Message);
        await _site.Logs.WaitForAsync("allowed-origins");
        (await RawSocket.ConnectAsync(_site, "https://friend.example")).Dispose();
    }

    [Fact]
    public async Task A_click_costs_a_frame_of_a_few_bytes_which_a_reconnect_gets_again_without_running_it_again()
    {
        await StartAsync();
        var (tab, token) = await OpenAsync();
        await tab.SendAsync(Click(1));
        Assert.Equal("[2,1,1,2,2,0,2,1,2,0,5,0,\"1\"]", await tab.ReceiveAsync());
        tab.Dispose();

        using var again = await RawSocket.ConnectAsync(_site);
        Assert.Equal(token, await again.JoinAsync(token, lastFrame: 1));
        await again.SendAsync(Click(1));
        await again.SendAsync(Click(2));

        Assert.EndsWith("\"1\"]", await again.ReceiveAsync());
        Assert.Equal("[3,2,1,2,2,0,2,1,2,0,5,0,\"2\"]", await again.ReceiveAsync());
    }

    [Theory]
    [InlineData("not json", CloseReason.Violation)]
    [InlineData("[99]", CloseReason.Violation)]
    [InlineData("[0,1,null,0,\"/\",null]", CloseReason.Violation)]
    [InlineData("[1,500]", CloseReason.Violation)]
    [InlineData("[3,1,7,2,1,\"click\",[0],null]", CloseReason.Violation)]
    [InlineData("[3,1,1,2,1,\"click\",[0],{\"value\":\"\\ud800\"}]", CloseReason.Violation)]
    [InlineData("[4,1,1,\"//other.example\",\"push\"]", CloseReason.Violation)]
    [InlineData("[0,3]", CloseReason.Reload)]
    internal async Task Junk_closes_its_own_socket_and_no_other(string junk, CloseReason expected)
    {
        await StartAsync();
        using var bad = (await OpenAsync()).Tab;
        using var good = (await OpenAsync()).Tab;

        await bad.SendAsync(junk);
        await good.SendAsync(Click(1));

        Assert.Equal(expected, (await bad.ClosedAsync()).Item1);
        Assert.EndsWith("\"1\"]", await good.ReceiveAsync());
    }

    [Fact]
    public async Task A_message_of_one_megabyte_is_taken_and_a_larger_one_is_refused_by_name()
    {
        await StartAsync();
        using var tab = (await OpenAsync()).Tab;

        await tab.SendAsync(Click(1).PadRight(1024 * 1024));
        Assert.EndsWith("\"1\"]", await tab.ReceiveAsync());
        await tab.SendAsync(Click(2).PadRight((1024 * 1024) + 1));

        Assert.Equal((CloseReason.TooLarge, "A message is larger than actor-reactive.web.max-message-size."), await tab.ClosedAsync());
    }

    [Fact]
    public async Task A_fast_sender_is_slowed_to_the_rate_and_loses_nothing()
    {
        await StartAsync(("Web:MaxEventsPerSecond", "4"));
        using var tab = (await OpenAsync()).Tab;
        var start = _time.GetTimestamp();
        for (var i = 1; i <= 27; i++)
        {
            await tab.SendAsync(Click(i));
        }

        for (var i = 1; i <= 27; i++)
        {
            var frame = tab.ReceiveAsync();
            while (i > 7 && await Task.WhenAny(frame, Task.Run(() => _time.Advance(TimeSpan.FromMilliseconds(1)))) != frame)
            {
            }

            Assert.EndsWith($"\"{i}\"]", await frame);
        }

        // With the hello that makes 28 messages: a burst of 8, then 20 at 4 a second.
        Assert.True(_time.GetElapsedTime(start) >= TimeSpan.FromSeconds(5));
    }

    [Fact]
    public async Task A_socket_that_says_nothing_is_cut_at_the_handshake_timeout()
    {
        await StartAsync();
        using var tab = await RawSocket.ConnectAsync(_site);
        await tab.SendAsync("[2]");
        Assert.Equal("[]", await tab.ReceiveAsync());

        _time.Advance(TimeSpan.FromSeconds(10));

        await Assert.ThrowsAsync<WebSocketException>(tab.ReceiveAsync);
    }

    [Fact]
    public async Task At_capacity_a_visitor_gets_503_with_retry_after_and_a_connected_user_carries_on()
    {
        await StartAsync(("Pages:MaxPages", "1"));
        using var tab = (await OpenAsync()).Tab;

        var response = await _http.GetAsync(_site.Url);
        using var late = await RawSocket.ConnectAsync(_site);
        await late.SendAsync($"[0,1,null,0,\"/\",null,\"{Visitor.Key}\"]");
        await tab.SendAsync(Click(1));

        Assert.Equal((HttpStatusCode.ServiceUnavailable, TimeSpan.FromSeconds(5)), (response.StatusCode, response.Headers.RetryAfter.Delta));
        Assert.Contains("max-pages", await response.Content.ReadAsStringAsync());
        Assert.Equal(CloseReason.Retry, (await late.ClosedAsync()).Item1);
        Assert.EndsWith("\"1\"]", await tab.ReceiveAsync());
    }

    [Fact]
    public async Task A_goodbye_ends_the_session_at_once()
    {
        await StartAsync();
        using var tab = (await OpenAsync()).Tab;
        var stopped = _site.Pages.All().Single().Actor.WatchAsync();

        await tab.Socket.CloseAsync((WebSocketCloseStatus)CloseReason.Goodbye, null, default);

        await stopped.WaitAsync(TimeSpan.FromSeconds(20));
        Assert.Empty(_site.Pages.All());
    }

    [Fact]
    public async Task Five_thousand_tabs_that_reconnect_at_once_each_find_their_own_page()
    {
        await StartAsync();
        var tabs = new (RawSocket Tab, string Token)[5000];
        await Parallel.ForAsync(0, tabs.Length, new ParallelOptions { MaxDegreeOfParallelism = 32 }, async (i, _) =>
        {
            tabs[i] = await OpenAsync();
            await tabs[i].Tab.SendAsync(Click(1));
            await tabs[i].Tab.ReceiveAsync();
        });
        Array.ForEach(tabs, tab => tab.Tab.Dispose());

        var answers = await Task.WhenAll(tabs.Select(async old =>
        {
            using var tab = await ReconnectAsync();
            var isSame = await tab.JoinAsync(old.Token, lastFrame: 2) == old.Token;
            await tab.SendAsync(Click(1));
            await tab.SendAsync(Click(2));
            return (isSame, await tab.ReceiveAsync());
        }));

        Assert.Equal([(true, "[3,2,1,2,2,0,2,1,2,0,5,0,\"2\"]")], answers.Distinct());
        Assert.Equal(5000, _site.Pages.All().Length);
    }

    private static string Click(int sequence) => $"[3,1,{sequence},2,1,\"click\",[0],null]";

    // The kernel resets what overflows its listen queue, and a browser's client then tries again too.
    private async Task<RawSocket> ReconnectAsync()
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return await RawSocket.ConnectAsync(_site);
            }
            catch (WebSocketException error) when (attempt < 5 && error.InnerException is HttpRequestException)
            {
            }
        }
    }

    private async Task StartAsync(params (string Key, string Value)[] settings) => _site = await TestSite.StartAsync(
        app => app.MapPage<Counter>("/"),
        builder =>
        {
            builder.Services.AddSingleton<TimeProvider>(_time);
            builder.Configuration["Logging:LogLevel:Microsoft"] = "Warning";
            Array.ForEach(settings, setting => builder.Configuration[$"ActorReactive:{setting.Key}"] = setting.Value);
        });

    private async Task<(RawSocket Tab, string Token)> OpenAsync()
    {
        var tab = await RawSocket.ConnectAsync(_site);
        var token = await tab.JoinAsync();
        await tab.ReceiveAsync();
        return (tab, token);
    }

    private sealed class Counter : Page
    {
        private readonly ReactiveVariable<int> _count = new(0);

        protected override DomElement Document() => Button($"{_count.Get()}").OnClick(() => _count.Update(n => n + 1));
    }
}
