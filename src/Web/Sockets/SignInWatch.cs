using ActorReactive.Features.Users;
using ActorReactive.Pages.Protocol;
using ActorReactive.Web.Site;
using ActorReactive.Web.Users;

namespace ActorReactive.Web.Sockets;

/// <summary>
/// Closes a socket that its sign-ins no longer vouch for. A socket sees a cookie only when it opens, and cannot tell one that has
/// expired from one that was renewed. So short of a sign-out the tab is asked to reconnect, which keeps its state if it is still signed in.
/// </summary>
internal sealed class SignInWatch(SocketLink link, LiveSite site) : ISignInWatcher, IDisposable
{
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(24);

    // A handler may allow for clock skew and accept a ticket that is past its time. That tab must not reconnect in a tight loop.
    private static readonly TimeSpan PastExpiryGrace = TimeSpan.FromSeconds(1);

    private readonly HashSet<string> _ids = [];
    private DateTimeOffset _expires = DateTimeOffset.MaxValue;
    private DateTimeOffset _recheck = site.Time.GetUtcNow() + site.SignOuts.Settings.RevalidateAfter;
    private ITimer? _timer;
    private volatile bool _hasEnded;

    public bool HasEnded => _hasEnded;

    public void Add(SignIn signIn)
    {
        var now = site.Time.GetUtcNow();
        if (signIn.Id is { } id && _ids.Add(id))
        {
            site.SignOuts.Watch(id, this);
        }
        else if (signIn is { Id: null, IsCookie: true } && site.IsFirstReport("unseen sign-outs"))
        {
            site.Log.SignOutsUnseen(signIn.Scheme);
        }

        if (signIn.Expires is { } expires && expires < _expires)
        {
            var left = expires <= now ? PastExpiryGrace : expires - now < LongestTimer ? expires - now : LongestTimer;
            _expires = now + left;
            _timer?.Dispose();
            _timer = site.Time.CreateTimer(static watch => ((SignInWatch)watch!).Reissued(), this, left, Timeout.InfiniteTimeSpan);
        }

        // Any request renews a sliding cookie that is past half its life. So does a socket's, and that keeps an active user signed in.
        if (signIn.IsCookie && signIn.Issued + ((signIn.Expires - signIn.Issued) / 2) is { } halfway && halfway >= now && halfway < _recheck)
        {
            _recheck = halfway;
        }
    }

    /// <summary>Called before each action of the user. If this closes the socket, the tab sends the action again on the next.</summary>
    public void Check()
    {
        if (site.Time.GetUtcNow() is var now && (now > _recheck || now > _expires))
        {
            Reissued();
        }
    }

    public void Ended()
    {
        _hasEnded = true;
        link.Close(CloseReason.Reload, "The user has signed out.");
    }

    public void Reissued() => link.Close(CloseReason.Retry, "The sign-in must be checked again.");

    public void Dispose()
    {
        _timer?.Dispose();
        foreach (var id in _ids)
        {
            site.SignOuts.Unwatch(id, this);
        }
    }
}
