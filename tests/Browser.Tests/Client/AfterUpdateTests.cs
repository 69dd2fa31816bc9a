using ActorReactive.Dom;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class AfterUpdateTests : ClientTest
{
    private readonly ReactiveVariable<int> _step = new(0);

    [Fact]
    public async Task Did_mount_did_update_and_a_wait_for_the_update_come_only_after_the_browser_applied_the_frame()
    {
        var tab = await ShowAsync(page => Div(
            Button("Next").OnClick(async () =>
            {
                _step.Update(n => n + 1);
                Note($"waited {await page.AfterUpdateAsync()}");
            }),
            _step.Get() > 0 ? new Witness(Note) { Props = _step.Get() } : null));
        string[] expected = [];
        foreach (var (step, stage) in new[] { (1, "mount"), (2, "update") })
        {
            Wire.LosesDownloads = true;
            await tab.ClickAsync("button");
            await NotedAsync($"render {step}");
            await DisconnectAsync(tab);
            await Site.Runtime.AfterFlushAsync();
            Assert.Equal([.. expected, $"render {step}"], Notes);
            await ConnectAsync(tab);
            await ExpectNotesAsync(tab, expected = [.. expected, $"render {step}", $"did {stage}", "waited True"]);
            Assert.Equal($"{step}", await tab.TextContentAsync("p"));
        }
    }

    [Fact]
    public async Task A_wait_for_the_update_ends_with_false_when_the_tab_goes()
    {
        var tab = await ShowAsync(page => Button("Wait").OnClick(async () =>
        {
            var next = page.NextFrameAsync();
            Note("waiting");
            Note($"{await next}");
        }));
        Wire.LosesDownloads = true;
        await tab.ClickAsync("button");
        await NotedAsync("waiting");
        await tab.GotoAsync("about:blank");
        await NotedAsync("False");
    }

    [Fact]
    public async Task Focus_goes_to_the_end_of_a_field_that_the_same_handler_created()
    {
        var tab = await CreateAndAsync(page => page.Focus("new"), () => Input().Value("text", Note));
        await tab.Expect("#new").ToBeFocusedAsync();
        await tab.Keyboard.TypeAsync("!");
        await ExpectNotesAsync(tab, "text!");
    }

    [Fact]
    public async Task Select_takes_the_text_of_a_field_that_the_same_handler_created()
    {
        var tab = await CreateAndAsync(page => page.SelectText("new"), () => Input().Value("text", Note));
        await tab.Expect("#new").ToBeFocusedAsync();
        await tab.Keyboard.TypeAsync("!");
        await ExpectNotesAsync(tab, "!");
    }

    [Fact]
    public async Task Scroll_into_view_reaches_an_element_that_the_same_handler_created()
    {
        var tab = await CreateAndAsync(page => page.ScrollIntoView("new"), () => P("Far down").Set("style", "margin-top: 5000px"));
        await tab.Expect("#new").ToBeInViewportAsync();
        Assert.True(await tab.EvaluateAsync<double>("scrollY") > 4000);
    }

    [Fact]
    public async Task Click_runs_the_handler_of_an_element_that_the_same_handler_created()
    {
        var tab = await CreateAndAsync(page => page.Click("new"), () => Span("New").OnClick(() => Note("clicked")));
        await ExpectNotesAsync(tab, "clicked");
    }

    private async Task<IPage> CreateAndAsync(Action<Tab> act, Func<DomElement> created)
    {
        var tab = await ShowAsync(page => Div(
            Button("Create").OnClick(() =>
            {
                _step.Set(1);
                act(page);
            }),
            _step.Get() > 0 ? created().Id("new") : null));
        await tab.ClickAsync("button");
        return tab;
    }

    private sealed class Witness(Action<string> note) : Component<int>
    {
        protected override DomContent Render()
        {
            note($"render {Props}");
            return P($"{Props}");
        }

        protected override void DidMount() => note("did mount");

        protected override void DidUpdate() => note("did update");
    }
}
