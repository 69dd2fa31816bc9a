using Microsoft.Playwright;

namespace ActorReactive.Tests;

/// <summary>One process of the service, for all the tests that do not stop it.</summary>
[CollectionDefinition(nameof(RunningShowcase))]
public sealed class RunningShowcase : IAsyncLifetime, ICollectionFixture<RunningShowcase>
{
    internal ShowcaseProcess Process { get; private set; }

    public async Task InitializeAsync() => Process = await ShowcaseProcess.StartAsync();

    public Task DisposeAsync() => Process.DisposeAsync().AsTask();
}

/// <summary>A browser test of the running showcase. It fails if the service logs an error.</summary>
[Collection(nameof(RunningShowcase))]
public abstract class ShowcaseTest(RunningShowcase showcase) : BrowserTest
{
    private readonly int _earlierLines = showcase.Process.Output.Length;

    protected string Url => showcase.Process.Url;

    private protected ShowcaseProcess Service => showcase.Process;

    public override async Task DisposeAsync()
    {
        await base.DisposeAsync();
        Assert.DoesNotContain(showcase.Process.Output[_earlierLines..], line => line.Contains(" fail: ") || line.Contains(" crit: "));
    }

    protected Task<IPage> VisitAsync(string path, IBrowserContext profile = null) => OpenAsync(Url + path, profile);

    /// <summary>Opens a page over a link with a round trip of 150 ms.</summary>
    protected Task<IPage> VisitSlowlyAsync(string path) => OpenAsync(Own(new LinkProxy(Url, 150)).Url + path);
}

internal static class ShowcaseTabs
{
    /// <summary>Marks the document, so that <see cref="AssertNotReloadedAsync"/> can tell that it is still the same one.</summary>
    public static Task MarkDocumentAsync(this IPage tab) => tab.EvaluateAsync("window.isMarked = true");

    public static async Task AssertNotReloadedAsync(this IPage tab) => Assert.True(await tab.EvaluateAsync<bool>("window.isMarked === true"), "The page was loaded again.");

    public static async Task PressAllAsync(this IPage tab, params string[] keys)
    {
        foreach (var key in keys)
        {
            await tab.Keyboard.PressAsync(key);
        }
    }
}
