using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace ActorReactive.Tests;

internal static class Ports
{
    private const int Ranges = 22;
    private const int RangeSize = 1000;

    // The jobs of tests/run.sh each have a range, so that none takes a port that another has chosen and not yet bound.
    private static readonly int First = 10_000 + (RangeSize * (int.TryParse(Environment.GetEnvironmentVariable("TEST_JOB"), out var job) ? job % Ranges : Random.Shared.Next(Ranges)));
    private static readonly ConcurrentDictionary<int, bool> Given = [];

    /// <summary>From below the range of outgoing connections, so that a process which starts late, or again, finds its port still free.</summary>
    public static int Free() => Enumerable.Range(0, 100).Select(_ => First + Random.Shared.Next(RangeSize)).First(port => Given.TryAdd(port, true) && IsFree(port));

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
