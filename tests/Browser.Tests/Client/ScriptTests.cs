using ActorReactive.Dom;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Microsoft.Playwright;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Client;

public sealed class ScriptTests : ClientTest
{
    private readonly ReactiveVariable<int> _level = new(1);
    private Tab _page;

    public ScriptTests() => AppScript = """
        window.steps = [];
        ActorReactive.hook('gauge', {
          mount(element, data) { steps.push(`mount ${data.level}`); element.append(document.createElement('canvas')); },
          update(element, data) { steps.push(`update ${data.level}`); },
          stop() { steps.push('stop'); },
        });
        ActorReactive.hook('broken', { mount() { throw new Error('bad hook'); } });
        Object.assign(ActorReactive.functions, {
          add: async terms => ({ sum: terms[0] + terms[1] }),
          read: id => document.getElementById(id).textContent,
          fail() { throw new Error('no luck'); },
          hang: () => new Promise(() => steps.push('hanging')),
          huge: () => 'x'.repeat(2e6),
        });
        """;

    [Fact]
    public async Task A_hook_is_mounted_updated_for_its_own_changes_only_and_stopped()
    {
        var other = new ReactiveVariable<int>(0);
        var tab = await ShowWithScriptAsync(() => Div(P($"{other.Get()}"), _level.Get() > 0 ? Gauge() : null));
        foreach (var change in new Action[] { () => other.Set(1), () => _level.Set(2), () => _level.Set(0), () => _level.Set(3) })
        {
            change();
            await Site.Runtime.AfterFlushAsync();
            await RoundTripAsync(tab);
        }

        await ExpectValueAsync(tab, "steps.join()", "mount 1,update 2,stop,mount 3");
    }

    [Fact]
    public async Task An_unmanaged_element_keeps_its_first_content_and_the_widgets_while_its_attributes_change()
    {
        var tab = await ShowWithScriptAsync(() => Gauge().Class($"level-{_level.Get()}").Add($"first {_level.Get()}", _level.Get() > 1 ? Hr() : null));
        _level.Set(2);
        await tab.Expect(".level-2").ToHaveCountAsync(1);
        Assert.Equal("first 1<canvas></canvas>", await tab.InnerHTMLAsync(".level-2"));
    }

    [Fact]
    public async Task An_element_in_the_place_of_a_widget_shows_its_own_content_and_the_reverse()
    {
        var tab = await ShowWithScriptAsync(() => Main(_level.Get() == 2 ? Div(B("plain")) : Gauge().Add(I("widget").Set("style", _level.Get() > 2 ? "opacity: 0.5" : null))));
        _level.Set(2);
        await ExpectValueAsync(tab, "document.querySelector('main div').innerHTML", "<b>plain</b>");
        _level.Set(3);
        await ExpectValueAsync(tab, "document.querySelector('main div').innerHTML", "<i style=\"opacity: 0.5;\">widget</i><canvas></canvas>");
        await ExpectValueAsync(tab, "steps.join()", "mount 1,stop,mount 3");
    }

    [Fact]
    public async Task A_widget_stays_through_a_reconnect_and_a_new_session()
    {
        var tab = await ShowWithScriptAsync(Gauge);
        await tab.EvaluateAsync("document.querySelector('canvas').id = 'original'");
        await DisconnectAsync(tab);
        await ConnectAsync(tab);
        await DisconnectAsync(tab);
        await EndSessionAsync();
        _level.Set(2);
        await ConnectAsync(tab);
        await tab.Expect("canvas#original:only-child").ToHaveCountAsync(1);
        await ExpectValueAsync(tab, "steps.join()", "mount 1,update 2");
    }

    [Fact]
    public async Task A_hook_that_throws_is_reported_and_one_that_is_registered_late_still_mounts()
    {
        var tab = await ShowWithScriptAsync(() => Div(Div().Hook("broken"), Div().Hook("late"), Gauge()));
        await tab.EvaluateAsync("ActorReactive.hook('late', { mount: () => steps.push('late') })");
        await ExpectValueAsync(tab, "steps.join()", "mount 1,late");
        await EventuallyAsync(() => Assert.True(ScriptErrors.TryDequeue(out var error) && error.Contains("bad hook")));
    }

