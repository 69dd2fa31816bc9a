using System.Globalization;
using ActorReactive.Dom;
using ActorReactive.Tests.Rigs;
using Akka.Actor;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Others;

public sealed class ControlTests(Application app) : ControlTest(app)
{
    private readonly ReactiveVariable<string> _chosen = new((string)null);

    [Fact]
    public async Task A_dialog_and_its_variable_follow_each_other()
    {
        var isOpen = new ReactiveVariable<bool>(false);
        var page = await OpenAsync(_ => new ModalDialog { Id = "box", Title = "Box", Content = "Inside", IsOpen = isOpen });
        await page.ShowAsync("#box");
        Assert.True(isOpen.Get());
        isOpen.Set(false);
        await page.FlushAsync();
        Assert.False(page.IsOpen("#box"));
    }

    [Fact]
    public async Task A_question_gives_the_answer_and_a_double_click_asks_once()
    {
        List<bool> answers = [];
        var page = await OpenAsync(tab => Button("Go").Id("go").OnClick(async () => answers.Add(await tab.ConfirmAsync("Sure?") && await tab.ConfirmAsync("Really?"))));
        await page.ClickAsync("#go");
        await page.ClickAsync("#go");
        Assert.Equal("Sure?", page.Question());
        await page.AnswerAsync(true);
        Assert.Equal("Really?", page.Question());
        await page.AnswerAsync(true);
        await page.ClickAsync("#go");
        await page.AnswerAsync(false);
        Assert.Equal([false, true, false], answers);
        Assert.Null(page.Question());
    }

    [Fact]
    public async Task A_question_is_declined_when_its_page_goes()
    {
        Task<bool> answer = null;
        var page = await OpenAsync(tab => Button("Go").Id("go").OnClick(() => { answer = tab.ConfirmAsync("Sure?"); }));
        await page.ClickAsync("#go");
        await page.DisposeAsync();
        Assert.False(await answer.WaitAsync(TimeSpan.FromSeconds(30)));
    }

    [Fact]
    public async Task Of_many_toasts_the_last_five_show_once_however_many_hosts_there_are()
    {
        var page = await OpenAsync(tab => Fragment(new ControlHost(), Button("Go").Id("go").OnClick(() => "abcdefg".ToList().ForEach(letter => tab.Toast($"{letter}")))));
        await page.ClickAsync("#go");
        await page.ClickAsync(".ar-toast:first-child button");
        Assert.Equal(["d", "e", "f", "g"], page.Toasts());
    }

    [Fact]
    public async Task A_control_or_a_question_without_a_host_names_the_cure()
    {
        var page = await OpenBareAsync(tab => Fragment(new Disclosure { Title = "More", Content = "Text" }, Button("Go").Id("go").OnClick(() => tab.ConfirmAsync("Sure?"))));
        await ExpectLogAsync("Disclosure needs a ControlHost");
        await page.ClickAsync("#go");
        await ExpectLogAsync("ConfirmAsync needs a ControlHost");
    }

    [Fact]
    public async Task A_combobox_ignores_accents_keeps_its_choice_over_stray_text_and_is_emptied_by_no_text()
    {
        var page = await OpenAsync(_ => new Combobox<string> { Id = "city", Label = "City", Options = ["Zürich", "Zug", "Bern"], Value = _chosen.Get() }.OnChange(_chosen.Set));
        await page.ChooseAsync("#city", "Zürich", typed: "zur");
        await page.TypeAsync("#city-text", "Atlantis");
        Assert.Equal("Nothing found.", page.Text("#city [role=status]"));
        await page.FireAsync("#city-text", "blur");
        Assert.Equal(("Zürich", "Zürich"), (_chosen.Get(), page.Value("#city-text")));
        await page.TypeAsync("#city-text", " ");
        await page.FireAsync("#city-text", "blur");
        Assert.Null(_chosen.Get());
    }

    [Fact]
    public async Task A_late_answer_to_older_text_never_shows_and_a_failed_search_says_so()
    {
        Dictionary<string, TaskCompletionSource<IReadOnlyList<string>>> searches = [];
        var page = await OpenAsync(_ => new Combobox<string> { Id = "city", Label = "City", Value = null, Search = (text, _) => (searches[text] = new()).Task }.OnChange(_chosen.Set));
        await page.TypeAsync("#city-text", "b");
        await page.TypeAsync("#city-text", "be");
        searches["be"].SetResult([.. Enumerable.Repeat("Bern", 500)]);
        searches["b"].SetResult(["Basel"]);
        await page.WaitForHandlersAsync();
        Assert.Equal(Enumerable.Repeat("Bern", 50), page.FindAll("[role=option]").Select(option => option.Text()));
        await page.TypeAsync("#city-text", "x");
        searches["x"].SetException(new IOException("No index."));
        await page.WaitForHandlersAsync();
        await ExpectLogAsync("No index.");
        Assert.Equal("This could not be loaded.", page.Text("#city [role=status]"));
    }

