namespace ActorReactive.Tests.Rules;

public sealed class ReadAfterAwaitTests
{
    [Theory]
    [InlineData("async _ => { await Task.Yield(); return [|_page.Get()|]; }")]
    [InlineData("async _ => await FetchAsync(1) + [|_ids.Count|]")]
    [InlineData("async _ => { await Task.Yield(); return [|_ids|].Sum(); }")]
    [InlineData("async _ => (await Task.WhenAll(FetchAsync(1))).Count(id => id > [|_page.Get()|])")]
    [InlineData("async stop => { if (stop.CanBeCanceled) await Task.Yield(); return await FetchAsync([|_page.Get()|]); }")]
    [InlineData("async _ => { await foreach (var n in System.Threading.Channels.Channel.CreateUnbounded<int>().Reader.ReadAllAsync()) return [|_page.Get()|]; return 0; }")]
    [InlineData("async _ => { await Task.Yield(); return Size(); int Size() => [|_page.Get()|]; }")]
    public Task A_read_after_an_await_is_reported(string load) => VerifyAsync(load);

    [Theory]
    [InlineData("async _ => await FetchAsync(_page.Get())")]
    [InlineData("async _ => { var page = _page.Get(); await Task.Yield(); return page; }")]
    [InlineData("async _ => { await FetchAsync(_page.Get()); return _page.Get(); }")]
    [InlineData("async _ => { await Task.Yield(); return ReactiveScope.Untracked(() => _page.Get()); }")]
    [InlineData("async stop => { if (stop.CanBeCanceled) return await FetchAsync(0); return _page.Get(); }")]
    [InlineData("async stop => stop.CanBeCanceled ? await FetchAsync(0) : _page.Get()")]
    [InlineData("async _ => { await Task.Yield(); _page.Set(_page.Get() + 1); return 0; }")]
    public Task A_read_that_is_tracked_or_meant_not_to_be_is_fine(string load) => VerifyAsync(load);

    [Fact]
    public Task A_method_is_followed_and_a_handler_may_read_when_it_likes() => Snippet.VerifyAsync("AR0002", """
        sealed class Search : Page
        {
            readonly ReactiveVariable<string> _query = new("");
            readonly AsyncDerivedValue<string> _found;
            public Search(ReactiveRuntime runtime) => _found = new(runtime, LoadAsync);
            async Task<string> LoadAsync(CancellationToken stop) { await Task.Delay(200, stop); return [|_query.Get()|]; }
            protected override DomElement Document() => P(_found.Get()).OnClick(async () => { await Task.Yield(); Console.WriteLine(_query.Get()); });
        }
        """);

    [Fact]
    public Task Top_level_statements_are_checked() => Snippet.VerifyAsync(
        "AR0002",
        "var page = new ReactiveVariable<int>(1); var rows = new AsyncDerivedValue<int>(null, async _ => { await Task.Yield(); return [|page.Get()|]; });",
        Microsoft.CodeAnalysis.OutputKind.ConsoleApplication);

    private static async Task VerifyAsync(string load) => await Snippet.VerifyAsync("AR0002", $$"""
        sealed class Search(ReactiveRuntime runtime)
        {
            readonly ReactiveVariable<int> _page = new(0);
            readonly ReactiveList<int> _ids = new();
            static Task<int> FetchAsync(int page) => Task.FromResult(page);
            public AsyncDerivedValue<int> Make() => new(runtime, {{load}});
        }
        """);
}
