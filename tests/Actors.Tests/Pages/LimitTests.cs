using ActorReactive.Dom;
using ActorReactive.Pages.Sessions;
using Akka.Actor;
using Akka.Configuration;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class LimitTests : PageTest
{
    [Fact]
    public async Task At_capacity_a_new_page_is_refused_by_name_until_one_closes()
    {
        Settings["MaxPages"] = "1";
        var page = await OpenAsync(Empty);

        Assert.Contains("pages.max-pages)", (await Assert.ThrowsAsync<PageLimitException>(() => OpenSessionAsync(Empty))).Message);
        await page.DisposeAsync();
        Assert.NotNull(await OpenSessionAsync(Empty));
    }

    [Fact]
    public async Task One_clients_pages_do_not_count_against_another()
    {
        Settings["MaxPagesPerClient"] = "1";
        await OpenSessionAsync(Empty, "192.0.2.1");

        Assert.Contains("max-pages-per-client", (await Assert.ThrowsAsync<PageLimitException>(() => OpenSessionAsync(Empty, "192.0.2.1"))).Message);
        Assert.NotNull(await OpenSessionAsync(Empty, "192.0.2.2"));
    }

    [Fact]
    public async Task A_crawlers_pages_push_out_each_other_and_expire_but_leave_connected_ones()
    {
        Settings["MaxUnconnectedPages"] = "2";
        var person = await OpenAsync(Empty);
        PageSession[] crawled = [await OpenSessionAsync(Empty), await OpenSessionAsync(Empty), await OpenSessionAsync(Empty)];

        await Stopped(crawled[0]);
        Assert.Equal([("connected", 1), ("unconnected", 2), ("disconnected", 0)], Registry.Counts());
        await Task.WhenAll(crawled[1..].Select(session => session.Actor.Ask<ActorIdentity>(new Identify(0))));
        Time.Advance(Registry.Settings.ConnectTimeout);
        await Task.WhenAll(crawled.Select(Stopped));

        Assert.Equal([person.Browser.Session], Registry.All());
    }

    [Fact]
    public async Task A_disconnected_page_is_kept_for_three_minutes()
    {
        var page = await DisconnectedAsync();

        Time.Advance(TimeSpan.FromSeconds(179));
        await page.FlushAsync();
        Assert.Single(Registry.All());

        Time.Advance(TimeSpan.FromSeconds(1));
        await Stopped(page.Browser.Session);
        Assert.Empty(Registry.All());
    }

    [Fact]
    public async Task Of_too_many_disconnected_pages_the_oldest_goes()
    {
        Settings["MaxDisconnectedPages"] = "1";
        var (older, newer) = (await DisconnectedAsync(), await DisconnectedAsync());

        await Stopped(older.Browser.Session);

        Assert.Equal([newer.Browser.Session], Registry.All());
    }

    [Fact]
    public async Task A_region_that_renders_itself_ends_at_the_depth_limit()
    {
        static DomContent Endless() => Div(Live.Region(Endless));

        Assert.Equal(500, (await OpenAsync(() => Div(Endless()))).StatusCode);
        await Logs.WaitForAsync("max-tree-depth");
    }

    [Fact]
    public async Task A_tree_over_the_size_limit_is_an_error_until_it_shrinks()
    {
        Settings["MaxTreeSize"] = "1000";
        ReactiveVariable<int> rows = new(1);
        var page = await OpenAsync(() => Ul(Live.Repeat(() => Enumerable.Range(0, rows.Get()), row => Li("x"))));

        rows.Set(2000);
        await page.FlushAsync();
        await Logs.WaitForAsync("max-tree-size");
        Assert.Equal("Something went wrong", page.Text("h1"));

        rows.Set(2);
        await page.FlushAsync();
        Assert.Equal("xx", page.Text("ul"));
    }

    [Theory]
    [InlineData("MaxPages", "lots", "ActorReactive:Pages:MaxPages must be a whole number")]
    [InlineData("ReconnectTimeout", "3", "ActorReactive:Pages:ReconnectTimeout must be a time")]
    [InlineData("MaxCheckpointSize", "-1", "ActorReactive:Pages:MaxCheckpointSize must be a size")]
    [InlineData("MaxPage", "5", "There is no setting ActorReactive:Pages:MaxPage.")]
    public void A_wrong_setting_stops_start_up_and_is_named(string name, string value, string message)
    {
        Settings[name] = value;
        Assert.Contains(message, Assert.Throws<ConfigurationException>(() => Services).Message);
    }

    private static DomElement Empty() => Div();

    private async Task<PageDriver> DisconnectedAsync()
    {
        var page = await OpenAsync(Empty);
        page.Browser.Session.Actor.Tell(new Detach(page.Browser, ForGood: false));
        await page.FlushAsync();
        return page;
    }
}