    [Fact]
    public async Task The_server_calls_a_function_after_its_changes_are_shown_and_gets_its_result_or_its_error()
    {
        var tab = await ShowWithScriptAsync(() => Button($"{_level.Get()}").Id("level").OnClick(async () =>
        {
            _level.Set(5);
            Note(await _page.CallAsync<string>("read", "level"));
        }));
        await tab.ClickAsync("#level");
        await ExpectNotesAsync(tab, "5");
        Assert.Equal(new Total(5), await _page.CallAsync<Total>("add", new[] { 2, 3 }));
        foreach (var (function, message) in new[] { ("fail", "no luck"), ("toString", "has no \"toString\""), ("huge", "too large") })
        {
            Assert.Contains(message, (await Assert.ThrowsAsync<BrowserException>(() => _page.CallAsync<string>(function))).Message);
        }
    }

    [Fact]
    public async Task A_call_to_the_browser_times_out()
    {
        var time = new FakeTimeProvider();
        Configure = builder => builder.Services.AddSingleton<TimeProvider>(time);
        var tab = await ShowWithScriptAsync(() => Div());
        var call = _page.CallAsync<int>("hang", timeout: TimeSpan.FromSeconds(3));
        await ExpectValueAsync(tab, "steps.join()", "hanging");
        time.Advance(TimeSpan.FromSeconds(3));
        Assert.Contains("\"hang\"", (await Assert.ThrowsAsync<TimeoutException>(() => call)).Message);
    }

    [Fact]
    public async Task A_script_calls_the_server_and_gets_its_result_a_plain_error_or_a_timeout()
    {
        await Profile.Clock.InstallAsync();
        var tab = await ShowWithScriptAsync(() => Div());
        _page.Expose<int[], Total>("add", terms => Task.FromResult(new Total(terms.Sum())));
        _page.Expose<int, int>("fail", _ => throw new InvalidOperationException("secret"));
        _page.Expose<int?, int>("hang", _ => new TaskCompletionSource<int>().Task);
        Assert.Equal(5, await tab.EvaluateAsync<int>("ActorReactive.call('add', [2, 3]).then(total => total.sum)"));
        Assert.Equal("The function failed on the server.", await tab.EvaluateAsync<string>("ActorReactive.call('fail', 1).catch(error => error.message)"));
        Assert.Contains("no function of that name", await tab.EvaluateAsync<string>("ActorReactive.call('other').catch(error => error.message)"));

        await tab.EvaluateAsync("void ActorReactive.call('hang', null, 60000).catch(error => steps.push(error.message))");
        await RoundTripAsync(tab);
        await tab.Clock.FastForwardAsync(60_000);
        await ExpectValueAsync(tab, "steps.join()", "The server did not answer the call to \"hang\" in time.");
    }

    [Fact]
    public async Task Calls_in_both_directions_wait_for_a_page_that_is_still_loading()
    {
        var scriptMayLoad = new TaskCompletionSource();
        await Profile.RouteAsync("**/app.js", async route =>
        {
            await scriptMayLoad.Task;
            await route.ContinueAsync();
        });
        await StartAsync(app => app.MapPage<ScenePage>("/"), page => WithScript(page, Div()));
        Wire.RefusesSockets = true;
        var tab = await Profile.NewPageAsync();
        await tab.GotoAsync(Wire.Url, new() { WaitUntil = WaitUntilState.Commit });
        await ExpectValueAsync(tab, "typeof ActorReactive", "object");
        await tab.EvaluateAsync("void (window.early = ActorReactive.call('roundTrip'))");
        var sum = _page.CallAsync<Total>("add", new[] { 1, 1 });
        await ConnectAsync(tab);
        Assert.True(await tab.EvaluateAsync<bool>("early"));
        scriptMayLoad.SetResult();
        Assert.Equal(new Total(2), await sum);
    }

    [Fact]
    public async Task The_client_is_under_22_percent_of_Blazor_s_47_600_bytes_with_brotli()
    {
        await StartAsync(app => app.MapPage<ScenePage>("/"));
        using var http = new HttpClient { DefaultRequestHeaders = { { "Accept-Encoding", "br" } } };
        Assert.InRange((await http.GetByteArrayAsync(new Uri(Site.Url + "/_live/client.js"))).Length, 1000, 47_600 * 22 / 100);
    }

    private DomElement Gauge() => Div().Hook("gauge", new { Level = _level.Get() }).Unmanaged();

    private Task<IPage> ShowWithScriptAsync(Func<DomElement> render) => ShowAsync(page => WithScript(page, render()));

    private DomElement WithScript(Tab page, DomElement content)
    {
        _page = page;
        return Root(Head(Script().Type("module").Src("/app.js")), Body(content));
    }

    private sealed record Total(int Sum);
}
