using ActorReactive.Dom;
using ActorReactive.Features.Presence;
using ActorReactive.Hosting;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Users;

public sealed class PresenceTests : UserTest
{
    [Fact]
    public async Task Tabs_are_listed_in_the_order_they_connect_and_a_crawler_is_not()
    {
        await StartRoomsAsync();
        await Anonymous().LoadAsync("/room/a?name=crawler");
        var ann = await Anonymous().OpenAsync("/room/a?name=ann");
        await ann.HearsAsync("1 here, others: .");
        var bob = await Anonymous().OpenAsync("/room/a?name=bob");
        await ann.HearsAsync("2 here, others: bob.");
        await bob.HearsAsync("2 here, others: ann.");
        Assert.Equal(["ann", "bob"], Names("/room/a"));

        await bob.LeaveAsync();
        await ann.HearsAsync("1 here, others: .");
    }

    [Fact]
    public async Task A_change_of_data_reaches_the_others_keeps_the_order_and_does_not_wake_a_reader_of_the_count()
    {
        await StartRoomsAsync();
        var ann = await Anonymous().OpenAsync("/room/a?name=ann");
        await ann.HearsAsync("1 here");
        var bob = await Anonymous().OpenAsync("/room/a?name=bob");
        await bob.HearsAsync("2 here");
        var runs = 0;
        using var counter = Site.Runtime.Autorun(() => runs += Math.Sign(Room("/room/a").Count));
        await Site.Runtime.AfterFlushAsync();

        await ann.CallAsync("select", "B2");
        await bob.HearsAsync("others: annB2.");
        await Site.Runtime.AfterFlushAsync();
        Assert.Equal(["ann", "bob"], Names("/room/a"));
        Assert.Equal(1, runs);
    }

    [Fact]
    public async Task A_visit_follows_the_path_and_ends_with_the_page()
    {
        await StartRoomsAsync();
        var tab = await Anonymous().OpenAsync("/room/a?name=ann");
        await UntilAsync(() => Room("/room/a").Count == 1);
        await tab.NavigateAsync("/room/b");
        await tab.HearsAsync("\"arrive\"");
        await UntilAsync(() => Room("/room/a").Count == 0 && Room("/room/b").Count == 1);
        await tab.NavigateAsync("/open");
        await tab.HearsAsync("\"arrive\"");
        await UntilAsync(() => Room("/room/b").Count == 0);
        await tab.NavigateAsync("/room/c?name=ann");
        await tab.HearsAsync("\"arrive\"");
        await UntilAsync(() => Room("/room/c").Count == 1);
        await tab.CallAsync("leave");
        await UntilAsync(() => Room("/room/c").Count == 0);
        Assert.Empty(RuntimeParts.Of(Site.Runtime).Presence.Snapshot());
    }

    [Fact]
    public async Task A_lost_connection_leaves_after_the_grace_and_comes_back_with_its_data()
    {
        await StartRoomsAsync();
        var device = Anonymous();
        var tab = await device.OpenAsync("/room/a?name=ann");
        await tab.CallAsync("select", "C3");
        await tab.HearsAsync("\"C3\"");
        await DropAsync(tab);
        Time.Advance(TimeSpan.FromSeconds(2));
        tab = await (await device.ReconnectAsync(tab)).WelcomedAsync();
        Time.Advance(TimeSpan.FromSeconds(2));
        await tab.CallAsync("select", "D4");
        await UntilAsync(() => Room("/room/a").Visitors is [{ Data.Cell: "D4" }]);

        await DropAsync(tab);
        Time.Advance(TimeSpan.FromSeconds(3));
        await UntilAsync(() => Room("/room/a").Count == 0);
        await (await device.ReconnectAsync(tab)).WelcomedAsync();
        await UntilAsync(() => Room("/room/a").Visitors is [{ Data.Cell: "D4" }]);
    }

    [Fact]
    public async Task Data_that_is_too_large_is_refused_by_name_and_the_old_data_stays()
    {
        await StartRoomsAsync();
        var tab = await Anonymous().OpenAsync("/room/a?name=ann");
        await tab.CallAsync("select", new string('x', 5000));
        await Site.Logs.WaitForAsync("actor-reactive.users.max-presence-size");
        await UntilAsync(() => Room("/room/a").Visitors is [{ Data.Cell: "" }]);
        Assert.Throws<ArgumentException>(() => RuntimeParts.Of(Site.Runtime).Presence.Encode<IComparable>("unreadable"));
    }

    [Fact]
    public async Task Joining_from_a_render_is_an_error_that_says_where_to_join()
    {
        await StartAsync(app => app.MapPage<JoinsInRender>("/wrong"));
        await Anonymous().GetAsync("/wrong");
        await Site.Logs.WaitForAsync("Call it from a constructor, WillMount or a handler");
    }

    [Fact]
    public async Task A_crowd_that_arrives_and_moves_at_once_costs_a_reader_few_runs()
    {
        await StartRoomsAsync();
        var (table, room) = (RuntimeParts.Of(Site.Runtime).Presence, Room("crowd"));
        var runs = 0;
        using var reader = Site.Runtime.Autorun(() => runs += Math.Sign(room.Visitors.Count));
        var clock = System.Diagnostics.Stopwatch.StartNew();
        for (var change = 0; change < 20_000; change++)
        {
            table.Put($"{change % 500}", new($"{change % 500}", room.Key, change % 500, table.Encode(new Seat("", $"{change}"))));
        }

        await UntilAsync(() => room.Visitors.Count == 500 && room.Visitors[^1].Data.Cell == "19999");
        await Site.Runtime.AfterFlushAsync();
        Assert.InRange(runs, 1, 2 + (int)(clock.Elapsed / table.Settings.PresenceInterval));
    }

    private Task StartRoomsAsync() => StartAsync(app => app.MapPage<RoomPage>("/room/{room}"));

    private Presence<Seat> Room(string topic) => Site.Runtime.Presence<Seat>(topic);

    private IEnumerable<string> Names(string topic) => Room(topic).Visitors.Select(visitor => visitor.Data.Name);

    private async Task DropAsync(DeviceTab tab)
    {
        var (session, listening, noticed) = (Site.Pages.Find(tab.Token), new TaskCompletionSource(), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        session.Context.Invoke(() =>
        {
            session.ConnectionChanged += () => noticed.TrySetResult();
            Task.Run(listening.SetResult);
        });
        await listening.Task;
        tab.Drop();
        await noticed.Task.WaitAsync(DeviceTab.Patience);
    }

    private sealed class JoinsInRender : Page
    {
        protected override DomElement Document() => Div(Tab.Join("topic", 1).Id);
    }
}
