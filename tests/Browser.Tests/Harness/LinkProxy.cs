using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;

namespace ActorReactive.Tests;

/// <summary>A loopback TCP proxy that stands for a user's link: it can be slow, lose what it carries, and go down.</summary>
internal sealed class LinkProxy : IAsyncDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<TcpClient, bool> _open = [];
    private readonly Task _accepting;

    public LinkProxy(string target, int roundTripMilliseconds = 0)
    {
        (Target, RoundTripMilliseconds) = (target, roundTripMilliseconds);
        _listener.Start();
        _accepting = AcceptAsync();
    }

    public string Url => $"http://{_listener.LocalEndpoint}";

    public string Target { get; set; }

    public int RoundTripMilliseconds { get; set; }

    /// <summary>New connections are closed at once.</summary>
    public bool IsDown { get; set; }

    /// <summary>Sockets and their fallback are closed at once, but pages and scripts still load.</summary>
    public bool RefusesSockets { get; set; }

    /// <summary>Only WebSockets are closed, so tabs poll.</summary>
    public bool RefusesUpgrades { get; set; }

    public bool LosesUploads { get; set; }

    public bool LosesDownloads { get; set; }

    /// <summary>Breaks every open connection.</summary>
    public void Cut()
    {
        foreach (var connection in _open.Keys)
        {
            connection.Dispose();
        }
    }

    public async ValueTask DisposeAsync()
    {
        _listener.Dispose();
        await _accepting;
        Cut();
    }

    private static bool IsBreak(Exception error) => error is IOException or SocketException or InvalidOperationException;

    private bool Refuses(ReadOnlySpan<byte> request) =>
        ((RefusesSockets || RefusesUpgrades) && request.IndexOf("Upgrade: websocket"u8) >= 0) || (RefusesSockets && request.IndexOf("/_live/poll "u8) >= 0);

    private async Task AcceptAsync()
    {
        try
        {
            while (true)
            {
                _ = RelayAsync(await _listener.AcceptTcpClientAsync());
            }
        }
        catch (Exception error) when (IsBreak(error))
        {
            // The proxy was disposed.
        }
    }

    private async Task RelayAsync(TcpClient browser)
    {
        using var near = browser;
        using var server = new TcpClient { NoDelay = true };
        near.NoDelay = _open[near] = _open[server] = true;
        try
        {
            if (!IsDown)
            {
                await server.ConnectAsync(IPAddress.Loopback, new Uri(Target).Port);
                await Task.WhenAny(CarryAsync(near.GetStream(), server.GetStream(), () => LosesUploads), CarryAsync(server.GetStream(), near.GetStream(), () => LosesDownloads));
            }
        }
        catch (Exception error) when (IsBreak(error))
        {
            // The server is down, which the browser learns from its own connection closing.
        }

        _open.TryRemove(near, out _);
        _open.TryRemove(server, out _);
    }

    private async Task CarryAsync(Stream from, Stream to, Func<bool> loses)
    {
        var inFlight = Channel.CreateBounded<(long SentAt, byte[] Bytes)>(1024);
        _ = Task.Run(async () =>
        {
            try
            {
                var buffer = new byte[64 * 1024];
                while (await from.ReadAsync(buffer) is > 0 and var count && !Refuses(buffer.AsSpan(0, count)))
                {
                    if (!loses())
                    {
                        await inFlight.Writer.WriteAsync((Stopwatch.GetTimestamp(), buffer[..count]));
                    }
                }
            }
            finally
            {
                inFlight.Writer.Complete();
            }
        });
        await foreach (var (sentAt, bytes) in inFlight.Reader.ReadAllAsync())
        {
            if (TimeSpan.FromMilliseconds(RoundTripMilliseconds / 2.0) - Stopwatch.GetElapsedTime(sentAt) is { Ticks: > 0 } remaining)
            {
                await Task.Delay(remaining);
            }

            await to.WriteAsync(bytes);
        }
    }
}
