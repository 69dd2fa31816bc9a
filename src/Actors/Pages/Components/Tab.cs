using System.Globalization;
using System.Security.Claims;
using System.Text.Json;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;

namespace ActorReactive;

/// <summary>
/// A page's view of its browser tab: address, user, culture, and what can be done there. Scoped services can
/// have it injected. Thread-safe; members that say so are reactive. Once the page is left, commands do nothing.
/// </summary>
public sealed class Tab
{
    private readonly ITabOwner _session;
    private readonly ReactiveVariable<PageAddress> _address;
    private readonly string _pathBase;
    private CancellationTokenSource? _closing;
    private MountReads? _mountReads;
    private volatile bool _isClosed;

    internal Tab(ITabOwner session, PageAddress address, IServiceProvider services)
    {
        _session = session;
        _address = new(address);
        _pathBase = address.PathBase;
        Services = services;
    }

    /// <summary>
    /// The tab whose render, handler or callback is running, or started this async flow; otherwise null. It is for libraries:
    /// a page has its own <c>Tab</c>, and a scoped service can have it injected.
    /// </summary>
    public static Tab? Current => PageContext.Active is not { } active ? TabFlow.Current?.Tab
        : PageView.Around(active.Session.Rendering)?.Tab ?? (TabFlow.Current?.Tab is { } starter && starter._session == active.Session ? starter : active.Session.Tab);

    /// <summary>The page's service scope, which is disposed with the page.</summary>
    public IServiceProvider Services { get; }

    /// <summary>Who opened the page. Reactive.</summary>
    public ClaimsPrincipal User => _session.User.Get();

    /// <summary>The latest request that reached the page: its host, headers and client address. Reactive.</summary>
    public TabRequest Request => _session.Request;

