using System.Net;
using System.Net.Sockets;

namespace ActorReactive.State.Tests;

/// <summary>What the database and network fixtures, which are linked from the tests of shared state, need of their surroundings.</summary>
internal static class Rig
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    /// <summary>From below the range of outgoing connections, so that a node which restarts finds its port still free.</summary>
    public static int FreePort() => Enumerable.Range(0, 100).Select(_ => Random.Shared.Next(15_000, 30_000)).First(IsFree);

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
