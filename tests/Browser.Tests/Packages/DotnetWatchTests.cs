namespace ActorReactive.Tests;

/// <summary>Run by tests/watch.sh.</summary>
[Trait("Speed", "Slow")]
[Collection(nameof(LocalFeed))]
public sealed class DotnetWatchTests(LocalFeed feed) : BrowserTest
{
    private const string Source = """
        using ActorReactive;
        using ActorReactive.Dom;
        using static ActorReactive.Dom.Html;

        public sealed class HomePage : Page
        {
            private readonly ReactiveVariable<int> _count = new(0);
            private readonly ReactiveVariable<string> _draft = new("");

            protected override DomElement Document() =>
                Site.Around(
                    "Before",
                    Input().Id("draft").AriaLabel("Draft").Value(_draft.Get(), _draft.Set),
                    P($"{_count.Get()} {_draft.Get()}").Id("state"),
                    Button("Add").Id("inc").OnClick(() => _count.Update(n => n + 1)));
        }
        """;

    [Fact]
    public async Task An_edit_under_dotnet_watch_reaches_the_open_tab_which_keeps_its_state()
    {
        var (folder, url) = (await feed.CreateAsync("Watched", "--feed", feed.Folder), $"http://127.0.0.1:{Ports.Free()}");
        var file = Path.Combine(folder, "App/HomePage.cs");
        await File.WriteAllTextAsync(file, Source);
        var watch = Own(feed.Start(folder, "watch", "--project", "App", "--non-interactive", "--", "--urls", url));
        await watch.ListenAsync();
        await watch.SaysAsync("Waiting for changes");
        var tab = await OpenAsync(url);
        await tab.MarkDocumentAsync();
        await tab.ClickAsync("#inc");
        await tab.FillAsync("#draft", "half");
        await tab.Expect("#state").ToHaveTextAsync("1 half");

        await File.WriteAllTextAsync(file, Source.Replace("Before", "After").Replace("n + 1", "n + 10"));

        await tab.Expect("h1").ToHaveTextAsync("After", new() { Timeout = 120_000 });
        await tab.Keyboard.TypeAsync("-typed");
        await tab.ClickAsync("#inc");
        await tab.Expect("#state").ToHaveTextAsync("11 half-typed");
        await tab.AssertNotReloadedAsync();
    }
}
