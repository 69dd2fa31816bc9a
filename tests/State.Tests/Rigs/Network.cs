using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace ActorReactive.State.Tests;

/// <summary>A loopback proxy in front of each node, which can cut one node off in both directions.</summary>
internal sealed class Network : IAsyncDisposable
{
    private readonly List<TcpListener> _listeners = [];
    private readonly ConcurrentDictionary<TcpClient, (int From, int To)> _links = [];
    private readonly List<int> _ports = [];
    private volatile int _isolated;

    /// <summary>Returns the public port that leads to <paramref name="target"/>.</summary>
    public int Expose(int target)
    {
        var port = Ports.Free();
        var listener = new TcpListener(IPAddress.Loopback, port);
        listener.Start();
        _listeners.Add(listener);
        _ports.Add(port);
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = RelayAsync(await listener.AcceptTcpClientAsync(), port, target);
            }
        });
        return port;
    }

    public void Isolate(int publicPort)
    {
        _isolated = publicPort;
        foreach (var (client, _) in _links.Where(link => IsCut(link.Value)))
        {
            client.Dispose();
        }
    }

    public void Heal() => _isolated = 0;

    public ValueTask DisposeAsync()
    {
        _listeners.ForEach(listener => listener.Dispose());
        return ValueTask.CompletedTask;
    }

    // Akka's first frame names the caller: its host, then its port as field 3 of a Protocol Buffers message.
    private static bool IsFrom(byte[] frame, int port) =>
        frame.AsSpan().IndexOf((byte[])[.. "127.0.0.1"u8, 0x18, (byte)(port | 0x80), (byte)((port >> 7 & 0x7f) | (port >> 14 > 0 ? 0x80 : 0))]) >= 0;

    private bool IsCut((int From, int To) link) => link.From == _isolated || link.To == _isolated;

    private async Task RelayAsync(TcpClient caller, int port, int target)
    {
        using var callee = new TcpClient(AddressFamily.InterNetwork) { NoDelay = true };
        try
        {
            caller.NoDelay = true;
            var (stream, length) = (caller.GetStream(), new byte[4]);
            await stream.ReadExactlyAsync(length);
            var frame = new byte[BitConverter.ToInt32(length)];
            await stream.ReadExactlyAsync(frame);
            if (IsCut(_links[caller] = (_ports.Single(other => IsFrom(frame, other)), port)))
            {
                return;
            }

            await callee.ConnectAsync(IPAddress.Loopback, target);
            await callee.GetStream().WriteAsync((byte[])[.. length, .. frame]);
            await Task.WhenAny(stream.CopyToAsync(callee.GetStream()), callee.GetStream().CopyToAsync(stream));
        }
        catch (Exception error) when (error is IOException or SocketException or ObjectDisposedException)
        {
            // One end has gone, and closing tells the other.
        }
        finally
        {
            _links.TryRemove(caller, out _);
            caller.Dispose();
        }
    }
}
