using System.Text.Json;
using ActorReactive.Dom;
using ActorReactive.Features.Resume;
using ActorReactive.Features.Transfers;
using ActorReactive.Hosting;
using ActorReactive.Hosting.Testing;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using Akka.Actor;

namespace ActorReactive;

/// <summary>
/// Tests a page without a browser, in any test framework. The page runs on its real actor, and what the driver
/// shows is the result of its real patches. Each action waits for <see cref="FlushAsync"/>. Thread-safe; not reactive.
/// </summary>
public sealed class PageDriver : IAsyncDisposable
{
    private const int MaxRedirects = 20;
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(30);

    private readonly PageDriverOptions _options;
    private readonly UserActions _user;
    private readonly DriverTransfers _transfers;
    private volatile Task _routing = Task.CompletedTask;

    private PageDriver(PageSession session, PageDriverOptions options, FirstResponse first)
    {
        _options = options;
        Browser = new(session);
        Browser.Applied += frame => frame.Commands.ForEach(Obey);
        _user = new(Browser);
        _transfers = new(session.Shared<TransferTickets>());
        (StatusCode, Url, HasLeft) = (first.StatusCode, first.Redirect ?? options.Url, first.Redirect is not null);
    }

    /// <summary>The status of the first response.</summary>
    public int StatusCode { get; }

    /// <summary>Where the tab is, or with <see cref="HasLeft"/> where it went.</summary>
    public string Url { get; private set; }

    /// <summary>Whether a link, redirect or navigation led where the driver cannot follow: to another path or, if it was opened on an application's routes, to no page.</summary>
    public bool HasLeft { get; private set; }

    /// <summary>The id of the element that the page last focused.</summary>
    public string? FocusedId { get; private set; }

    /// <summary>The last notice that the user was shown, such as the one for a handler that threw.</summary>
    public string? Notice { get; private set; }

    internal HeadlessTab Browser { get; }

    /// <summary>Opens a page as a browser would: its first response, then its connection.</summary>
    public static Task<PageDriver> OpenAsync<TPage>(ReactiveRuntime runtime, PageDriverOptions? options = null)
        where TPage : Page => OpenAsync(runtime, typeof(TPage), options ?? new());

    /// <summary>Opens a page of the given type or, with null, whichever <see cref="PageDriverOptions.Router"/> finds.</summary>
    internal static async Task<PageDriver> OpenAsync(ReactiveRuntime runtime, Type? pageType, PageDriverOptions options, int redirects = 0)
    {
        ArgumentNullException.ThrowIfNull(runtime);
        var pages = RuntimeParts.Of(runtime).Pages;
        var address = AddressOf(options.Url, options);
        var route = pageType is not null ? new(pageType, address, pageType) : await options.Router!(address).ConfigureAwait(false)
            ?? throw new ArgumentException($"There is no page at {options.Url} that this user may see.", nameof(options));
        var request = new PageRequest(route with { Request = options.Request }, options.User)
        {
            Culture = options.Culture,
            UICulture = options.Culture,
            Companion = options.Seal is null ? null : Checkpointer.For(options.Seal, options.Checkpoint),
        };
        var session = await pages.OpenAsync(request).ConfigureAwait(false);
        var first = await session.Actor.Ask<FirstResponse>(new RenderFirstResponse(_ => null), pages.Settings.FirstResponseDeadline + PageRegistry.AnswerTimeout).ConfigureAwait(false);
        if (pageType is null && first.Redirect is { } next && PageAddress.IsRooted(next) && await options.Router!(AddressOf(next, options)).ConfigureAwait(false) is not null)
        {
            return redirects < MaxRedirects ? await OpenAsync(runtime, null, options with { Url = next }, redirects + 1).ConfigureAwait(false)
                : throw new InvalidOperationException($"The page at {options.Url} redirects in a circle.");
        }

        var driver = new PageDriver(session, options, first);
        session.Actor.Tell(new Attach(driver.Browser, 0, options.User) { TimeZone = options.TimeZone }, ActorRefs.NoSender);
        await driver.FlushAsync().ConfigureAwait(false);
        return driver;
    }

    /// <summary>A copy of the one element that matches a CSS selector.</summary>
    /// <exception cref="InvalidOperationException">None does, or several do.</exception>
    public DomElement Find(string selector) => Browser.Read(tree => (DomElement)Selectors.One(tree, selector).ToDom());

