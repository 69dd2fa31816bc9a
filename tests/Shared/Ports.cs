using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace ActorReactive.Tests;

internal static class Ports
{
    private static readonly ConcurrentDictionary<int, bool> Given = [];

    /// <summary>From below the range of outgoing connections, so that a process which starts late, or again, finds its port still free.</summary>
    public static int Free() => Enumerable.Range(0, 100).Select(_ => Random.Shared.Next(10_000, 32_000)).First(port => Given.TryAdd(port, true) && IsFree(port));

    private static bool IsFree(int port)
    {
        using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return true;
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            return false;
        }
    }
}
