using System.Globalization;
using ActorReactive.Dom;
using ActorReactive.Hosting.Testing;
using ActorReactive.Pages.Regions;
using ActorReactive.Pages.Sessions;
using Akka.Actor;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

/// <summary>Rows that nothing uses are packed, and no user or programmer can tell.</summary>
public sealed class RestingRowTests : PageTest
{
    private readonly ReactiveList<int> _list = new(Enumerable.Range(0, 300));
    private readonly List<string> _clicks = [];
    private int _renders;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Between_random_edits_clicks_and_rests_each_row_keeps_its_place_its_region_and_its_handler(int seed)
    {
        var (random, next, isReady) = (new Random(seed), 1000, new ReactiveVariable<bool>(true));
        var page = await OpenAsync(() => Div(Ul(Live.Repeat(_list, n => Row(n).Title(Live.UniqueId("row")), key: n => n)), Live.Region(() => Blocked(!isReady.Get()))));
        Dictionary<string, string> ids = [];
        var stepsWithRestingRows = 0;
        for (var step = 0; step < 150; step++)
        {
            isReady.Set(random.Next(25) > 0);
            ReactiveScope.Batch(() => Enumerable.Range(0, random.Next(1, 4)).ToList().ForEach(_ => RandomEdits.Apply(random, _list, () => next++)));
            await SweepAsync(page, random.Next(4));
            if (isReady.Get())
            {
                stepsWithRestingRows += await AwakeAsync(page) < _list.Count ? 1 : 0;
                var clicked = _list[random.Next(_list.Count)];
                await page.ClickAsync($"#row{clicked}");
                Assert.Equal($"{clicked}", _clicks[^1]);
                Assert.Equal(string.Concat(_list.Select(n => $"{n} ")), page.Text("ul"));
                Assert.All(page.FindAll("li"), row => Assert.Equal(ids.GetValueOrDefault(row.Text(), row.Attribute("title")), ids[row.Text()] = row.Attribute("title")));
            }
        }

        Assert.InRange(stepsWithRestingRows, 75, 150);
    }

    [Fact]
    public async Task Rows_rest_after_a_whole_period_and_a_click_wakes_a_few_without_a_render()
    {
        var page = await OpenListAsync();
        await SweepAsync(page, 1);
        Assert.Equal(300, await AwakeAsync(page));
        await SweepAsync(page, 1);
        Assert.Equal(0, await AwakeAsync(page));
        Assert.False(await LookAsync(page.Browser.Session, tree => tree.Rest.WantsSweep));

        await page.ClickAsync("#row150");

        Assert.Equal(("150", 300), (Assert.Single(_clicks), _renders));
        Assert.InRange(await AwakeAsync(page), 1, 128);
    }

    [Fact]
    public async Task A_list_longer_than_one_turn_packs_rests_whole()
    {
        _list.AddRange(Enumerable.Range(300, 4000));
        var page = await OpenListAsync();
        await SweepAsync(page, 2);
        await page.FlushAsync();

        Assert.Equal(0, await AwakeAsync(page));
    }

    [Fact]
    public async Task Pages_that_share_rows_each_keep_their_own_handlers()
    {
        var (ann, bob) = (await OpenForAsync("Ann"), await OpenForAsync("Bob"));
        await SweepAsync(ann, 2, bob);
        await ann.ClickAsync("#row5");
        await bob.ClickAsync("#row5");

        Assert.Equal(["Ann 5", "Bob 5"], _clicks);
        Assert.Same((await TextsAsync(ann))[5], (await TextsAsync(bob))[5]);

        Task<PageDriver> OpenForAsync(string user) => OpenAsync(() => Ul(Live.Repeat(_list, n => Li($"{n} ").Id($"row{n}").OnClick(() => _clicks.Add($"{user} {n}")))));
    }

    [Fact]
    public async Task Pages_hold_one_copy_of_the_same_rows_however_each_came_to_them()
    {
        var early = await OpenListAsync();
        foreach (var edit in new Action[] { () => _list.RemoveAll(n => n is > 90 and < 140), () => _list.Add(-1), () => _list.Insert(7, -2), () => _list.Add(-3) })
        {
            await SweepAsync(early, 2);
            edit();
        }

        var late = await OpenListAsync();
        await SweepAsync(early, 2, late);
        var (first, second) = (await TextsAsync(early), await TextsAsync(late));

        Assert.Equal(_list.Count, first.Length);
        Assert.All(first.Zip(second), pair => Assert.Same(pair.First, pair.Second));
    }

