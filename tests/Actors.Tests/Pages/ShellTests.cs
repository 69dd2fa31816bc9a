using ActorReactive.Dom;
using ActorReactive.Features.Resume;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using Microsoft.Extensions.DependencyInjection;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class ShellTests : PageTest
{
    private readonly List<string> _log = [];

    public ShellTests() => AddServices = services => services.AddSingleton(_log);

    [Fact]
    public async Task A_shell_keeps_its_state_and_elements_while_the_page_changes()
    {
        var page = await OpenAtAsync("/app/list");
        await page.TypeAsync("#search", "printer");
        var frames = Record(page);
        await page.ClickAsync("#to-edit");

        Assert.Equal(("printer", "Edit 1", "/app/edit/1"), (page.Value("#search"), page.Text("h1"), page.Url));
        Assert.DoesNotContain(frames, frame => frame.IsWholePage);
        Assert.Equal(["outer mounts", "list mounts", "list closed: True, shell closed: False", "edit 1 mounts"], _log);
    }

    [Fact]
    public async Task Shells_nest_and_each_lasts_as_long_as_its_group()
    {
        var page = await OpenAtAsync("/app/admin/a");
        await page.ClickAsync("#count");
        await GoAsync(page, "/app/admin/b");
        Assert.Equal("1", page.Text("main > section > #count"));

        await GoAsync(page, "/app/edit/1");
        Assert.Empty(page.FindAll("#count"));
        await GoAsync(page, "/app/admin/a");
        Assert.Equal("0", page.Text("#count"));
        await GoAsync(page, "/edit/1");
        Assert.Empty(page.FindAll("#search"));
        Assert.Equal(["outer mounts", "outer disposed"], _log.Where(line => line.StartsWith("outer", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_page_gives_its_title_and_head_to_the_shell_until_it_is_left()
    {
        var page = await OpenAtAsync("/app/list");
        Assert.Equal("<meta charset=\"utf-8\"><title>List</title><meta name=\"robots\">", page.Find("head").InnerHtml());
        await page.ClickAsync("#to-edit");
        Assert.Equal("<meta charset=\"utf-8\"><title>Desk</title>", page.Find("head").InnerHtml());
    }

    [Fact]
    public async Task A_page_that_fails_leaves_its_shell_usable()
    {
        var page = await OpenAtAsync("/app/broken");
        Assert.Equal((500, "Something went wrong"), (page.StatusCode, page.Text("main h1")));
        await page.ClickAsync("#to-edit");
        Assert.Equal("Edit 1", page.Text("h1"));
    }

    [Fact]
    public async Task A_page_that_the_shell_leaves_out_is_unmounted_and_comes_back_new()
    {
        var page = await OpenAtAsync("/app/edit/1");
        await page.ClickAsync("#lock");
        Assert.Empty(page.FindAll("h1"));
        await GoAsync(page, "/app/edit/2");
        await page.ClickAsync("#lock");
        await page.ClickAsync("#save");
        Assert.Equal("saved 2", _log[^1]);
    }

    [Fact]
    public async Task A_resumable_shell_comes_back_after_a_restart_on_a_later_page()
    {
        var page = await OpenAtAsync("/app/list");
        await page.TypeAsync("#search", "printer");
        var frames = Record(page);
        await page.ClickAsync("#to-edit");
        var kept = frames.SelectMany(frame => frame.Commands).Last(command => command.Name == "keep").Argument;

        Assert.Equal(0, kept[1].GetInt32());
        Assert.Equal("printer", (await OpenAtAsync("/app/edit/1", kept[0].GetString())).Value("#search"));
    }

    [Theory]
    [InlineData("/edit/1", "/edit/2")]
    [InlineData("/app/edit/1", "/app/edit/2")]
    [InlineData("/edit/1?copy=1", "/edit/1?copy=2")]
    [InlineData("/app/edit/1?copy=1", "/app/edit/1?copy=2")]
    [InlineData("/late/1", "/late/2")]
    [InlineData("/part/1", "/part/2")]
    public async Task What_read_the_address_while_mounting_does_not_outlive_it(string from, string to)
    {
        var page = await OpenAtAsync(from);
        await page.WaitUntilAsync(() => page.FindAll("#save").Count == 1);
        await GoAsync(page, to);
        await page.WaitUntilAsync(() => page.FindAll("#save").Count == 1);
        await page.ClickAsync("#save");
        Assert.Equal("saved 2", _log[^1]);
    }

    [Fact]
    public async Task Only_what_read_the_changed_part_is_mounted_again()
    {
        var page = await OpenAtAsync("/part/1");
        await GoAsync(page, "/part/1?tab=notes");
        await GoAsync(page, "/part/2");
        Assert.Equal(["holder mounts", "part 1 mounts", "part 2 mounts"], _log);
    }

    [Fact]
    public async Task A_link_is_current_on_its_page_and_below_it()
    {
        var page = await OpenAsync(
            tab => Nav(tab.Link("/", "home"), tab.Link("/A%20b/", "section"), tab.Link("/a b/c", "page"), tab.Link("?x=1", "same"), tab.Link("?x=2", "other"), tab.Link("/a", "prefix"), tab.Link("https://example.org/a b/c", "away")),
            new() { Url = "/a%20b/c?x=1&y=2" });
        Assert.Equal([null, "true", "page", "page", null, null, null], page.FindAll("a").Select(link => link.Attribute("aria-current")));
    }

    [Fact]
    public async Task A_flash_survives_one_navigation()
    {
        var page = await OpenAtAsync("/app/edit/1");
        await page.ClickAsync("#done");
        Assert.Equal(("/app/list", "Saved"), (page.Url, page.Text("#flash")));
        await GoAsync(page, "/app/list?page=2");
        Assert.Equal("Saved", page.Text("#flash"));
        await page.ClickAsync("#to-edit");
        Assert.Equal("", page.Text("#flash"));
    }

    [Fact]
    public async Task Query_values_that_one_handler_sets_make_one_entry_and_read_back()
    {
        var day = new DateOnly(2026, 4, 3);
        var page = await OpenAsync(
            tab => Button($"{tab.Query<string>("q")} {tab.Query<DateOnly>("on") == day} {tab.HrefWithQuery("keep", null)}").OnClick(() =>
            {
                tab.SetQuery("Q", "a&b=#ü +", replace: true);
                tab.SetQuery("page", null);
                tab.SetQuery("on", day);
            }),
            new() { Url = "/?q=old&keep=x+y&page=3&q=older" });
        var frames = Record(page);
        await page.ClickAsync("button");

        Assert.Equal("/?Q=a%26b%3D%23%C3%BC%20%2B&keep=x+y&on=2026-04-03", page.Url);
        Assert.Equal("a&b=#ü + True /?Q=a%26b%3D%23%C3%BC%20%2B&on=2026-04-03", page.Text("button"));
        Assert.Equal("push", Assert.Single(frames.SelectMany(frame => frame.Commands)).Argument[1].GetString());
    }

    [Fact]
    public async Task A_render_follows_the_time_zone_that_the_browser_names()
    {
        var page = await OpenAsync(tab => P(tab.TimeZone.Id), new() { TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo") });
        Assert.Equal("Asia/Tokyo", page.Text("p"));
    }

    private static PageRoute Route(PageAddress address)
    {
        var steps = address.Path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        Type[] shells = steps switch { ["app", "admin", ..] => [typeof(Outer), typeof(Inner)], ["app", ..] => [typeof(Outer)], _ => [] };
        var type = steps[shells.Length] switch { "edit" => typeof(Edit), "late" => typeof(Late), "part" => typeof(Holder), "broken" => typeof(Broken), _ => typeof(Listing) };
        return new(type, address with { RouteValues = new Dictionary<string, string> { ["id"] = steps[^1] } }, (shells.Length, steps[shells.Length])) { Shells = shells };
    }

    private static Task GoAsync(PageDriver page, string url)
    {
        page.Browser.Session.Tab.Navigate(url);
        return page.FlushAsync();
    }

    private Task<PageDriver> OpenAtAsync(string url, string checkpoint = null) =>
        PageDriver.OpenAsync(Runtime, null, new() { Url = url, Router = address => Task.FromResult(Route(address)), Seal = new PlainSeal(), Checkpoint = checkpoint });

    [Resumable]
    private sealed class Outer(List<string> log) : PageShell, IDisposable
    {
        private readonly ReactiveVariable<bool> _isLocked = new(false);

        public void Dispose() => log.Add("outer disposed");

        protected override void WillMount() => log.Add("outer mounts");

        protected override DomElement Document(DomContent page) => Root(
            Head(Meta().Set("charset", "utf-8"), Title("Desk")),
            Html.Body(
                new Search(),
                Tab.Link("/app/edit/1", "Edit").Id("to-edit"),
                Button().Id("lock").OnClick(() => _isLocked.Update(locked => !locked)),
                P(Tab.Flash).Id("flash"),
                Main(_isLocked.Get() ? null : page)));
    }

    private sealed class Search : Component
    {
        private readonly ReactiveVariable<string> _text = new("");

        protected override DomContent Render() => Input().Id("search").Value(_text.Get(), _text.Set);
    }

    private sealed class Inner : PageShell
    {
        private readonly ReactiveVariable<int> _count = new(0);

        protected override DomElement Document(DomContent page) => Section(Button($"{_count.Get()}").Id("count").OnClick(() => _count.Update(n => n + 1)), page);
    }

    private sealed class Listing(List<string> log, Tab injected) : Page
    {
        protected override void WillMount() => log.Add("list mounts");

        protected override void WillUnmount() =>
            log.Add($"list closed: {injected.Closed.IsCancellationRequested}, shell closed: {((PageSession)Tab.Session).Tab.Closed.IsCancellationRequested}");

        protected override DomElement Document() => Root(Head(Title("List"), Meta().Set("name", "robots")), Html.Body(H1("List")));
    }

    private sealed class Edit(List<string> log) : Page
    {
        private int _loaded;

        protected override void WillMount() => log.Add($"edit {_loaded = Tab.Query("copy", Tab.Route<int>("id"))} mounts");

        protected override DomElement Document() => Div(
            H1($"Edit {Tab.Route<int>("id")}"),
            Button().Id("save").OnClick(() => log.Add($"saved {_loaded}")),
            Button().Id("done").OnClick(() =>
            {
                Tab.Flash = "Saved";
                Tab.Navigate("/app/list");
            }));
    }

    private sealed class Late(List<string> log) : Page
    {
        private readonly ReactiveVariable<int> _loaded = new(0);

        protected override void WillMount() => _ = LoadAsync();

        protected override DomElement Document() => Div(_loaded.Get() == 0 ? null : Button().Id("save").OnClick(() => log.Add($"saved {_loaded.Get()}")));

        private async Task LoadAsync()
        {
            await Task.Yield();
            _loaded.Set(await Task.Run(() => Tab.Route<int>("id")));
        }
    }

    private sealed class Holder(List<string> log) : Page
    {
        protected override void WillMount() => log.Add("holder mounts");

        protected override DomElement Document() => Div(new Part(log));
    }

    private sealed class Part(List<string> log) : Component
    {
        private int _loaded;

        protected override void WillMount() => log.Add($"part {_loaded = Tab.Route<int>("id")} mounts");

        protected override DomContent Render() => Button().Id("save").OnClick(() => log.Add($"saved {_loaded}"));
    }

    private sealed class Broken : Page
    {
        protected override DomElement Document() => throw new InvalidOperationException("broken");
    }
}
