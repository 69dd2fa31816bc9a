using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests;

public sealed class ConnectionTests : BrowserTest
{
    [Fact]
    public async Task A_cut_connection_resumes_with_each_event_run_once()
    {
        var site = await ServeAsync<Counter>();
        var link = Own(new LinkProxy(site.Url));
        var tab = await OpenAsync(link.Url);
        await tab.ClickAsync("#inc");
        await tab.Expect("#count").ToHaveTextAsync("1");
        link.LosesUploads = true;
        await tab.ClickAsync("#inc");
        link.Cut();
        link.LosesUploads = false;
        await tab.ClickAsync("#inc");
        await tab.Expect("#count").ToHaveTextAsync("3");
    }

    private sealed class Counter : Page
    {
        private readonly ReactiveVariable<int> _count = new(0);

        protected override DomElement Document() => Div(Button("+").Id("inc").OnClick(() => _count.Update(n => n + 1)), Span($"{_count.Get()}").Id("count"));
    }
}