    [Fact]
    public async Task While_many_pages_wait_for_a_socket_the_rows_of_a_new_one_rest_at_once_and_it_can_still_go_live()
    {
        Assert.Equal(300, await AwakeAfterFirstResponseAsync());
        while (!Registry.IsBeingCrawled)
        {
            await RespondAsync(() => P());
        }

        Assert.Equal(0, await AwakeAfterFirstResponseAsync());
        var page = await OpenListAsync();
        await page.ClickAsync("#row299");
        Assert.Equal(["299"], _clicks);

        async Task<int> AwakeAfterFirstResponseAsync() => await LookAsync(await RespondAsync(() => Ul(Live.Repeat(_list, Row))), Awake);

        async Task<PageSession> RespondAsync(Func<DomElement> document)
        {
            var session = await OpenSessionAsync(document);
            await Soon(session.Actor.Ask<FirstResponse>(new RenderFirstResponse(_ => null)));
            return session;
        }
    }

    [Fact]
    public async Task Every_kind_of_delegate_is_called_as_it_was_made()
    {
        var (child, counter) = (new Child(_clicks), new Counter(_clicks));
        Action both = () => _clicks.Add("one");
        both += () => _clicks.Add("two");
        Action[] handlers = [both, child.Say, child.BaseSay(), counter.Say, _clicks.Mark, Generic<string>, new Generics<string>(_clicks).Say, new(both)];
        var page = await OpenAsync(() => Ul(Live.Repeat(_list, n => Li().Id($"row{n}").OnClick(handlers[n % handlers.Length]))));
        await SweepAsync(page, 2);
        Assert.Equal(0, await AwakeAsync(page));
        for (var i = 0; i < handlers.Length; i++)
        {
            await page.ClickAsync($"#row{i}");
        }

        Assert.Equal(["one", "two", "child", "parent", "struct", "extension", "String", "String", "one", "two"], _clicks);
    }

    [Fact]
    public async Task Rows_that_read_a_variable_or_hold_a_region_stay_awake_and_live()
    {
        var mark = new ReactiveVariable<string>("a");
        var page = await OpenAsync(() => Ul(Live.Repeat(_list, n => n == 10 ? Li(mark.Get()).Class("live") : n == 200 ? Li(Live.Region(() => mark.Get())).Class("live") : Row(n))));
        await SweepAsync(page, 2);
        Assert.Equal(2, await AwakeAsync(page));
        mark.Set("b");
        await page.FlushAsync();

        Assert.Equal(["b", "b"], page.FindAll(".live").Select(row => row.Text()));
    }

    [Fact]
    public async Task A_click_from_a_tab_that_is_behind_gets_the_handler_that_it_saw()
    {
        var page = await OpenAsync(() => Ul(Live.Repeat(_list, n => Li($"{n}").Id($"row{n % 1000}").OnClick(() => _clicks.Add($"{n}")), key: n => n % 1000)));
        await SweepAsync(page, 2);
        page.Browser.IsFrozen = true;
        _list[5] = 1005;
        await SweepAsync(page, 3);
        Assert.Equal(1, await AwakeAsync(page));
        await page.ClickAsync("#row5");

        Assert.Equal(["5"], _clicks);
    }

    [Fact]
    public async Task A_select_still_knows_which_of_its_resting_options_it_offers()
    {
        var page = await OpenAsync(() => Select(Live.Repeat(_list, n => Option($"{n}"))).OnChange(change => _clicks.Add(change.Value)));
        await SweepAsync(page, 2);
        Assert.Equal(0, await AwakeAsync(page));
        await page.FireAsync("select", "change", new { value = "300" });
        await page.SelectAsync("select", "299");

        Assert.Equal(["299"], _clicks);
    }

    [Fact]
    public async Task Resting_rows_render_again_for_a_new_culture_and_after_a_crash()
    {
        var page = await OpenAsync(tab => Div(Ul(Live.Repeat(_list, n => Li($"{n + 0.5}"))), Button().OnClick(() => tab.Culture = new CultureInfo("de"))));
        await SweepAsync(page, 2);
        await page.ClickAsync("button");
        Assert.Equal("299,5", page.FindAll("li")[^1].Text());

        await SweepAsync(page, 2);
        Assert.Equal(0, await AwakeAsync(page));
        page.Browser.Session.Actor.Tell(Kill.Instance);
        await page.FlushAsync();
        await SweepAsync(page, 1);
        Assert.Equal(300, page.FindAll("li").Count);
    }