    /// <summary>Copies of the elements that match a CSS selector, in document order.</summary>
    public IReadOnlyList<DomElement> FindAll(string selector) => Browser.Read(tree => Selectors.All(tree, selector).ConvertAll(node => (DomElement)node.ToDom()));

    /// <summary>The text of the one element that matches.</summary>
    public string Text(string selector) => Find(selector).Text();

    /// <summary>What a control shows.</summary>
    public string Value(string selector) => Browser.Read(tree => UserActions.ValueOf(Selectors.One(tree, selector)));

    /// <summary>Clicks. The event bubbles, and the click ticks a box, submits a form or follows a link unless that is prevented.</summary>
    /// <exception cref="InvalidOperationException">The element is disabled.</exception>
    public Task ClickAsync(string selector) => ActAsync(selector, target =>
    {
        if (_user.Click(target) is { } link)
        {
            Go(link);
        }
    });

    /// <summary>Replaces a control's text, which fires <c>input</c> and <c>change</c>.</summary>
    public Task TypeAsync(string selector, string text) => ActAsync(selector, control => _user.Enter(control, [text]));

    /// <summary>Chooses options of a <c>select</c> by their values.</summary>
    public Task SelectAsync(string selector, params string[] values) => ActAsync(selector, control => _user.Enter(control, values));

    /// <summary>Presses a key, written as in <see cref="EventOptions.Keys"/>. Enter in an input submits its form.</summary>
    public Task PressAsync(string selector, string key) => ActAsync(selector, target => _user.Press(target, key));

    /// <summary>Chooses files in the input of a <see cref="FileUpload"/>, and waits until the page has taken or refused them.</summary>
    /// <exception cref="InvalidOperationException">The element is no such input, or is disabled.</exception>
    public async Task UploadAsync(string selector, params DriverFile[] files)
    {
        ArgumentNullException.ThrowIfNull(files);
        await ActAsync(selector, input => _user.Choose(input, _transfers.Choose(files))).ConfigureAwait(false);
        await WaitForHandlersAsync().ConfigureAwait(false);
    }

    /// <summary>Fetches the oldest download that the page has started and the driver has not yet fetched, and waits for one if there is none.</summary>
    /// <exception cref="TimeoutException">None starts within <paramref name="timeout"/>, by default 30 seconds.</exception>
    /// <exception cref="IOException">It failed, was cancelled or took longer than that.</exception>
    public async Task<DriverFile> DownloadAsync(TimeSpan? timeout = null)
    {
        await WaitUntilAsync(() => _transfers.HasDownload, timeout).ConfigureAwait(false);
        using var limit = new CancellationTokenSource(timeout ?? DefaultTimeout);
        var file = await _transfers.DownloadAsync(limit.Token).ConfigureAwait(false);
        await FlushAsync().ConfigureAwait(false);
        return file;
    }

    /// <summary>Fires any event.</summary>
    /// <param name="selector">Its target.</param>
    /// <param name="eventName">Its name.</param>
    /// <param name="data">An object with members named as those of <see cref="DomEvent"/>, such as <c>new { ClientX = 5 }</c>.</param>
    public Task FireAsync(string selector, string eventName, object? data = null) => ActAsync(selector, target => _user.Fire(target, eventName, data));

    /// <summary>
    /// Waits until every write and event so far shows. An async handler has then run up to its first await; for
    /// the rest, use <see cref="WaitForHandlersAsync"/> or <see cref="WaitUntilAsync"/>.
    /// </summary>
    public async Task FlushAsync()
    {
        Task routing;
        var hops = 0;
        do
        {
            await (routing = _routing).ConfigureAwait(false);
            await Browser.FlushAsync().ConfigureAwait(false);
        }
        while (routing != _routing && hops++ < MaxRedirects);
    }

    /// <summary>Waits until the handlers of all events so far have finished, and their changes show.</summary>
    /// <exception cref="TimeoutException">That takes longer than <paramref name="timeout"/>, by default 30 seconds.</exception>
    public async Task WaitForHandlersAsync(TimeSpan? timeout = null)
    {
        await WaitUntilAsync(() => !Browser.IsBusy, timeout).ConfigureAwait(false);
        await FlushAsync().ConfigureAwait(false);
    }

