using System.Net;
using System.Net.WebSockets;
using System.Security.Cryptography;
using ActorReactive.Features.Nodes;
using ActorReactive.Hosting;
using ActorReactive.Pages.Protocol;
using ActorReactive.Tests.Users;
using ActorReactive.Web.Endpoints;
using ActorReactive.Web.Site;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Tests.Relay;

/// <summary>Two sites. Pages are loaded from "home", and their sockets and requests then go to "edge".</summary>
public sealed class RelayTests : UserTest
{
    private MemoryNetwork _network;
    private TestSite _home;
    private TestSite _edge;

    [Fact]
    public async Task A_socket_on_another_node_drives_the_page_that_was_loaded_and_a_goodbye_ends_it()
    {
        var (_, tab) = await OpenRelayedAsync("/private");
        await tab.CallAsync("act");
        await tab.HearsAsync("ann as none at /private acted 1");
        await tab.NavigateAsync("/open");
        await tab.HearsAsync("at /open");
        Assert.Empty(_edge.Pages.All());
        var session = Assert.Single(_home.Pages.All());

        await tab.LeaveAsync();
        await Task.Delay(DeviceTab.Patience, session.Tab.Closed).ContinueWith(wait => Assert.True(wait.IsCanceled));
    }

    [Fact]
    public async Task Messages_and_frames_larger_than_a_packet_and_the_window_arrive_whole_and_the_size_limit_holds()
    {
        var (_, tab) = await OpenRelayedAsync("/private");
        var text = Convert.ToHexString(RandomNumberGenerator.GetBytes(450_000));
        await tab.CallAsync("act", text);
        await tab.HearsAsync(text);
        await tab.CallAsync("act", text + text);
        Assert.Equal(CloseReason.TooLarge, await tab.ClosedAsync());
    }

    [Fact]
    public async Task Another_user_another_origin_a_guarded_page_and_junk_are_refused_as_on_one_machine()
    {
        var (device, tab) = await OpenRelayedAsync("/open");
        Assert.Equal(CloseReason.Reload, await (await (await SignInAsync("bob")).ReconnectAsync(tab)).ClosedAsync());
        await Assert.ThrowsAsync<WebSocketException>(() => device.AcceptAsync("http://other.example"));
        await tab.NavigateAsync("/admin");
        await tab.HearsAsync("\"go\",[\"/admin\",\"load\"]");
        await tab.SendRawAsync("junk");
        Assert.Equal(CloseReason.Violation, await tab.ClosedAsync());
    }

    [Fact]
    public async Task A_lost_packet_closes_the_socket_and_the_reconnect_runs_each_event_once_in_order()
    {
        var (device, tab) = await OpenRelayedAsync("/private");
        await tab.HearsAsync("acted 0");
        _network.Loses = packet => packet.Bytes.Length is > 3000 and < 3100;
        await tab.CallAsync("act", new string('x', 3000));
        await tab.CallAsync("act");
        Assert.Equal(CloseReason.Retry, await tab.ClosedAsync());
        Assert.Equal(0, Actions.Count.Get());

        tab.Sequence = 0;
        tab = await (await device.ReconnectAsync(tab)).WelcomedAsync();
        await tab.CallAsync("act");
        await tab.CallAsync("act");
        await tab.HearsAsync("acted 2");
        Assert.Empty(_edge.Pages.All());
    }

    [Theory]
    [InlineData("is cut off", (int)CloseReason.Retry)]
    [InlineData("stops", (int)CloseReason.Restart)]
    public async Task A_tab_gets_a_page_on_its_sockets_node_when_the_other(string fate, int reason)
    {
        var (device, tab) = await OpenRelayedAsync("/private");
        await tab.HearsAsync("acted 0");
        var ending = fate == "stops" ? _home.DisposeAsync().AsTask() : _network.IsolateAsync("home");
        Assert.Equal((CloseReason)reason, await tab.ClosedAsync());
        await ending;
        Assert.StartsWith("edge.", (await (await device.ReconnectAsync(tab)).WelcomedAsync()).Token);
    }

    [Fact]
    public async Task A_node_that_is_itself_cut_off_sends_the_tab_away_and_the_page_is_kept()
    {
        var (device, tab) = await OpenRelayedAsync("/private");
        RuntimeParts.Of(_edge.Runtime).Nodes.IsIsolated = true;
        await _network.IsolateAsync("edge");
        Assert.Equal(CloseReason.Retry, await tab.ClosedAsync());
        Assert.Equal(CloseReason.Retry, await (await device.ReconnectAsync(tab)).ClosedAsync());
        await _network.IsolateAsync(null);
        Assert.Equal(tab.Token, (await (await device.ReconnectAsync(tab)).WelcomedAsync()).Token);
    }

    [Fact]
    public async Task A_page_outlives_the_node_that_relayed_it()
    {
        var (device, tab) = await OpenRelayedAsync("/private");
        await tab.CallAsync("act");
        await tab.HearsAsync("acted 1");
        var stopping = _edge.DisposeAsync().AsTask();
        Assert.Equal(CloseReason.Retry, await tab.ClosedAsync());
        await stopping;

        device.Url = _home.Url;
        tab = await (await device.ReconnectAsync(tab)).WelcomedAsync();
        await tab.CallAsync("act");
        await tab.HearsAsync("acted 2");
    }

