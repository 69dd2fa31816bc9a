using ActorReactive.Features.Resume;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Parts;
using ActorReactive.Web.Site;
using ActorReactive.Web.Visits;
using ActorReactive.Web.Wire;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Sockets;

/// <summary>What a hello is let into: a session that is there, or else a new one for the page.</summary>
internal sealed record Admission(PageSession? Known, RoutedPage Page);

/// <summary>Decides which session a socket may have, and which page it may go on to, by having its tab visit the address.</summary>
internal sealed class PageGate(LiveSite site, PageRouter router, RequestReader reader, VisitDesk desk)
{
    /// <summary>A client that sends no key is known by its cookie.</summary>
    public static string KeyOf(Hello hello, HttpRequest socket) => hello.Key is { } key ? "key " + key : "cookie " + PageOwner.BrowserOf(socket);

    /// <summary>The session that the hello names, or null if that is gone or is not this tab's.</summary>
    /// <exception cref="ProtocolException">The tab must reload, or try again.</exception>
    public async Task<Admission?> RejoinAsync(HttpContext socket, SocketLink link, Hello hello)
    {
        var key = KeyOf(hello, socket.Request);
        var known = hello.Token is null ? null : site.Pages.Find(hello.Token);
        if (known?.Owner is PageOwner owner && (owner.IsClaimed ? owner.HasKey(key) : owner.IsBrowserOf(socket.Request)))
        {
            // The first response has only just come through the pipeline, so a first socket of the same user need not ask again.
            var isFirst = !owner.IsClaimed;
            var page = isFirst && owner.TrustsCookie && UserIdentity.Of(socket.User) == known.UserId
                ? new(known.Route, known.User.Get(), owner.SignIns)
                : await RevisitAsync(socket, link, hello, known);
            if (page.IsFor(known) && page.Route.Request.Repeats(known.Route.Request) && owner.Claim(key))
            {
                return new(known, page);
            }

            if (!isFirst)
            {
                throw new ProtocolException("The address now leads to another page, or the session is another user's.", CloseReason.Reload);
            }
        }

        return null;
    }

    /// <summary>The page for a new session.</summary>
    /// <exception cref="ProtocolException">The tab must reload, or try again.</exception>
    public async Task<Admission> StartAsync(HttpContext socket, SocketLink link, Hello hello) =>
        new(null, hello.Key is null ? await ResumeKeylessAsync(socket, hello) : await VisitAfreshAsync(socket, link, hello));

    /// <summary>The page at a link, or null if only a real load can answer.</summary>
    public async Task<RoutedPage?> FollowAsync(HttpContext socket, SocketLink link, PageSession session, string url)
    {
        // Whatever else is at the address must not run twice. Routing cannot see a rewritten one, but the present path is known to be a page's.
        var source = session.Route.Request.Source;
        url = url.Split('#')[0];
        if (source.Endpoint == PageMetadata.View || (url.Split('?')[0] != source.Url.Split('?')[0] && await router.MatchAsync(socket, url) is null))
        {
            return null;
        }

        var visited = await VisitAsync(socket, link, url);
        return visited.Status == 0 ? throw new ProtocolException("A visit had no answer.", CloseReason.Retry)
            : visited.Page is { } page && page.Route.Endpoint != PageMetadata.View && page.IsFor(session) ? page
            : null;
    }

    private static ProtocolException NoPage() => new("The address is no page that this user may see.", CloseReason.Reload);

    private async Task<RoutedPage> RevisitAsync(HttpContext socket, SocketLink link, Hello hello, PageSession known)
    {
        var (address, url) = (known.Route.Address, known.Route.Request.Source.Url);
        if (hello.Key is null)
        {
            return await router.AuthorizeAsync(socket, address.PathBase + address.Url, reader) ?? throw NoPage();
        }

        // Behind a proxy that rewrites paths, only the tab knows the address that it asked for.
        var visited = await VisitPastCachesAsync(socket, link, url);
        if (visited.Page is null && visited.Status == StatusCodes.Status404NotFound && hello.Url != url)
        {
            visited = await VisitPastCachesAsync(socket, link, hello.Url);
        }

        return visited.Page ?? throw Refuse(visited, hello, known.Name);
    }

    private async Task<RoutedPage> VisitAfreshAsync(HttpContext socket, SocketLink link, Hello hello)
    {
        var visited = await VisitPastCachesAsync(socket, link, hello.Url);
        if (visited.Page is not { } page)
        {
            throw Refuse(visited, hello, (await router.MatchAsync(socket, hello.Url))?.PageType.Name ?? "A page or view");
        }

        return (page.Route.Endpoint == PageMetadata.View) != (hello.Parts is not null) ? throw NoPage()
            : hello.Parts is null ? page
            : page with { Route = SealedPart.Open(hello.Parts, page, site) ?? throw new ProtocolException("The components of a view have expired, or were not sealed for this user and address.", CloseReason.Reload) };
    }

    // A tab that the first release served would lose its state in a reload. Its checkpoint shows that this user was let into this page.
    private async Task<RoutedPage> ResumeKeylessAsync(HttpContext socket, Hello hello) =>
        hello.Checkpoint is { } text && reader.ApplyCarried is null && await router.AuthorizeAsync(socket, hello.Url, reader) is { } page
        && Checkpoint.Open(text, site.Seal, page.Route.Address.Path, UserIdentity.Of(page.User), site.Time.GetUtcNow(), site.Pages.Settings.MaxCheckpointSize, out _) is not null
            ? page
            : throw NoPage();

    private ProtocolException Refuse(Visited visited, Hello hello, string page)
    {
        if (hello.LastFrame == 0 && visited.Status != 0 && !site.Pages.IsDraining && site.IsFirstReport($"{page} {visited.Status}"))
        {
            site.Log.CannotGoLive(page, visited.Status switch
            {
                VisitDesk.NotAwaited => "the request kept reaching other processes than its socket did, which need sticky sessions or a cluster",
                StatusCodes.Status200OK => "something else answered, such as a cache that ignores no-store",
                StatusCodes.Status302Found => "it was redirected",
                var status => $"the answer was {status}",
            });
        }

        return visited.IsPassing ? new($"A visit was answered with {visited.Status}.", CloseReason.Retry) : NoPage();
    }

    private async Task<Visited> VisitPastCachesAsync(HttpContext socket, SocketLink link, string url)
    {
        var visited = await VisitAsync(socket, link, url);
        return visited is { Page: null, Status: StatusCodes.Status200OK }
            ? await VisitAsync(socket, link, $"{url}{(url.Contains('?') ? '&' : '?')}{RequestAddress.CacheBuster}{Random.Shared.NextInt64()}")
            : visited;
    }

    private Task<Visited> VisitAsync(HttpContext socket, SocketLink link, string url) =>
        !PageAddress.IsRooted(url) ? throw NoPage()
        : link.IsClosing ? Task.FromResult(new Visited(null, 0))
        : desk.AskAsync(ticket => link.Send(WireFrame.Visit(url, ticket)), socket.RequestAborted);
}
