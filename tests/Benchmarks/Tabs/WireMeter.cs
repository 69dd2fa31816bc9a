using System.Net.Sockets;

namespace ActorReactive.Benchmarks;

/// <summary>Counts the TCP payload of sockets: WebSocket framing included, after compression.</summary>
internal sealed class WireMeter
{
    private long _down;
    private long _up;

    public Stream Watch(Socket socket) => new CountedStream(socket, this);

    /// <summary>The bytes since the last call.</summary>
    public (long Down, long Up) Take() => (Interlocked.Exchange(ref _down, 0), Interlocked.Exchange(ref _up, 0));

    private sealed class CountedStream(Socket socket, WireMeter meter) : NetworkStream(socket, ownsSocket: true)
    {
        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            var count = await base.ReadAsync(buffer, cancellationToken);
            Interlocked.Add(ref meter._down, count);
            return count;
        }

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            Interlocked.Add(ref meter._up, buffer.Length);
            return base.WriteAsync(buffer, cancellationToken);
        }
    }
}
