using Microsoft.AspNetCore.Http;

namespace ActorReactive;

/// <summary>What pages take from the requests that reach them. Set it with <c>services.Configure</c>. Not thread-safe; not reactive.</summary>
public sealed class LivePageOptions
{
    /// <summary>
    /// Gives a request's Content-Security-Policy nonce. Unless set, it is read from the response's header, which is
    /// enough for the client script. Set it if the header is added as the response starts and pages need <see cref="TabRequest.Nonce"/>.
    /// </summary>
    public Func<HttpContext, string?>? Nonce { get; set; }

    internal List<(Func<HttpContext, string?> Read, Action<IServiceProvider, string?> Apply)> Carriers { get; } = [];

    /// <summary>
    /// Carries something that middleware worked out, such as a tenant's id, into each page's service scope. It is read
    /// for the first response and for every link, reconnect and restart. When it changes, the page is built anew.
    /// </summary>
    /// <param name="read">Runs at the end of the request's pipeline. It gives text, since the page may be on another node.</param>
    /// <param name="apply">Runs with the page's scope, before the page is constructed.</param>
    public LivePageOptions Carry(Func<HttpContext, string?> read, Action<IServiceProvider, string?> apply)
    {
        ArgumentNullException.ThrowIfNull(read);
        ArgumentNullException.ThrowIfNull(apply);
        Carriers.Add((read, apply));
        return this;
    }
}
