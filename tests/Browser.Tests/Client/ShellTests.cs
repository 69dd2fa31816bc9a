using ActorReactive.Dom;
using Microsoft.AspNetCore.Builder;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class ShellTests : ClientTest
{
    private const string Heading = "document.querySelector('h1').textContent";

    [Fact]
    public async Task A_shell_keeps_its_elements_text_focus_and_scroll_through_links_Back_and_a_restart()
    {
        const string Side = "[search.value, loose.value, side.scrollTop, side.mark, document.activeElement.id, document.title].join()";
        await StartAsync(Map);
        var tab = await OpenAsync($"{Wire.Url}/list");
        await tab.FillAsync("#loose", "unbound");
        await tab.FillAsync("#search", "nails");
        await tab.EvaluateAsync("side.scrollTop = 70; side.mark = 'same'; document.querySelector('nav a[href*=edit]').click()");
        await ExpectValueAsync(tab, Side, "nails,unbound,70,same,search,Edit");
        await ExpectValueAsync(tab, "document.querySelector('[aria-current=page]').textContent + document.getElementById('live-announcer')?.textContent", "EditEdit");
        await tab.GoBackAsync();
        await ExpectValueAsync(tab, Side, "nails,unbound,70,same,search,List");

        var first = Site;
        await StartAsync(Map);
        await first.DisposeAsync();
        await EventuallyAsync(() => Assert.Single(Site.Pages.All()));
        await tab.WaitLiveAsync();
        await tab.ClickAsync("main a");
        await ExpectValueAsync(tab, "echo.textContent + side.mark + document.activeElement.tagName + document.activeElement.textContent", "nailssameH1Edit");
    }

    [Fact]
    public async Task Unsaved_changes_ask_before_a_link_Back_and_closing_and_not_once_they_are_saved()
    {
        await StartAsync(Map);
        var tab = await OpenAsync($"{Wire.Url}/list");
        var agrees = false;
        tab.Dialog += (_, dialog) =>
        {
            Note(dialog.Type);
            _ = agrees ? dialog.AcceptAsync() : dialog.DismissAsync();
        };
        await tab.ClickAsync("main a");
        await ExpectValueAsync(tab, "performance.getEntriesByType('resource').some(entry => entry.name.includes('leaving.js')) && !document.querySelector('script[src*=leaving]')", true);

        // The server has not seen this text yet.
        await DisconnectAsync(tab);
        await tab.FillAsync("#note-text", "draft");
        await tab.ClickAsync("nav a[href*=list]");
        await ConnectAsync(tab);
        await tab.EvaluateAsync("history.back()");
        await EventuallyAsync(() => Assert.Equal(2, Notes.Length));
        await ExpectValueAsync(tab, "location.pathname", "/edit");
        await tab.CloseAsync(new() { RunBeforeUnload = true });
        await ExpectNotesAsync(tab, "confirm", "confirm", "beforeunload");
        Assert.Equal("draft", await tab.InputValueAsync("#note-text"));

        agrees = true;
        await tab.EvaluateAsync("history.back()");
        await ExpectValueAsync(tab, Heading, "List");
        await tab.ClickAsync("main a");
        await tab.FillAsync("#note-text", "final");
        await tab.ClickAsync("form button");
        await RoundTripAsync(tab);
        await tab.ClickAsync("nav a[href*=list]");
        await ExpectValueAsync(tab, Heading, "List");
        Assert.Equal(4, Notes.Length);
    }

    [Fact]
    public async Task A_query_value_enters_the_history_and_times_are_in_the_browser_s_zone()
    {
        await StartAsync(Map);
        var abroad = await NewProfileAsync(new() { TimezoneId = "America/New_York" });
        var tab = await abroad.NewPageAsync();
        await tab.GotoAsync($"{Wire.Url}/list?sort=name");
        await tab.WaitLiveAsync();
        await tab.ClickAsync("#next");
        await ExpectValueAsync(tab, "location.search + next.textContent", "?sort=name&page=22");
        await tab.GoBackAsync();
        await ExpectValueAsync(tab, "location.search + next.textContent", "?sort=name1");

        await tab.ClickAsync("main a");
        await ExpectValueAsync(tab, "document.getElementById('note-due')?.value", "2026-07-01T08:00");
        await tab.FillAsync("#note-due", "2026-11-01T01:30");
        await tab.ClickAsync(".second-time");
        await tab.ClickAsync("form button");
        await ExpectValueAsync(tab, "flash.textContent", "2026-11-01 06:30:00Z");
    }

    private static void Map(WebApplication app)
    {
        var group = app.MapGroup("").WithShell<Frame>();
        group.MapPage<Listing>("/list");
        group.MapPage<Editor>("/edit");
    }

    [Resumable]
    private sealed class Frame : PageShell
    {
        protected override void WillMount() => Tab.Expose<object, bool>("roundTrip", _ => Task.FromResult(true));

        protected override DomElement Document(DomContent page) => Div(Nav(Tab.Link("/list", "List"), Tab.Link("/edit", "Edit"), new Sidebar()), P(Tab.Flash).Id("flash"), Main(page));
    }

    private sealed class Sidebar : Component
    {
        private readonly ReactiveVariable<string> _search = new("");

        protected override DomContent Render() => Fragment(
            Input().Id("search").Value(_search.Get(), _search.Set),
            Input().Id("loose"),
            Span(_search.Get()).Id("echo"),
            Textarea(new string('\n', 50)).Id("side"));
    }

    private sealed class Listing : Page
    {
        protected override DomElement Document() => Root(
            Head(Title("List")),
            Body(H1("List"), A("Open").Href("/edit"), Button($"{Tab.Query("page", 1)}").Id("next").OnClick(() => Tab.SetQuery("page", Tab.Query("page", 1) + 1))));
    }

    private sealed class Editor : Page
    {
        private readonly ReactiveForm<Memo> _form = new(new("", new(2026, 7, 1, 12, 0, 0, default)), "note");

        protected override DomElement Document() => Root(
            Head(Title("Edit")),
            Body(H1("Edit"), _form.Form(Save, _form.Field(memo => memo.Text), _form.Field(_form.DateTimePicker(memo => memo.Due)), Button("Save")).ConfirmLeaving(_form.IsEdited)));

        private void Save(Memo memo)
        {
            Tab.Flash = $"{memo.Due:u}";
            _form.Reset(memo);
        }
    }

    private sealed record Memo(string Text, DateTimeOffset Due);
}
