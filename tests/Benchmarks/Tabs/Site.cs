using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;

namespace ActorReactive.Benchmarks;

/// <summary>A server as its visitors reach it.</summary>
internal sealed class Site : IDisposable
{
    // What a first response would give a browser. Without it, a socket is not let into that response's session.
    private const string BrowserCookie = "live-browser=0123456789abcdefghijkl";
    private const int OpenAtOnce = 16;

    private readonly Func<Site, string, Task<LoadTab>> _open;
    private readonly HttpMessageInvoker _upgrader;
    private readonly WireMeter? _meter;
    private Uri? _multiplexed;

    /// <summary>With a meter, sockets offer compression as a browser's do and their bytes are counted. Without one they offer none.</summary>
    public Site(string name, Uri address, Func<Site, string, Task<LoadTab>> open, WireMeter? meter = null)
    {
        (Name, Address, _open, _meter) = (name, address, open, meter);
        Http = new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, MaxConnectionsPerServer = OpenAtOnce }) { BaseAddress = address, Timeout = LoadTab.Patience };
        Http.DefaultRequestHeaders.Add("Cookie", BrowserCookie);
        _upgrader = new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, EnableMultipleHttp2Connections = true, ConnectCallback = meter is null ? null : DialAsync });
    }

    public string Name { get; }

    public Uri Address { get; }

    public HttpClient Http { get; }

    public Site Through(WireMeter meter) => new(Name, Address, _open, meter);

    /// <summary>A client with connections of its own, which sends no cookie.</summary>
    public HttpClient NewAnonymousClient() => new(new SocketsHttpHandler { UseProxy = false, UseCookies = false }) { BaseAddress = Address, Timeout = LoadTab.Patience };

    /// <summary>From now on, new sockets go to an HTTP/2 endpoint, where a hundred share one connection.</summary>
    public void MultiplexAt(Uri address) => _multiplexed = address;

    public Task<LoadTab> OpenAsync(string path) => _open(this, path);

    public async Task<TabGroup> OpenAsync(string path, int count, Action<LoadTab>? opened = null)
    {
        var tabs = new LoadTab[count];
        await Parallel.ForAsync(0, count, new ParallelOptions { MaxDegreeOfParallelism = OpenAtOnce }, async (i, _) =>
        {
            tabs[i] = await OpenAsync(path);
            opened?.Invoke(tabs[i]);
        });
        return [.. tabs];
    }

    public async Task<ClientWebSocket> ConnectAsync(string path)
    {
        var socket = new ClientWebSocket();
        socket.Options.KeepAliveInterval = TimeSpan.Zero;
        socket.Options.DangerousDeflateOptions = _meter is null ? null : new();
        var address = _multiplexed ?? Address;
        (socket.Options.HttpVersion, socket.Options.HttpVersionPolicy) = (_multiplexed is null ? HttpVersion.Version11 : HttpVersion.Version20, HttpVersionPolicy.RequestVersionExact);
        socket.Options.SetRequestHeader("Origin", address.GetLeftPart(UriPartial.Authority));
        socket.Options.SetRequestHeader("Cookie", BrowserCookie);
        using var patience = new CancellationTokenSource(LoadTab.Patience);
        await socket.ConnectAsync(new($"ws://{address.Authority}{path}"), _upgrader, patience.Token);
        return socket;
    }

    public void Dispose()
    {
        Http.Dispose();
        _upgrader.Dispose();
    }

    private async ValueTask<Stream> DialAsync(SocketsHttpConnectionContext context, CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(context.DnsEndPoint, cancellation);
        return _meter!.Watch(socket);
    }
}
