using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.Playwright;

namespace ActorReactive.Tests;

/// <summary>Gives a test its own browser profile, cleans up what it starts, and fails it if a page's script throws.</summary>
public abstract class BrowserTest : IAsyncLifetime
{
    private readonly Stack<IAsyncDisposable> _owned = [];

    protected IBrowserContext Profile { get; private set; }

    /// <summary>Uncaught script errors and CSP violations. A test that expects one clears it.</summary>
    protected ConcurrentQueue<string> ScriptErrors { get; } = [];

    public virtual async Task InitializeAsync() => Profile = await NewProfileAsync();

    public virtual async Task DisposeAsync()
    {
        while (_owned.TryPop(out var owned))
        {
            await owned.DisposeAsync();
        }

        Assert.Empty(ScriptErrors);
    }

    protected T Own<T>(T owned)
        where T : IAsyncDisposable
    {
        _owned.Push(owned);
        return owned;
    }

    protected async Task<IBrowserContext> NewProfileAsync(BrowserNewContextOptions options = null)
    {
        var profile = Own(await (await Chromium.Instance).NewContextAsync(options));
        profile.SetDefaultTimeout(20_000);
        profile.WebError += (_, error) => ScriptErrors.Enqueue(error.Error);
        profile.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy"))
            {
                ScriptErrors.Enqueue(message.Text);
            }
        };
        return profile;
    }

    /// <summary>Opens a tab and waits until it is connected.</summary>
    protected async Task<IPage> OpenAsync(string url, IBrowserContext profile = null)
    {
        var tab = await (profile ?? Profile).NewPageAsync();
        await tab.GotoAsync(url);
        await tab.WaitLiveAsync();
        return tab;
    }

    /// <summary>Serves one page at <c>/</c>. Each of <paramref name="singletons"/> can be injected into it.</summary>
    private protected Task<TestSite> ServeAsync<TPage>(params object[] singletons)
        where TPage : Page => ServeAsync(app => app.MapPage<TPage>("/"), builder => TestSite.AddAll(builder, singletons));

    private protected async Task<TestSite> ServeAsync(Action<WebApplication> map, Action<WebApplicationBuilder> configure = null) => Own(await TestSite.StartAsync(map, configure));
}

internal static class TabExtensions
{
    public static Task WaitLiveAsync(this IPage tab) => tab.WaitForSelectorAsync("html[data-live]", new() { State = WaitForSelectorState.Attached });

    public static Task WaitOfflineAsync(this IPage tab) => tab.WaitForSelectorAsync("html:not([data-live])", new() { State = WaitForSelectorState.Attached });

    public static ILocatorAssertions Expect(this IPage tab, string selector) => Assertions.Expect(tab.Locator(selector));
}
