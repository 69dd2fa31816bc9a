using System.Net;
using System.Net.Sockets;

namespace ActorReactive.Benchmarks;

/// <summary>Passes a browser's connections on to a server on this machine, and counts their bytes.</summary>
internal sealed class MeteredRelay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public MeteredRelay(Uri server)
    {
        _listener.Start();
        _ = AcceptAsync(server.Port);
    }

    public WireMeter Meter { get; } = new();

    public Uri Address => new($"http://{_listener.LocalEndpoint}/");

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync(int port)
    {
        while (true)
        {
            _ = CarryAsync(await _listener.AcceptSocketAsync(), port);
        }
    }

    private async Task CarryAsync(Socket browser, int port)
    {
        await using var near = new NetworkStream(browser, ownsSocket: true);
        using var server = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await server.ConnectAsync(IPAddress.Loopback, port);
        await using var far = Meter.Watch(server);
        await Task.WhenAny(near.CopyToAsync(far), far.CopyToAsync(near));
    }
}