    [Fact]
    public async Task A_sign_out_on_one_node_has_closed_tabs_on_the_other_when_it_returns()
    {
        var (device, tab) = await OpenRelayedAsync("/private");
        await device.PostAsync("/out");
        await tab.CallAsync("act");
        Assert.Equal(CloseReason.Reload, await tab.ClosedAsync());
        Assert.Equal(0, Actions.Count.Get());
    }

    [Fact]
    public async Task Presence_and_sign_outs_catch_up_when_a_partition_heals()
    {
        var (_, relayed) = await OpenRelayedAsync("/room/a?name=ann");
        var bob = await SignInAsync("bob");
        var local = await bob.OpenAsync("/room/a?name=bob");
        await relayed.HearsAsync("others: bob.");
        await local.CallAsync("select", "A1");
        await relayed.HearsAsync("others: bobA1.");
        var (cy, room) = (await SignInAsync("cy"), _home.Runtime.Presence<Seat>("/room/a"));
        var signedOut = await cy.OpenAsync("/private");

        await _network.IsolateAsync("home");
        await UntilAsync(() => room.Visitors is [{ Data.Name: "ann" }]);
        await local.CallAsync("select", "B2");
        cy.Url = _home.Url;
        await cy.PostAsync("/out");

        await _network.IsolateAsync(null);
        await UntilAsync(() => room.Visitors.Any(visitor => visitor.Data == new Seat("bob", "B2")));
        Assert.Equal(CloseReason.Reload, await signedOut.ClosedAsync());
    }

    [Fact]
    public async Task A_request_runs_on_the_node_that_its_ticket_names_with_its_user_and_both_bodies()
    {
        var (device, _) = await OpenRelayedAsync("/open");
        var body = RandomNumberGenerator.GetBytes(3_000_000);
        var response = await device.Http.PostAsync($"{_edge.Url}/echo?ticket=home.1", new ByteArrayContent(body));
        Assert.Equal(HttpStatusCode.Accepted, response.StatusCode);
        Assert.Equal(["home. ann"], response.Headers.GetValues("Served-By"));
        Assert.Equal(SHA256.HashData(body), SHA256.HashData(await response.Content.ReadAsByteArrayAsync()));

        Assert.Equal(["edge. ann"], (await device.Http.PostAsync($"{_edge.Url}/echo?ticket=gone.1", null)).Headers.GetValues("Served-By"));
        await Assert.ThrowsAsync<HttpRequestException>(() => device.Http.PostAsync($"{_edge.Url}/echo?ticket=home.1&abort", new ByteArrayContent([1])));
    }

    [Fact]
    public async Task A_writer_waits_for_a_reader_that_is_a_window_behind()
    {
        await OpenRelayedAsync("/open");
        var accepted = new TaskCompletionSource<NodePipe>(TaskCreationOptions.RunContinuationsAsynchronously);
        RuntimeParts.Of(_home.Runtime).Nodes.Listen("slow", pipe =>
        {
            accepted.SetResult(pipe);
            return Task.Delay(Timeout.Infinite, pipe.Closed);
        });
        using var writer = RuntimeParts.Of(_edge.Runtime).Nodes.Open("home", "slow");
        var writing = writer.WriteAsync(new byte[2 * NodePipe.Window]).AsTask();
        await _network.IsolateAsync(null);
        Assert.False(writing.IsCompleted);
        await (await accepted.Task).ReadExactlyAsync(new byte[2 * NodePipe.Window]).AsTask().WaitAsync(DeviceTab.Patience);
        await writing;
    }

    private static async Task EchoAsync(HttpContext context, LiveSite site)
    {
        var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);
        context.Response.StatusCode = StatusCodes.Status202Accepted;
        context.Response.Headers["Served-By"] = $"{site.Nodes.TokenPrefix} {context.User.Identity.Name}";
        await context.Response.Body.WriteAsync(body.ToArray());
        if (context.Request.Query.ContainsKey("abort"))
        {
            context.Abort();
        }
    }

    private async Task<TestSite> AddNodeAsync(string name)
    {
        RequestDelegate echo = null;
        await StartAsync(app =>
        {
            app.MapPage<RoomPage>("/room/{room}");
            app.MapPage<AccountPage>("/admin").RequireAuthorization(policy => policy.RequireRole("admin"));
            app.MapPost("/echo", context => echo(context));
        });
        var server = LiveEndpoints.AddTo(Site.App).Server.Value;
        echo = server.Requests.ToOwner("echo", request => request.Query["ticket"], context => EchoAsync(context, server.Site));
        await _network.AddAsync(name, RuntimeParts.Of(Site.Runtime).Nodes);
        return Site;
    }

    private async Task<(Device, DeviceTab)> OpenRelayedAsync(string path)
    {
        _network = Own(new MemoryNetwork());
        _home = await AddNodeAsync("home");
        var device = await SignInAsync("ann");
        var token = await device.LoadAsync(path);
        _edge = await AddNodeAsync("edge");
        device.Url = _edge.Url;
        var tab = await (await device.ConnectAsync(path, token)).WelcomedAsync();
        Assert.Equal(token, tab.Token);
        return (device, tab);
    }
}
