using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Sessions;

/// <summary>Keeps a session's shells and page in step with its address. Across a move it keeps those that can stay, from the outside in.</summary>
internal sealed class PageNavigator(PageSession session, PageRoute first, Func<ITabSession, TreeCompanion?>? companion)
{
    private PageView _root = null!;
    private ReactiveVariable<string?>? _flash;
    private bool _hasFlashMoved;
    private ReactiveDependency? _requestReads;

    // How the browser is to record a change of query that it has not been told of.
    private string? _untoldHistory;

    public PageRoute Route { get; private set; } = first;

    public Tab Tab => _root.Inner is null ? _root.Tab : _root.SelfAndInner.Last().Tab;

    /// <summary>Safe on any thread.</summary>
    public ReactiveVariable<string?> Flash => LazyInitializer.EnsureInitialized(ref _flash, static () => new((string?)null));

    /// <summary>Reactive, and safe on any thread. Few pages ask, so the dependency is made on demand.</summary>
    public TabRequest Request
    {
        get
        {
            LazyInitializer.EnsureInitialized(ref _requestReads, static () => new(name: nameof(Request))).Depend();
            return Route.Request;
        }
    }

    public bool HasFlash => _flash is not null && ReactiveScope.Untracked(_flash.Get) is not null;

    public int StatusCode => _root.SelfAndInner.Any(HasFailed) ? 500 : _root.SelfAndInner.Select(view => view.Tab.StatusCode).LastOrDefault(status => status != 200, 200);

    public void Show()
    {
        _root = new(session, null);
        session.Tree.Companion = companion?.Invoke(session);
        session.Tree.Replace(new BoundaryView(_root, session.Registry.ErrorDocument, null));
    }

    /// <param name="keepsElements">Whether the browser should keep the elements that the next page has too, with their focus.</param>
    public void Leave(bool keepsElements)
    {
        foreach (var view in _root.SelfAndInner.ToArray())
        {
            view.Tab.Close();
        }

        session.Frames.LeavePage(keepsElements);
        session.Tree.StopCompanion();
        session.Tree.Replace(null);
    }

    public void Follow(Navigation navigation)
    {
        if (navigation.Route is not { } route)
        {
            session.Redirect(navigation.Url, navigation.History == "push" ? "load" : "reload");
            return;
        }

        var before = Route;
        var isSamePath = route.Address.Path == before.Address.Path;
        if (!isSamePath && HasFlash)
        {
            Flash.Set(_hasFlashMoved ? null : Flash.Get());
            _hasFlashMoved = true;
        }

        Route = route with { Request = before.Request };
        Renew(route.Request);
        if (navigation.User is { } user)
        {
            session.User.Set(user);
        }

        Arrive(navigation.Url, navigation.History, Rearrange(route.Endpoint.Equals(before.Endpoint), isSamePath, Route.Request.HasSameScope(before.Request)));
    }

    /// <summary>Takes a later request. A culture that the page has set stays, unless the requests differ in theirs.</summary>
    public void Renew(TabRequest request)
    {
        var before = Route.Request;
        if (request == before || request == TabRequest.None)
        {
            return;
        }

        Route = Route with { Request = request };
        Interlocked.MemoryBarrier();
        _requestReads?.Changed();
        if (!request.Culture.Equals(before.Culture) || !request.UICulture.Equals(before.UICulture))
        {
            session.ChangeCulture(request.Culture, request.UICulture);
        }
    }

    public void SetFlash(string? message)
    {
        Flash.Set(message);
        _hasFlashMoved = false;
    }

    /// <summary>The caller is a handler or a callback, which must not be unmounted under itself, so the rest waits for <see cref="Settle"/>.</summary>
    public void MoveTo(PageAddress address, bool replace)
    {
        if (address.Query == Route.Address.Query)
        {
            return;
        }

        Route = Route with { Address = address };
        _untoldHistory = replace && _untoldHistory != "push" ? "replace" : "push";
        foreach (var view in _root.SelfAndInner)
        {
            view.Tab.MoveTo(address);
        }

        // From a callback in a pass, nothing else would bring another turn.
        session.Context.Post(static _ => { }, null);
    }

    public void Settle()
    {
        if (_untoldHistory is { } history)
        {
            Arrive(Route.Address.PathBase + Route.Address.Url, history, Rearrange(isSameEndpoint: true, isSamePath: true));
        }
    }

    private bool HasFailed(PageView view) => session.Tree.Troubles.IsTripped(view.Region?.Parent ?? session.Tree.Root!, out _);

    private void Arrive(string url, string history, bool isSamePage)
    {
        _untoldHistory = null;
        session.Calls.DropClosed();
        session.Frames.Waits.AbandonClosed();
        session.Send(BrowserCommand.AfterPatch("arrive", new object[] { url, history, isSamePage }));
    }

    /// <summary>Returns whether the user is still on the same page.</summary>
    private bool Rearrange(bool isSameEndpoint, bool isSamePath, bool isSameScope = true)
    {
        bool CanStay(PageView view) =>
            isSameScope && (view.IsShell ? view.Type == Route.Shells.ElementAtOrDefault(view.Depth) : isSameEndpoint) && !view.Tab.OutdatedAt(Route.Address).Contains(view.Region);
        var kept = _root.SelfAndInner.TakeWhile(CanStay).ToArray();
        var isRebuiltInPlace = isSameScope && isSameEndpoint && isSamePath;
        if (kept is not [.., var last])
        {
            Leave(keepsElements: isRebuiltInPlace);
            Show();
            return isRebuiltInPlace;
        }

        last.DropInner();
        foreach (var view in kept)
        {
            view.Tab.MoveTo(Route.Address);
            Array.ForEach(view.Tab.OutdatedAt(Route.Address), session.Tree.Outdate);
        }

        if (last.IsShell && isRebuiltInPlace)
        {
            session.Frames.ResendPage();
        }

        (session.Tree.Companion ??= companion?.Invoke(session))?.Hurry();
        return !last.IsShell || isRebuiltInPlace;
    }
}