    [Fact]
    public async Task A_menu_runs_an_entry_and_a_disabled_one_has_no_handler()
    {
        var page = await OpenAsync(_ => new MenuButton
        {
            Id = "menu",
            Label = "Menu",
            Items = [new("Locked", () => _chosen.Set("locked")) { IsDisabled = true }, null, new("Run", () => Task.Run(() => _chosen.Set("run"))) { StartsGroup = true }],
        });
        await Assert.ThrowsAsync<InvalidOperationException>(() => page.ChooseFromMenuAsync("#menu", "Locked"));
        await page.ClickAsync("[aria-disabled]");
        Assert.Null(_chosen.Get());
        await page.ChooseFromMenuAsync("#menu", "Run");
        await page.WaitForHandlersAsync();
        Assert.Equal("run", _chosen.Get());
    }

    [Fact]
    public async Task Tabs_and_a_pager_keep_their_place_in_the_address_and_bear_a_wrong_one()
    {
        var page = await OpenAsync(
            _ => Fragment(
                new TabSet { Id = "tabs", Label = "Tabs", QueryName = "tab", Panels = [new("a", "First", "One"), new("b c", "Second", "Two")] },
                new Pager { Label = "Rows", Count = 95, PageSize = 10, QueryName = "p" }),
            new() { Url = "/?tab=zz&p=99" });
        Assert.Equal(("One", "91–95 of 95"), (page.Text("[role=tabpanel]:not([hidden])"), page.Text(".ar-pager p")));
        await page.ShowTabAsync("#tabs", "Second");
        await page.ClickAsync(".ar-previous");
        Assert.Equal(("Two", "/?tab=b%20c&p=9"), (page.Text("[role=tabpanel]:not([hidden])"), page.Url));
    }

    [Fact]
    public async Task Texts_follow_the_tabs_culture()
    {
        var page = await OpenAsync(tab => Fragment(
            new Pager { Label = "Rows", Count = 1500, PageSize = 10, QueryName = "p" }, Button("Deutsch").Id("de").OnClick(() => { tab.Culture = CultureInfo.GetCultureInfo("de-DE"); })));
        await page.ClickAsync("#de");
        Assert.Equal("1–10 von 1.500", page.Text(".ar-pager p"));
    }

    [Fact]
    public async Task A_long_list_loads_the_rows_near_the_view_even_with_no_service_container()
    {
        using var system = ActorSystem.Create("bare");
        await using var page = await PageDriver.OpenAsync<NumbersPage>(ReactiveRuntime.Get(system));
        await page.WaitUntilAsync(() => page.FindAll("[role=listitem]").Count > 0);
        await page.ScrollToRowAsync(".ar-list", 700_000);
        Assert.Equal("700000", page.Text("[aria-posinset='700001'][aria-setsize='1000000']"));
        Assert.InRange(page.FindAll("[role=listitem]").Count, 20, 80);
    }

    [Fact]
    public void The_package_references_no_database_library() =>
        Assert.DoesNotContain(typeof(ControlHost).Assembly.GetReferencedAssemblies(), reference => reference.Name.Contains("EntityFramework") || reference.Name == "ActorReactive.Data");

    [Fact]
    public void No_public_type_has_the_name_of_a_builder() =>
        Assert.Empty(typeof(ControlHost).Assembly.GetExportedTypes().Select(type => type.Name.Split('`')[0]).Intersect(typeof(Html).GetMethods().Concat(typeof(Svg).GetMethods()).Select(builder => builder.Name)));

    private sealed class NumbersPage : Page
    {
        protected override DomElement Document() => Main(
            new ControlHost(),
            new LongList<int> { Label = "Numbers", Row = number => $"{number}", Rows = RowSource.From<int>((wanted, _) => Task.FromResult(new RowPage<int>([.. Enumerable.Range(wanted.Skip, wanted.Take)], 1_000_000))) });
    }
}