    /// <summary>The culture that this tab's renders and handlers run in; at first, the request's. Setting it renders the page again.</summary>
    public CultureInfo Culture
    {
        get => _session.Context.Culture;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            Invoke(() => _session.ChangeCulture(value));
        }
    }

    /// <summary>The path of the address, without the path base. Reactive.</summary>
    public string Path => Read(AddressPart.Path).Path;

    /// <summary>The path and query of the address, without the path base: what <see cref="Navigate"/> takes. Reactive.</summary>
    public string Url => Read(AddressPart.Path).Path + Read(AddressPart.Query).Query;

    /// <summary>The browser's time zone. It is UTC in the first response, and known before any event runs. Reactive.</summary>
    public TimeZoneInfo TimeZone => _session.TimeZone.Get();

    /// <summary>
    /// A message for the user that survives one move to another path, such as "Saved" before going back to the list; null when
    /// there is none. The page and its shells share it. Reactive.
    /// </summary>
    public string? Flash
    {
        get => _session.Flash.Get();
        set => Invoke(() => _session.SetFlash(value));
    }

    /// <summary>The status of the first response. Set it while the page first renders, or before; later it has no effect.</summary>
    public int StatusCode
    {
        get;
        set => field = value is >= 200 and <= 599 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A status code is from 200 to 599.");
    } = 200;

    /// <summary>Cancelled when the page is left or the tab is gone for good. Pass it to work that only this page needs.</summary>
    public CancellationToken Closed
    {
        get
        {
            // Published before the flag is read, and Close does the reverse, so one of the two sees the other.
            var closing = LazyInitializer.EnsureInitialized(ref _closing);
            return _isClosed ? new(canceled: true) : closing.Token;
        }
    }

    internal ITabSession Session => _session;

    internal PageAddress Address => ReactiveScope.Untracked(_address.Get);

    internal bool IsClosed => _isClosed;

    /// <summary>A parameter of the page's route, such as <c>id</c> in <c>/orders/{id:int}</c>; the default value if it is optional and absent. Reactive.</summary>
    /// <exception cref="FormatException">The text does not fit <typeparamref name="T"/>. A route constraint makes that a 404 instead.</exception>
    public T? Route<T>(string name) => Read(new(IsOfQuery: false, name)).RouteValue<T>(name);

    /// <summary>A query parameter, or <paramref name="fallback"/> if it is absent or does not fit <typeparamref name="T"/>. Reactive.</summary>
    public T? Query<T>(string name, T? fallback = default) => Read(new(IsOfQuery: true, name)).QueryValue(name, fallback);

    /// <summary>
    /// Makes an address fit for <c>href</c> or <c>src</c>: one that starts with <c>/</c> gets the path base, and a
    /// relative one is resolved against the present address, reactively. An address on another site is unchanged.
    /// </summary>
    public string Href(string url)
    {
        ArgumentNullException.ThrowIfNull(url);
        return PageAddress.IsRooted(url) ? _pathBase + url : Read(AddressPart.Path).Resolve(url) ?? url;
    }

    /// <summary>Goes to another address of this application. Before the first response has gone out, this is an HTTP redirect.</summary>
    /// <param name="url">An address as <see cref="Href"/> takes it.</param>
    /// <param name="replace">Whether it takes the place of the present entry in the history.</param>
    /// <exception cref="ArgumentException">The address leads to another site.</exception>
    public void Navigate(string url, bool replace = false)
    {
        ArgumentNullException.ThrowIfNull(url);
        var target = Address.Resolve(url) ?? throw new ArgumentException($"\"{url}\" is not an address on this site. To leave the site on purpose, call NavigateExternal.", nameof(url));
        Invoke(() => _session.Redirect(target, replace ? "replace" : "push"));
    }

    /// <summary>
    /// Changes one value of the query, and keeps the others. It takes effect at once, with no request: later reads in the same
    /// handler see it, and its calls make one entry in the history.
    /// </summary>
    /// <param name="name">The parameter.</param>
    /// <param name="value">Anything that <see cref="Query"/> can read back. Null removes the parameter.</param>
    /// <param name="replace">Whether it takes the place of the present entry in the history.</param>
    public void SetQuery(string name, object? value, bool replace = false)
    {
        // Tried here, so that a wrong argument fails its caller on any thread.
        _ = Address.WithQuery(name, value);
        Invoke(() => _session.MoveTo(_session.Route.Address.WithQuery(name, value), replace));
    }

    /// <summary>The present address with one query value changed as <see cref="SetQuery"/> would, fit for <c>href</c>. Reactive.</summary>
    public string HrefWithQuery(string name, object? value) => _pathBase + Read(AddressPart.Path).Path + Read(AddressPart.Query).WithQuery(name, value).Query;

    /// <summary>Loads an http or https address, on any site, in place of this page.</summary>
    public void NavigateExternal(Uri url)
    {
        ArgumentNullException.ThrowIfNull(url);
        if (url is not { IsAbsoluteUri: true, Scheme: "http" or "https" })
        {
            throw new ArgumentException($"\"{url}\" is not an absolute http or https address.", nameof(url));
        }

        Invoke(() => _session.Redirect(new UriBuilder(url) { Host = url.IdnHost }.Uri.AbsoluteUri, "load"));
    }

    /// <summary>Focuses an element once the changes made so far are shown, so it may be one that they create.</summary>
    public void Focus(string elementId) => Act("focus", elementId);

    /// <summary>Focuses a text control and selects its text, as <see cref="Focus"/> does.</summary>
    public void SelectText(string elementId) => Act("select", elementId);

    /// <summary>Scrolls just enough to show an element, as <see cref="Focus"/> does.</summary>
    public void ScrollIntoView(string elementId) => Act("scrollIntoView", elementId);

    /// <summary>Clicks an element, as <see cref="Focus"/> does.</summary>
    public void Click(string elementId) => Act("click", elementId);

    /// <summary>Completes with true when the changes made so far are in the browser's DOM, or with false if the page goes first.</summary>
    public Task<bool> AfterUpdateAsync() => Wait(FrameWait.Update);

    /// <summary>Completes with true when the page's next frame, whatever causes it, is in the browser's DOM, or with false if the page goes first.</summary>
    public Task<bool> NextFrameAsync() => Wait(FrameWait.NextFrame);

    /// <summary>
    /// Completes with true when no render is due, no region waits for data and the browser has applied every
    /// frame, or with false if the page goes first.
    /// </summary>
    public Task<bool> IdleAsync() => Wait(FrameWait.Idle);

    /// <summary>
    /// Keeps the tab from rendering until <paramref name="until"/> ends, however it ends, so that no frame shows what a write is about
    /// to outdate. Events still run. It holds across a navigation, and for no longer than the setting <c>pages.call-timeout</c>.
    /// </summary>
    public void HoldFrames(Task until)
    {
        ArgumentNullException.ThrowIfNull(until);
        _session.HoldFrames(until);
    }

    /// <summary>Calls a function of <c>ActorReactive.functions</c> in the browser once the changes made so far are shown, and awaits its result.</summary>
    /// <param name="function">The name it was registered under.</param>
    /// <param name="argument">Its one argument, sent as JSON with the web defaults.</param>
    /// <param name="timeout">By default, the setting <c>pages.call-timeout</c>.</param>
    /// <exception cref="BrowserException">The function is missing or threw.</exception>
    /// <exception cref="TimeoutException">No answer came in time.</exception>
    /// <exception cref="OperationCanceledException">The page went first.</exception>
    public async Task<T?> CallAsync<T>(string function, object? argument = null, TimeSpan? timeout = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(function);
        var result = await _session.CallAsync(this, function, JsonSerializer.SerializeToElement(argument, JsonSerializerOptions.Web), timeout).ConfigureAwait(false);
        return result.Deserialize<T>(JsonSerializerOptions.Web);
    }

    /// <summary>
    /// Lets scripts on this page call <paramref name="function"/> with <c>ActorReactive.call(name, argument)</c>.
    /// It runs like an event handler, and its argument is user input.
    /// </summary>
    public void Expose<TArgument, TResult>(string name, Func<TArgument?, Task<TResult>> function)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(function);
        Invoke(() => _session.Expose(this, name, async argument => await function(argument.Deserialize<TArgument>(JsonSerializerOptions.Web)).ConfigureAwait(true)));
    }

    internal void MoveTo(PageAddress address) => _address.Set(address);

    /// <inheritdoc cref="MountReads.OutdatedAt"/>
    internal Region[] OutdatedAt(PageAddress address) => _mountReads?.OutdatedAt(address) ?? [];

    /// <summary>Runs on the page's actor, at once if already there, unless the page has been left.</summary>
    internal void Invoke(Action action) => _session.Context.Invoke(() =>
    {
        if (!_isClosed)
        {
            action();
        }
    });

    internal void Close()
    {
        _isClosed = true;
        Interlocked.MemoryBarrier();

        // Asynchronously, so that a callback on the token neither blocks the actor nor throws into it.
        _ = _closing?.CancelAsync();
    }

    private PageAddress Read(AddressPart part)
    {
        var address = _address.Get();

        // A loop that was started while mounting runs again by itself.
        if (TabFlow.Current is { Mounting: { } region } flow && flow.Tab._session == _session && (PageContext.Active == _session.Context || !ReactiveScope.IsActive))
        {
            LazyInitializer.EnsureInitialized(ref flow.Tab._mountReads).Add(region, part, address);
        }

        return address;
    }

    private void Act(string action, string elementId)
    {
        ArgumentException.ThrowIfNullOrEmpty(elementId);
        Invoke(() => _session.Send(BrowserCommand.AfterPatch("act", new[] { action, elementId })));
    }

    private Task<bool> Wait(FrameWait wait)
    {
        var done = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        _session.Context.Invoke(() =>
        {
            if (_isClosed)
            {
                done.SetResult(false);
            }
            else
            {
                _session.Await(this, wait, done);
            }
        });
        return done.Task;
    }
}
