using ActorReactive.Dom;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests;

/// <summary>The C# of docs/javascript.md, run against the JavaScript of that page.</summary>
public sealed class JavaScriptExamples : BrowserTest
{
    [Fact]
    public async Task A_hook_and_calls_in_both_directions_work_as_documented()
    {
        var doc = await File.ReadAllTextAsync(Checkout.PathOf("docs/javascript.md"));
        var script = string.Concat(doc.Split("```js\n").Skip(1).Select(rest => rest.Split("```")[0]));
        var site = await ServeAsync(app =>
        {
            app.MapGet("/app.js", () => Results.Text(script, "text/javascript"));
            app.MapPage<DialPage>("/");
        });
        var tab = await OpenAsync(site.Url, await NewProfileAsync(new() { TimezoneId = "Europe/Oslo" }));

        await tab.FillAsync("input", "30");
        await tab.Expect("#level").ToHaveTextAsync("30");
        Assert.Equal(40, await tab.EvaluateAsync<int>("ActorReactive.call('raise', 10)"));
        await tab.Expect("input").ToHaveValueAsync("40");
        await tab.ClickAsync("button");
        await tab.Expect("#zone").ToHaveTextAsync("Europe/Oslo");
    }

    private sealed class DialPage : Page
    {
        private readonly ReactiveVariable<int> _level = new(0);
        private readonly ReactiveVariable<string> _zone = new("");

        protected override void WillMount() => Tab.Expose<int, int>("raise", step =>
        {
            _level.Update(level => level + step);
            return Task.FromResult(_level.Get());
        });

        protected override DomElement Document()
        {
            var head = Head(Title("Dial"), Script().Type("module").Src(Tab.Href("/app.js")));
            var dial = Div().Hook("dial", new { Level = _level.Get() }).Unmanaged()
                .On("turned", e => _level.Set(Math.Clamp(e.Detail<int>(), 0, 100)));
            var ask = Button("Where am I?").OnClick(async () => _zone.Set(await Tab.CallAsync<string>("timeZone") ?? ""));
            return Root(head, Body(dial, P($"{_level.Get()}").Id("level"), ask, P(_zone.Get()).Id("zone")));
        }
    }
}
