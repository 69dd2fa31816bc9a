using System.Buffers.Binary;
using System.Net;
using System.Text;
using ActorReactive.Hosting;
using ActorReactive.Pages.Protocol;
using ActorReactive.Tests.Relay;
using ActorReactive.Tests.Users;
using Akka.Actor;

namespace ActorReactive.Tests.Sockets;

public sealed class PollTests : UserTest
{
    private Device _device;
    private string _link;
    private int _seen;

    [Fact]
    public async Task A_record_is_kept_until_a_poll_has_seen_it_and_an_event_that_is_sent_twice_runs_once()
    {
        await OpenAsync();
        await PostAsync("", $"{Act(1)}\n{Act(2)}\n{Act(2)}");
        var before = _seen;
        await HearsAsync("acted 1");
        _seen = before;
        await HearsAsync("acted 1");
        await PostAsync("", Act(3));
        await HearsAsync("acted 3");
        Assert.Equal(3, Actions.Count.Get());
        Assert.Equal(HttpStatusCode.Gone, (await PostAsync("?seen=999")).StatusCode);
    }

    [Theory]
    [InlineData("junk", 0, CloseReason.Violation)]
    [InlineData("[2]", (1 << 20) + 1, CloseReason.TooLarge)]
    internal async Task A_link_has_the_limits_of_a_socket(string message, int length, CloseReason expected)
    {
        await OpenAsync();
        await PostAsync("", message.PadRight(length));
        await HearsAsync($"closed {expected}");
    }

    [Fact]
    public async Task A_sign_out_closes_the_link_and_another_origin_cannot_open_one()
    {
        await OpenAsync();
        await _device.PostAsync("/out");
        await HearsAsync("closed Reload");
        var foreign = await _device.Http.SendAsync(new(HttpMethod.Post, Site.Url + "/_live/poll") { Headers = { { "Origin", "https://other.example" } } });
        Assert.Equal(HttpStatusCode.Forbidden, foreign.StatusCode);
    }

    [Fact]
    public async Task A_link_that_is_not_polled_ends_and_its_page_waits_for_the_next()
    {
        await OpenAsync();
        Time.Advance(TimeSpan.FromSeconds(80));
        Assert.Equal(HttpStatusCode.Gone, (await PostAsync($"?seen={_seen}&hold")).StatusCode);
        Assert.Single(Site.Pages.All());
    }

    [Fact]
    public async Task Polls_do_not_keep_an_idle_user_signed_in()
    {
        await OpenAsync();
        for (var minute = 1; minute < 20; minute++)
        {
            Time.Advance(TimeSpan.FromMinutes(1));
            Assert.False((await PostAsync($"?seen={_seen}")).EnsureSuccessStatusCode().Headers.Contains("Set-Cookie"));
        }

        Time.Advance(TimeSpan.FromMinutes(1));
        await HearsAsync("closed Retry");
    }

    [Fact]
    public async Task A_server_that_stops_waits_for_the_tab_to_fetch_its_last_frame()
    {
        await OpenAsync();
        var stopped = Site.Pages.All().Single().Actor.WatchAsync();
        var stopping = Task.Run(() => Site.DisposeAsync().AsTask());
        await stopped;
        await HearsAsync("closed Restart");
        await PostAsync("?close=1000");
        await stopping;
    }

    [Fact]
    public async Task The_page_the_link_and_each_request_may_be_on_different_nodes()
    {
        var network = Own(new MemoryNetwork());
        var urls = new List<string>();
        foreach (var name in new[] { "a", "b" })
        {
            await StartAsync();
            await network.AddAsync(name, RuntimeParts.Of(Site.Runtime).Nodes);
            urls.Add(Site.Url);
        }

        _device = await SignInAsync("ann");
        var token = await _device.LoadAsync("/private");
        _device.Url = urls[0];
        await JoinAsync(token);
        _device.Url = urls[1];
        await PostAsync("", Act(1));
        await HearsAsync("acted 1");
        await PostAsync("?close=4000");
    }

    private static string Act(int sequence) => $"[5,1,{sequence},{sequence},\"act\",null]";

    private async Task OpenAsync()
    {
        await StartAsync(more: builder => builder.Configuration["ActorReactive:Pages:DrainTimeout"] = "30s");
        _device = await SignInAsync("ann");
        await JoinAsync(await _device.LoadAsync("/private"));
    }

    private async Task JoinAsync(string token)
    {
        _link = (await PostAsync("")).Headers.GetValues("Live-Link").Single();
        Own(new Goodbye(this));
        await PostAsync("", $"[0,1,\"{token}\",0,\"/private\",null,\"{Visitor.Key}\"]");
        await HearsAsync(token);
        await HearsAsync("acted 0");
    }

    private Task<HttpResponseMessage> PostAsync(string query, string body = "") =>
        _device.Http.SendAsync(new(HttpMethod.Post, $"{_device.Url}/_live/{(_link is null ? "poll" : "link")}{query}") { Content = new StringContent(body), Headers = { { "Live-Link", _link ?? "" } } });

    private async Task HearsAsync(string text)
    {
        string message;
        do
        {
            var bytes = await (await PostAsync($"?seen={_seen++}&hold")).EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync();
            var head = BinaryPrimitives.ReadInt32BigEndian(bytes);
            message = (head & 3) == 2 ? $"closed {(CloseReason)(head >> 2)}" : Encoding.UTF8.GetString(bytes, 4, head >> 2);
        }
        while (await Visitor.TryVisitAsync(message, _device.Http, _device.Url) || !message.Contains(text));
    }

    private sealed class Goodbye(PollTests test) : IAsyncDisposable
    {
        public async ValueTask DisposeAsync() => await ((Task)test.PostAsync("?close=4000")).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