    [Fact]
    public async Task A_list_that_had_to_wake_whole_stays_awake_for_a_while()
    {
        var last = new ReactiveVariable<int>(299);
        var page = await OpenAsync(() => Ul(Live.Repeat(() => Enumerable.Range(0, last.Get() + 1), Row)));
        await SweepAsync(page, 2);
        last.Set(300);
        await SweepAsync(page, 11);
        Assert.Equal((301, 301), (await AwakeAsync(page), _renders));
        await SweepAsync(page, 1);

        Assert.Equal(0, await AwakeAsync(page));
    }

    [Fact]
    public async Task An_inserted_row_with_the_key_of_a_resting_one_is_logged()
    {
        var page = await OpenAsync(() => Ul(Live.Repeat(_list, Row, n => n % 1000)));
        await SweepAsync(page, 2);
        _list.Add(1007);

        Assert.Contains("7", (await Logs.WaitForAsync("key")).Message);
    }

    [Fact]
    public async Task Resting_rows_count_towards_the_size_of_a_page_until_their_list_is_gone()
    {
        Settings["MaxTreeSize"] = "3000";
        var (isFirst, isSecond) = (new ReactiveVariable<bool>(true), new ReactiveVariable<bool>(false));
        var page = await OpenAsync(() => Div(Live.Visible(isFirst.Get, () => Ul(Live.Repeat(_list, Row))), Live.Visible(isSecond.Get, () => Ol(Live.Repeat(_list, Row)))));
        await SweepAsync(page, 2);
        isFirst.Set(false);
        await page.FlushAsync();
        isSecond.Set(true);
        await SweepAsync(page, 2);
        Assert.Equal(300, page.FindAll("ol li").Count);
        isFirst.Set(true);

        await Logs.WaitForAsync("threw");
        Assert.Contains(Logs.Lines, line => line.Exception?.Message.Contains("larger than 3000 cells") == true);
    }

    private static string Blocked(bool isBlocked)
    {
        if (isBlocked)
        {
            ReactiveScope.Block();
        }

        return "";
    }

    private static Region ListOf(Region region) => region.ChildCount >= RowRest.MinRows ? region : region.Children.Select(ListOf).FirstOrDefault(list => list is not null);

    private static Task<int> AwakeAsync(PageDriver page) => LookAsync(page.Browser.Session, Awake);

    private static int Awake(RegionTree tree) => ListOf(tree.Root).Slots.ToArray().Count(row => row is not null);

    private static Task<string[]> TextsAsync(PageDriver page) => LookAsync(page.Browser.Session, tree => ListOf(tree.Root).Children.Select(row => (string)row.Shown[^1]).ToArray());

    private static Task<T> LookAsync<T>(PageSession session, Func<RegionTree, T> look)
    {
        var seen = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        session.Actor.Tell(new Inspect(_ => seen.SetResult(look(session.Tree))));
        return Soon(seen.Task);
    }

    private async Task SweepAsync(PageDriver page, int sweeps, PageDriver other = null)
    {
        for (var sweep = 0; sweep <= sweeps; sweep++)
        {
            Time.Advance(sweep == 0 ? TimeSpan.Zero : Registry.Settings.RowsRestAfter);
            await page.FlushAsync();
            await (other?.FlushAsync() ?? Task.CompletedTask);
        }
    }

    private Task<PageDriver> OpenListAsync() => OpenAsync(() => Ul(Live.Repeat(_list, Row, key: n => n)));

    private DomElement Row(int item)
    {
        _renders++;
        return Li($"{item} ").Id($"row{item}").OnClick(() => _clicks.Add($"{item}"));
    }

    private void Generic<T>() => _clicks.Add(typeof(T).Name);

    private class Parent(List<string> said)
    {
        protected List<string> Said => said;

        public virtual void Say() => said.Add("parent");
    }

    private sealed class Child(List<string> said) : Parent(said)
    {
        public override void Say() => Said.Add("child");

        public Action BaseSay() => base.Say;
    }

    private readonly struct Counter(List<string> said)
    {
        public void Say() => said.Add("struct");
    }

    private sealed class Generics<T>(List<string> said)
    {
        public void Say() => said.Add(typeof(T).Name);
    }
}

file static class Marks
{
    public static void Mark(this List<string> said) => said.Add("extension");
}
