using System.Security.Claims;
using ActorReactive.Dom;
using ActorReactive.Features.Resume;
using ActorReactive.Hosting.Testing;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using Akka.Actor;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class ResumeTests : PageTest
{
    // What version 1 wrote. Every later build must open it.
    private const string Version1 = PlainSeal.Mark + """
        {"version":1,"expires":"2100-01-01T00:00:00+00:00","path":"/","user":"","state":{
        "":{"_count":3,"Day":"Friday","_tags":["a","b"],"_scores":[{"Key":"ada","Value":2}],"_seen":[4],"_draft.Text":"half"},
        "/:Tally=b":{"_clicks":5},"/:#0/:Tally#0":{"_clicks":6}}}
        """;

    public ResumeTests() => AddServices = services => services.AddSingleton<Shared>();

    [Fact]
    public async Task A_page_and_its_components_carry_on_from_a_planned_stop_without_shared_or_opted_out_state()
    {
        var page = await OpenAsync<Everything>();
        await page.ClickAsync("#change");
        await page.ClickAsync("#b");
        await page.ClickAsync("#inner");
        Assert.Equal("1 Monday x ada=1 1 typed secret 1", page.Text("p"));

        var checkpoint = await DrainAsync(page);
        Services.GetRequiredService<Shared>().Count.Set(40);
        var resumed = await OpenAsync<Everything>(checkpoint);

        Assert.Equal("1 Monday x ada=1 1 typed  40", resumed.Text("p"));
        Assert.Equal(["0", "1", "1"], resumed.FindAll("b").Select(tally => tally.Text()));
        Assert.DoesNotContain("secret", checkpoint);
        Assert.Equal(CloseReason.Restart, page.Browser.ClosedWith);
    }

    [Fact]
    public async Task A_checkpoint_of_format_version_1_opens_whole()
    {
        var page = await OpenAsync<Everything>(Version1);

        Assert.Equal("3 Friday a,b ada=2 4 half  0", page.Text("p"));
        Assert.Equal(["0", "5", "6"], page.FindAll("b").Select(tally => tally.Text()));
    }

    [Fact]
    public async Task A_checkpoint_from_an_older_build_restores_the_fields_that_still_fit()
    {
        var page = await OpenAsync<Everything>(Version1.Replace("\"_count\":3", "\"_count\":\"three\",\"_removed\":1").Replace("\"_seen\":[4],", ""));

        Assert.Equal("0 Friday a,b ada=2  half  0", page.Text("p"));
        await Logs.WaitForAsync("Everything._count keeps its initial value");
    }

    [Theory]
    [InlineData(PlainSeal.Mark, "forged:", "tampered")]
    [InlineData("2100", "1999", "has expired")]
    [InlineData("\"user\":\"\"", "\"user\":\"someone\"", "another user's")]
    [InlineData("\"path\":\"/\"", "\"path\":\"/other\"", "another address")]
    [InlineData("\"version\":1", "\"version\":2", "format that this build does not know")]
    [InlineData("\"state\"", "\"other\"", "format that this build does not know")]
    [InlineData("half", "LONG", "too large")]
    public async Task A_bad_checkpoint_starts_the_page_afresh_and_logs_why(string from, string to, string reason)
    {
        var page = await OpenAsync<Everything>(Version1.Replace(from, to == "LONG" ? new string('x', 300_000) : to));

        Assert.StartsWith("0 Sunday", page.Text("p"));
        Assert.Equal(LogLevel.Warning, (await Logs.WaitForAsync(reason)).Level);
    }

    [Fact]
    public async Task One_users_checkpoint_does_not_open_for_another()
    {
        static ClaimsPrincipal User(string id) => new(new ClaimsIdentity([new(ClaimTypes.NameIdentifier, id)], "test"));
        var page = await PageDriver.OpenAsync<Everything>(Runtime, new() { Seal = new PlainSeal(), User = User("1") });
        await page.ClickAsync("#change");
        var checkpoint = await DrainAsync(page);

        Assert.StartsWith("0", (await PageDriver.OpenAsync<Everything>(Runtime, new() { Seal = new PlainSeal(), User = User("2"), Checkpoint = checkpoint })).Text("p"));
        Assert.StartsWith("1", (await PageDriver.OpenAsync<Everything>(Runtime, new() { Seal = new PlainSeal(), User = User("1"), Checkpoint = checkpoint })).Text("p"));
    }

    [Fact]
    public async Task Changes_reach_the_tab_within_half_a_second_in_one_checkpoint_and_an_idle_page_sends_none()
    {
        var page = await OpenAsync<Everything>();
        var frames = Record(page);
        await page.ClickAsync("#change");
        await page.ClickAsync("#change");

        Time.Advance(TimeSpan.FromMilliseconds(500));
        await page.FlushAsync();
        Time.Advance(TimeSpan.FromHours(1));
        await page.FlushAsync();

        Assert.Contains("\"_count\":2", Assert.Single(Checkpoints(frames)));
    }

    [Fact]
    public async Task A_planned_stop_waits_for_running_handlers_and_runs_no_new_event()
    {
        var page = await OpenAsync<Everything>();
        var frames = Record(page);
        await page.ClickAsync("#slow");

        page.Browser.Session.Actor.Tell(new Drain());
        await page.ClickAsync("#change");
        Services.GetRequiredService<Shared>().Proceed.SetResult();
        await Stopped(page.Browser.Session);

        Assert.Contains("\"_count\":100", Checkpoints(frames).Last());
        Assert.Equal(1, frames[^1].LastEvent);
    }

    [Fact]
    public async Task A_planned_stop_gives_up_on_a_handler_at_its_timeout()
    {
        var page = await OpenAsync<Everything>();
        await page.ClickAsync("#slow");
        Registry.Drain();
        await page.FlushAsync();

        Time.Advance(Registry.Settings.DrainTimeout);

        await Stopped(page.Browser.Session);
        Assert.Equal(CloseReason.Restart, page.Browser.ClosedWith);
        await Assert.ThrowsAsync<PageLimitException>(() => OpenAsync<Everything>());
    }

    [Fact]
    public async Task A_field_that_cannot_be_serialised_is_named_once_and_the_others_are_saved()
    {
        await OpenAsync<Awkward>();
        var checkpoint = await DrainAsync(await OpenAsync<Awkward>());

        Assert.Equal(["Awkward._callback", "Awkward._unreadable"], Logs.Lines.Where(line => line.Message.Contains("cannot be saved")).Select(line => line.Message.Split(' ')[0]));
        Assert.Contains("""{"_fine":"ok"}""", checkpoint);
    }

    [Fact]
    public async Task State_that_is_too_large_withdraws_the_tabs_checkpoint_and_logs_why()
    {
        Settings["MaxCheckpointSize"] = "100";

        Assert.Null(await DrainAsync(await OpenAsync<Everything>()));
        await Logs.WaitForAsync("max-checkpoint-size");
    }

    [Fact]
    public async Task No_mutation_of_a_checkpoint_keeps_the_page_from_opening()
    {
        var random = new Random(11);
        string[] splices = ["null", "[]", "{}", "\"\"", "-1", "1e999", "[null]", "\"\\ud800\"", ",", "}", "\""];
        for (var run = 0; run < 400; run++)
        {
            var parts = System.Text.RegularExpressions.Regex.Split(Version1, "(?<=[:,\\[{])|(?=[,\\]}])");
            for (var change = random.Next(1, 3); change > 0; change--)
            {
                parts[random.Next(1, parts.Length)] = splices[random.Next(splices.Length)];
            }

            await using var page = await OpenAsync<Everything>(string.Concat(parts));
            Assert.True(page.StatusCode == 200, string.Concat(parts));
        }
    }

    private static IEnumerable<string> Checkpoints(List<RecordedFrame> frames) =>
        frames.SelectMany(frame => frame.Commands).Where(command => command.Name == "keep").Select(command => command.Argument[0].GetString());

    private static async Task<string> DrainAsync(PageDriver page)
    {
        var frames = Record(page);
        page.Browser.Session.Actor.Tell(new Drain());
        await Stopped(page.Browser.Session);
        return Checkpoints(frames).Last();
    }

    private Task<PageDriver> OpenAsync<TPage>(string checkpoint = null)
        where TPage : Page => PageDriver.OpenAsync<TPage>(Runtime, new() { Seal = new PlainSeal(), Checkpoint = checkpoint });

    private sealed class Shared
    {
        public ReactiveVariable<int> Count { get; } = new(0);

        public TaskCompletionSource Proceed { get; } = Gate();
    }

    [Resumable]
    private sealed class Draft
    {
        public ReactiveVariable<string> Text { get; } = new("");
    }

    [Resumable]
    private sealed class Everything(Shared shared) : Page
    {
        private readonly ReactiveVariable<int> _count = new(0);
        private readonly ReactiveList<string> _tags = new();
        private readonly ReactiveDictionary<string, int> _scores = new();
        private readonly ReactiveSet<int> _seen = new();
        private readonly Draft _draft = new();
        private readonly ReactiveVariable<int> _borrowed = shared.Count;

        [NotResumable]
        private readonly ReactiveVariable<string> _password = new("");

        private ReactiveVariable<DayOfWeek> Day { get; } = new(DayOfWeek.Sunday);

        protected override DomElement Document() => Div(
            P($"{_count.Get()} {Day.Get()} {string.Join(',', _tags)} {string.Concat(_scores.Select(pair => $"{pair.Key}={pair.Value}"))} {string.Concat(_seen)} {_draft.Text.Get()} {_password.Get()} {_borrowed.Get()}"),
            Button().Id("change").OnClick(Change),
            Button().Id("slow").OnClick(async () =>
            {
                await shared.Proceed.Task;
                _count.Set(100);
            }),
            new Tally { Props = "a", Key = "a" },
            new Tally { Props = "b", Key = "b" },
            Live.Region(() => new Tally { Props = "inner" }));

        private void Change()
        {
            _count.Update(n => n + 1);
            Day.Set(DayOfWeek.Monday);
            _tags.Add("x");
            _scores["ada"] = 1;
            _seen.Add(1);
            _draft.Text.Set("typed");
            _password.Set("secret");
            _borrowed.Set(1);
        }
    }

    private sealed class Tally : Component<string>
    {
        private readonly ReactiveVariable<int> _clicks = new(0);

        protected override DomContent Render() => B($"{_clicks.Get()}").Id(Props).OnClick(() => _clicks.Update(n => n + 1));
    }

    [Resumable]
    private sealed class Awkward : Page
    {
        private readonly ReactiveVariable<Action> _callback = new(() => { });
        private readonly ReactiveVariable<IComparable> _unreadable = new(5);
        private readonly ReactiveVariable<string> _fine = new("ok");

        protected override DomElement Document() => P($"{_fine.Get()} {_unreadable.Get()}").OnClick(_callback.Get());
    }
}