    /// <summary>Checks a condition now and after each frame, until it holds.</summary>
    /// <exception cref="TimeoutException">That takes longer than <paramref name="timeout"/>, by default 30 seconds.</exception>
    /// <exception cref="InvalidOperationException">The page closed first.</exception>
    public async Task WaitUntilAsync(Func<bool> condition, TimeSpan? timeout = null)
    {
        ArgumentNullException.ThrowIfNull(condition);
        using var limit = new CancellationTokenSource(timeout ?? DefaultTimeout);
        for (var changed = Browser.Changed; !condition(); changed = Browser.Changed)
        {
            if (Browser.ClosedWith is not null)
            {
                throw new InvalidOperationException("The page closed before the condition held.");
            }

            if (limit.IsCancellationRequested)
            {
                throw new TimeoutException($"The condition did not hold in time. The page reads: {Browser.Read(tree => tree.Root.ToDom().Text())}");
            }

            await changed.WaitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Closes the tab, and waits until the page has been unmounted.</summary>
    public async ValueTask DisposeAsync()
    {
        if (Browser.ClosedWith is null || Browser.Session.Registry.Find(Browser.Session.Token) is not null)
        {
            await Browser.Session.Actor.GracefulStop(DefaultTimeout).ConfigureAwait(false);
        }
    }

    private static PageAddress AddressOf(string url, PageDriverOptions options)
    {
        var uri = PageAddress.IsRooted(url) ? new Uri("http://site.invalid" + url) : throw new ArgumentException($"The address \"{url}\" must start with one slash.", nameof(options));
        return new("", uri.AbsolutePath, uri.Query, options.RouteValues);
    }

    private Task ActAsync(string selector, Action<MirrorNode> action)
    {
        if (HasLeft || Browser.ClosedWith is not null)
        {
            throw new InvalidOperationException(HasLeft ? $"The tab has left the page for {Url}." : "The page has closed.");
        }

        return Browser.Read(tree =>
        {
            action(Selectors.One(tree, selector));
            return this;
        }).FlushAsync();
    }

    private void Go(string url)
    {
        var here = Browser.Session.Route;
        var local = here.Address.Resolve(url);
        var address = local is null ? null : AddressOf(local, _options);
        if (address is not null && _options.Router is { } router)
        {
            var earlier = _routing;
            _routing = Task.Run(async () =>
            {
                await earlier.ConfigureAwait(false);
                Follow(local!, await router(address).ConfigureAwait(false));
            });
        }
        else
        {
            Follow(local ?? url, address?.Path == here.Address.Path ? here with { Address = address } : null);
        }
    }

    private void Follow(string url, PageRoute? route)
    {
        (Url, HasLeft) = (url, HasLeft || route is null);
        if (route is not null)
        {
            Browser.Send((seen, sequence) => new Navigation(Browser, seen, sequence, url, "push", route with { Request = _options.Request }));
        }
    }

    private void Obey(BrowserCommand command)
    {
        var argument = command.Argument;
        switch (command.Name)
        {
            case "notice":
                Notice = argument.GetString();
                break;
            case "arrive":
                Url = HasLeft ? Url : argument[0].GetString()!;
                break;
            case "upload":
                _transfers.Upload(argument[0].GetInt32(), argument[1].GetString()!);
                break;
            case "download":
                _transfers.OfferDownload(argument.GetString()!);
                break;
            case "go":
                Go(argument[0].GetString()!);
                break;
            case "act" when argument[0].GetString() is "focus" or "select":
                FocusedId = argument[1].GetString();
                break;
            case "act" when argument[0].GetString() is "click":
                Browser.Read(tree => tree.Root.Descendants.FirstOrDefault(node => node["id"] == argument[1].GetString() && node["disabled"] is null) is { } target ? _user.Click(target) : null);
                break;
            case "call":
                Answer(argument[0].GetInt32(), argument[1].GetString()!, argument[2]);
                break;
        }
    }

    private void Answer(int id, string function, JsonElement argument)
    {
        var result = ReactiveValue.Capture(() => JsonSerializer.SerializeToElement(
            (_options.BrowserFunctions ?? throw new InvalidOperationException($"Set PageDriverOptions.BrowserFunctions to answer \"{function}\"."))(function, argument), JsonSerializerOptions.Web));
        var answer = result.Exception is null ? result.Result : JsonSerializer.SerializeToElement(result.Exception.Message);
        Browser.Send((seen, sequence) => new CallResult(Browser, seen, sequence, id, result.Exception is null, answer));
    }
}
