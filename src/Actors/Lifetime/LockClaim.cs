using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace ActorReactive.Lifetime;

/// <summary>A newcomer's side of a handover: ask the holder to stop, wait for it, take the port.</summary>
internal sealed class LockClaim(int port, string? secret, LockSettings settings, CancellationToken abandoned)
{
    private const int MaxHandovers = 100;
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(50);

    private Task<bool> _holderLeft = Task.FromResult(false);

    /// <summary>Completes once the holder is contacted, or there is none. The handshake goes on in the background.</summary>
    public Task SignalAsync()
    {
        var connecting = ConnectAsync();
        _holderLeft = AwaitHolderAsync(connecting);
        return connecting;
    }

    /// <summary>
    /// Whoever loses the race for the port signals the winner in turn. Only an instance that is still waiting stops
    /// a holder, so simultaneous launches end with exactly one.
    /// </summary>
    public async Task<LockHolder> SeizeAsync()
    {
        var progress = Stopwatch.StartNew();
        for (var handovers = 0; handovers < MaxHandovers;)
        {
            var handedOver = await _holderLeft.ConfigureAwait(false);
            if (LockHolder.TrySeize(port, secret, settings) is { } holder)
            {
                return holder;
            }

            if (handedOver)
            {
                handovers++;
                progress.Restart();
            }
            else if (progress.Elapsed > settings.HandshakeTimeout)
            {
                throw Unanswered();
            }

            await Task.Delay(RetryDelay, abandoned).ConfigureAwait(false);
            await SignalAsync().ConfigureAwait(false);
        }

        throw new TimeoutException($"Other instances took the lock on 127.0.0.1:{port} {MaxHandovers} times in a row. Something keeps launching them.");
    }

    private async Task<NetworkStream?> ConnectAsync()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        using var deadline = Deadline(settings.HandshakeTimeout);
        try
        {
            await socket.ConnectAsync(IPAddress.Loopback, port, deadline.Token).ConfigureAwait(false);

            // TCP lets a socket connect to itself when the system happens to give it the very port that it dials.
            if (!Equals(socket.LocalEndPoint, socket.RemoteEndPoint))
            {
                return new NetworkStream(socket, ownsSocket: true);
            }
        }
        catch (Exception error) when (error is SocketException or IOException or OperationCanceledException)
        {
            // Nobody is there. If that is wrong, taking the port will show it.
        }

        socket.Dispose();
        return null;
    }

    /// <summary>Ends when the connection does; true if the other end was an instance of ours.</summary>
    private async Task<bool> AwaitHolderAsync(Task<NetworkStream?> connecting)
    {
        using var stream = await connecting.ConfigureAwait(false);
        using var deadline = Deadline(settings.HandshakeTimeout);
        LockHandshake.Greeting? greeting = null;
        try
        {
            if (stream is null || await LockHandshake.ReadLineAsync(stream, deadline.Token).ConfigureAwait(false) is not { } line)
            {
                return false;
            }

            greeting = LockHandshake.Greeting.Parse(line)
                ?? throw new InvalidOperationException($"Another program is using the lock's port 127.0.0.1:{port}. Stop it or choose another port.");
            deadline.CancelAfter(settings.Timeout);
            await LockHandshake.WriteLineAsync(stream, LockHandshake.Request(greeting, port, secret), deadline.Token).ConfigureAwait(false);
            if (await LockHandshake.ReadLineAsync(stream, deadline.Token).ConfigureAwait(false) == LockHandshake.Denied)
            {
                throw new InvalidOperationException(
                    $"Process {greeting.ProcessId} holds the lock on 127.0.0.1:{port} and refused to stop, because it has a different secret. Use the same secret, stop that process or choose another port.");
            }

            await stream.CopyToAsync(Stream.Null, LockHandshake.MaxLineBytes, deadline.Token).ConfigureAwait(false);
        }
        catch (IOException)
        {
            // A killed holder resets the connection instead of closing it.
        }
        catch (OperationCanceledException) when (!abandoned.IsCancellationRequested)
        {
            throw greeting is null ? Unanswered() : new TimeoutException(
                $"Process {greeting.ProcessId} still holds the lock on 127.0.0.1:{port}, {settings.Timeout.TotalSeconds} s after it was asked to stop. End that process or raise actor-reactive.lock.timeout.");
        }

        return greeting is not null;
    }

    private TimeoutException Unanswered() => new(
        $"The lock's port 127.0.0.1:{port} is taken, and nothing there answered as an instance of this application within {settings.HandshakeTimeout.TotalSeconds} s. It belongs to another program or to a frozen instance: stop that or choose another port.");

    private CancellationTokenSource Deadline(TimeSpan after)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(abandoned);
        deadline.CancelAfter(after);
        return deadline;
    }
}
