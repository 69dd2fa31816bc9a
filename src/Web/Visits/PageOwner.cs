using System.Buffers.Text;
using System.Security.Cryptography;
using ActorReactive.Web.Site;
using ActorReactive.Web.Users;
using Microsoft.AspNetCore.Http;

namespace ActorReactive.Web.Visits;

/// <summary>
/// Whose a session is. Its token is in HTML, which a cache can hand to anyone. So the first socket must also bring the
/// cookie of the browser that asked for the page, and every later one the key that the first made up. Thread-safe.
/// </summary>
internal sealed class PageOwner
{
    private const string Cookie = "live-browser";

    private string? _key;

    private PageOwner(string? browser) => Browser = browser;

    public string? Browser { get; }

    /// <summary>Whether the cookie is proof enough. A new one may have been cached too, with a page that other cookies shaped.</summary>
    public bool TrustsCookie { get; private init; }

    /// <summary>Those of the first response, which the first socket must watch.</summary>
    public SignIn[] SignIns { get; private init; } = [];

    public bool IsClaimed => Volatile.Read(ref _key) is not null;

    public static string? BrowserOf(HttpRequest request) => request.Cookies[Cookie] is { Length: > 0 and <= 64 } browser ? browser : null;

    /// <summary>For a session that a first response opens. It gives the browser its cookie, if it has none.</summary>
    public static PageOwner Await(HttpContext context, SignIn[] signIns)
    {
        var request = context.Request;
        var sent = BrowserOf(request);
        var made = sent is null && !context.Response.HasStarted ? Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(16)) : null;
        if (made is not null)
        {
            context.Response.Cookies.Append(Cookie, made, new() { Path = "/", HttpOnly = true, Secure = request.IsHttps, SameSite = SameSiteMode.Lax, IsEssential = true });
        }

        return new(sent ?? made) { TrustsCookie = sent is not null || request.Cookies.Count == 0, SignIns = signIns };
    }

    /// <summary>For a session that a socket opens.</summary>
    public static PageOwner Of(HttpRequest socket, string key) => new(BrowserOf(socket)) { _key = key };

    public bool IsBrowserOf(HttpRequest request) => Browser is not null && Browser == BrowserOf(request);

    public bool HasKey(string key) => Volatile.Read(ref _key) == key;

    /// <summary>False if another tab came first.</summary>
    public bool Claim(string key) => (Interlocked.CompareExchange(ref _key, key, null) ?? key) == key;
}
