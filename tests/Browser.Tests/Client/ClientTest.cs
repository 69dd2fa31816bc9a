using System.Collections.Concurrent;
using ActorReactive.Pages.Sessions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using Xunit.Sdk;

namespace ActorReactive.Tests.Client;

/// <summary>Runs a page that the test writes as a function, behind a link that it can slow down and break.</summary>
public abstract class ClientTest : BrowserTest
{
    protected const int SlowLink = 150;

    private readonly ConcurrentQueue<string> _notes = [];

    private protected TestSite Site { get; set; }

    private protected LinkProxy Wire { get; private set; }

    private protected PageSession Session => Assert.Single(Site.Pages.All());

    /// <summary>What the site serves at <c>/app.js</c>.</summary>
    protected string AppScript { get; set; } = "";

    protected Action<WebApplicationBuilder> Configure { get; set; }

    protected string[] Notes => [.. _notes];

    /// <summary>Repeats a check of something that gives no signal until it passes.</summary>
    protected static async Task EventuallyAsync(Func<Task> check)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(20));
        while (true)
        {
            try
            {
                await check();
                return;
            }
            catch (XunitException) when (!limit.IsCancellationRequested)
            {
                await Task.Delay(15);
            }
        }
    }

    protected static Task EventuallyAsync(Action check) => EventuallyAsync(() =>
    {
        check();
        return Task.CompletedTask;
    });

    protected static Task ExpectValueAsync<T>(IPage tab, string expression, T expected) =>
        EventuallyAsync(async () => Assert.Equal(expected, await tab.EvaluateAsync<T>(expression)));

    /// <summary>Returns once the server has run all that the tab sent before, and the tab shows the outcome.</summary>
    protected static Task RoundTripAsync(IPage tab) => tab.EvaluateAsync("ActorReactive.call('roundTrip', null, 1e9)");

    /// <summary>Stops the tab's timers, so that only <c>RunForAsync</c> moves them. Install the clock before the tab opens.</summary>
    protected static async Task PauseClockAsync(IPage tab) =>
        await tab.Clock.PauseAtAsync(DateTime.UnixEpoch.AddMilliseconds(await tab.EvaluateAsync<double>("Date.now()") + 5000).ToString("O"));

    /// <summary>Records what happened on the server.</summary>
    protected void Note(string what) => _notes.Enqueue(what);

    protected Task NotedAsync(string what) => EventuallyAsync(() => Assert.Contains(what, Notes));

    /// <summary>Checks that exactly these things have happened, counting everything that the tab has sent.</summary>
    protected async Task ExpectNotesAsync(IPage tab, params string[] expected)
    {
        await EventuallyAsync(() => Assert.True(_notes.Count >= expected.Length, $"Only these happened: {string.Join(", ", Notes)}"));
        await RoundTripAsync(tab);
        Assert.Equal(expected, Notes);
    }

    protected Task<IPage> ShowAsync(Func<Dom.DomElement> render) => ShowAsync(_ => render());

    protected async Task<IPage> ShowAsync(Func<Tab, Dom.DomElement> render)
    {
        await StartAsync(app => app.MapPage<ScenePage>("/"), render);
        return await OpenAsync(Wire.Url);
    }

    /// <summary>Loads the page but keeps its socket from opening, until <see cref="ConnectAsync"/>.</summary>
    protected async Task<IPage> ShowUnconnectedAsync(Func<Dom.DomElement> render)
    {
        await StartAsync(app => app.MapPage<ScenePage>("/"), _ => render());
        Wire.RefusesSockets = true;
        var tab = await Profile.NewPageAsync();
        await tab.GotoAsync(Wire.Url);
        return tab;
    }

    /// <summary>Starts a site, or the successor of the last one behind the same link.</summary>
    protected async Task StartAsync(Action<WebApplication> map, Func<Tab, Dom.DomElement> render = null)
    {
        Site = await ServeAsync(
            app =>
            {
                map(app);
                app.MapGet("/app.js", () => Results.Text(AppScript, "text/javascript"));
            },
            builder =>
            {
                builder.Services.AddSingleton(new Scene(render, Note));
                Configure?.Invoke(builder);
            });
        Wire ??= Own(new LinkProxy(Site.Url));
        Wire.Target = Site.Url;
    }

    protected async Task DisconnectAsync(IPage tab)
    {
        Wire.IsDown = true;
        Wire.Cut();
        await tab.WaitOfflineAsync();
    }

    protected async Task ConnectAsync(IPage tab)
    {
        Wire.IsDown = Wire.RefusesSockets = Wire.LosesUploads = Wire.LosesDownloads = false;
        await tab.EvaluateAsync("dispatchEvent(new Event('online'))");
        await tab.WaitLiveAsync();
    }

    /// <summary>Ends the tab's session on the server, as its expiry would. The tab must be disconnected.</summary>
    protected async Task EndSessionAsync()
    {
        Session.Actor.Tell(Akka.Actor.PoisonPill.Instance, null);
        await EventuallyAsync(() => Assert.Empty(Site.Pages.All()));
    }

    /// <summary>Makes a change that reaches the browser as a whole page instead of a patch.</summary>
    protected Task ResendAsync(Action change)
    {
        var (session, done) = (Session, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        session.Context.Invoke(() =>
        {
            change();
            session.Frames.ResendPage();
            done.SetResult();
        });
        return done.Task;
    }
}

/// <summary>What a test gives its pages.</summary>
internal sealed record Scene(Func<Tab, Dom.DomElement> Render, Action<string> Note);

/// <summary>A page that answers <see cref="ClientTest.RoundTripAsync"/>.</summary>
internal abstract class TestPage : Page
{
    protected override void WillMount() => Tab.Expose<object, bool>("roundTrip", _ => Task.FromResult(true));
}

internal sealed class ScenePage(Scene scene) : TestPage
{
    protected override Dom.DomElement Document() => scene.Render(Tab);
}
