using ActorReactive.Dom;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class ClientCommandTests : ClientTest
{
    // They last until the test finishes them.
    private const string Styles = ".fade-enter { animation: in 600s } .fade-leave { animation: out 600s } @keyframes in { from { opacity: .5 } } @keyframes out { to { opacity: .5 } }";
    private const string Finish = "document.getAnimations().forEach(animation => animation.finish())";
    private const string Rows = "Array.from(document.querySelectorAll('li'), row => row.textContent + (row.className && ':' + row.className) + (row.inert ? '!' : '')).join()";

    [Fact]
    public async Task Commands_work_with_no_connection_and_outlast_patches_and_a_whole_page()
    {
        const string State = "[filters.hidden, more.ariaExpanded, document.activeElement.id, mark.className, mark.ariaPressed].join()";
        var (version, own) = (new ReactiveVariable<int>(0), (Tab)null);
        await StartAsync(app => app.MapPage<ScenePage>("/"), tab => Div(
            Filters(),
            Button($"v{version.Get()}").Id("mark").Class($"v{version.Get()}").Aria("pressed", version.Get() == 0 ? "false" : "mixed")
                .OnClick(ClientCommand.ToggleClass(null, "on")).OnClick(ClientCommand.ToggleAttribute(null, "aria-pressed", "true", "false"))
                .OnClick(() => own = tab)));
        Wire.RefusesSockets = true;
        var tab = await Profile.NewPageAsync();
        await tab.GotoAsync(Wire.Url);
        await tab.ClickAsync("#mark");
        await tab.ClickAsync("#more");
        await ExpectValueAsync(tab, State, "false,true,owner,v0 on,true");

        await ConnectAsync(tab);
        version.Set(1);
        await ExpectValueAsync(tab, State, $"false,true,owner,{await ClassesAsync(tab, "v1")},true");
        await ResendAsync(() => version.Set(2));
        await ExpectValueAsync(tab, State, $"false,true,owner,{await ClassesAsync(tab, "v2")},true");

        await tab.Keyboard.PressAsync("a");
        await tab.Keyboard.PressAsync("Escape");
        await ExpectValueAsync(tab, "[filters.hidden, more.ariaExpanded, document.activeElement.id].join()", "true,false,more");
        own.Run(ClientCommand.Show("filters"));
        await ExpectValueAsync(tab, "filters.hidden", false);
    }

    [Fact]
    public async Task Rows_enter_and_leave_while_patches_go_on_and_not_at_all_under_reduced_motion()
    {
        var rows = new ReactiveVariable<string>("abc");
        await StartAsync(
            app =>
            {
                app.MapPage<ScenePage>("/");
                app.MapGet("/app.css", () => Results.Text(Styles, "text/css"));
            },
            _ => Root(Head(Link().Rel("stylesheet").Href("/app.css")), Body(Filters(), Ul(rows.Get().Select(row => Li($"{row}").Key($"{row}").Transition("fade"))))));
        var tab = await OpenAsync(Wire.Url);
        await tab.ClickAsync("#more");
        await ExpectValueAsync(tab, "filters.className", "fade-enter");
        await tab.ClickAsync("#more");
        await ExpectValueAsync(tab, "filters.className + filters.hidden", "fade-leavefalse");
        await ExpectValueAsync(tab, Rows, "a,b,c");

        rows.Set("acd");
        await ExpectValueAsync(tab, Rows, "a,b:fade-leave!,c,d:fade-enter");
        await tab.EvaluateAsync(Finish);
        await ExpectValueAsync(tab, $"{Rows} + filters.hidden", "a,c,dtrue");
        rows.Set("cda");
        await ExpectValueAsync(tab, Rows, "c,d,a");
        Assert.Equal(0, await tab.EvaluateAsync<int>("document.getAnimations().length"));

        await tab.EmulateMediaAsync(new() { ReducedMotion = ReducedMotion.Reduce });
        rows.Set("ce");
        await RoundTripAsync(tab);
        Assert.Equal("c,e", await tab.EvaluateAsync<string>(Rows));
    }

    [Fact]
    public async Task A_page_loads_the_script_only_once_it_has_a_use_for_it()
    {
        const string Loaded = "performance.getEntriesByType('resource').map(entry => new URL(entry.name).pathname).filter(path => path.endsWith('.js')).join()";
        var isShown = new ReactiveVariable<bool>(false);
        var tab = await ShowAsync(() => Div(isShown.Get() ? Filters() : null));
        Assert.Equal("/_live/client.js", await tab.EvaluateAsync<string>(Loaded));
        isShown.Set(true);
        await tab.ClickAsync("#more");
        await ExpectValueAsync(tab, $"{Loaded} + filters.hidden", "/_live/client.js,/_live/commands.jsfalse");
    }

    [Fact]
    public void A_command_cannot_set_what_would_run_script()
    {
        Assert.Throws<ArgumentException>(() => ClientCommand.SetAttribute("a", "onClick", "x()"));
        Assert.Throws<ArgumentException>(() => ClientCommand.ToggleAttribute("a", "href", "/", "javascript:x()"));
        Assert.Throws<ArgumentException>(() => ClientCommand.SetAttribute("a", "src", "data:text/plain,x()"));
    }

    // Which of the two classes comes first is the patch's business.
    private static async Task<string> ClassesAsync(IPage tab, string servers)
    {
        await ExpectValueAsync(tab, "Array.from(mark.classList).sort().join()", $"on,{servers}");
        return await tab.EvaluateAsync<string>("mark.className");
    }

    private static DomElement Filters() =>
        Div(
            Button("More filters").Id("more").Aria("controls", "filters").Aria("expanded", "false")
                .OnClick(ClientCommand.Toggle("filters").Then(ClientCommand.Focus("owner"))),
            Div(Label("Owner", Input().Id("owner"))).Id("filters").Set("hidden").Transition("fade")
                .On("keydown", ClientCommand.Hide(null).Then(ClientCommand.Focus("more")), keys: "Escape"));
}
