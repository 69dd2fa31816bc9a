using System.Net;
using System.Net.Sockets;

namespace ActorReactive.Tests.Lifetime;

internal static class LockPorts
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public static int Free() => Ports.Free();

    public static TcpListener Occupy(int port = 0)
    {
        var listener = new TcpListener(IPAddress.Loopback, port);
        listener.Start();
        return listener;
    }

    public static int Port(this TcpListener listener) => ((IPEndPoint)listener.LocalEndpoint).Port;

    public static async Task<TcpClient> ConnectAsync(int port)
    {
        var client = new TcpClient(AddressFamily.InterNetwork);
        await client.ConnectAsync(IPAddress.Loopback, port);
        return client;
    }

    public static async Task<ShutdownListener> HoldingAsync(this ShutdownListener listener)
    {
        await listener.SignalAsync().WaitAsync(Patience);
        await listener.ListenAsync().WaitAsync(Patience);
        return listener;
    }
}
