using ActorReactive.Dom;
using Microsoft.AspNetCore.Builder;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class OnDemandTests : ClientTest
{
    private readonly ReactiveVariable<bool> _isOpen = new(false);

    [Fact]
    public async Task The_first_frame_to_need_a_module_waits_for_it_and_is_not_overtaken()
    {
        var (asked, count) = (new TaskCompletionSource<IRoute>(), new ReactiveVariable<int>(0));
        await Profile.RouteAsync("**/actions.js*", route => asked.SetResult(route));
        await Profile.Clock.InstallAsync();
        var tab = await ShowAsync(page => Div(Editor(page), P($"{count.Get()}")));
        await PauseClockAsync(tab);
        await tab.EvaluateAsync("new MutationObserver(() => window.focused ??= document.activeElement.id).observe(document.body, { childList: true, characterData: true, subtree: true })");
        await tab.EvaluateAsync("edit.click()");
        var held = await asked.Task.WaitAsync(TimeSpan.FromSeconds(20));
        count.Set(1);
        await Site.Runtime.AfterFlushAsync();

        await held.ContinueAsync();

        await tab.Expect("p").ToHaveTextAsync("1");
        Assert.Equal("field", await tab.EvaluateAsync<string>("focused"));
    }

    [Fact]
    public async Task A_module_that_does_not_come_holds_the_page_up_only_briefly_and_acts_when_it_does()
    {
        await Profile.Clock.InstallAsync();
        await Profile.RouteAsync("**/hooks.js*", route => route.AbortAsync());
        var tab = await ShowAsync(() => Div(_isOpen.Get() ? P("plain").Hook("greet") : null));
        await tab.EvaluateAsync("ActorReactive.hook('greet', { mount: element => element.title = 'mounted' })");
        _isOpen.Set(true);
        await AfterSomeTimeAsync("document.querySelector('p')?.title", "");

        await Profile.UnrouteAllAsync();

        await AfterSomeTimeAsync("document.querySelector('p').title", "mounted");

        Task AfterSomeTimeAsync(string expression, string expected) => EventuallyAsync(async () =>
        {
            await tab.Clock.RunForAsync(500);
            Assert.Equal(expected, await tab.EvaluateAsync<string>(expression));
        });
    }

    [Fact]
    public async Task Modules_load_where_the_page_requires_trusted_types()
    {
        await StartAsync(
            app =>
            {
                app.Use(next => context =>
                {
                    context.Response.Headers.ContentSecurityPolicy = "require-trusted-types-for 'script'; trusted-types its-own";
                    return next(context);
                });
                app.MapPage<ScenePage>("/");
            },
            Editor);
        var tab = await OpenAsync(Wire.Url);
        await tab.ClickAsync("#edit");
        await tab.Expect("#field").ToBeFocusedAsync();
    }

    private DomElement Editor(Tab page) => Div(
        Button("Edit").Id("edit").OnClick(() =>
        {
            _isOpen.Set(true);
            page.Focus("field");
        }),
        _isOpen.Get() ? Input().Id("field") : null);
}
