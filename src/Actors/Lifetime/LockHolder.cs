using System.Net;
using System.Net.Sockets;

namespace ActorReactive.Lifetime;

/// <summary>
/// Ownership of the lock's port. Newcomers' connections stay open until it is disposed, or the process dies:
/// their closing is what tells a newcomer to go ahead.
/// </summary>
internal sealed class LockHolder : IDisposable
{
    private readonly Socket _listener;
    private readonly int _port;
    private readonly string? _secret;
    private readonly LockSettings _settings;
    private readonly CancellationTokenSource _released = new();
    private int _connections;

    private LockHolder(Socket listener, int port, string? secret, LockSettings settings) =>
        (_listener, _port, _secret, _settings) = (listener, port, secret, settings);

    /// <summary>Takes the port, or returns null if it is taken.</summary>
    public static LockHolder? TrySeize(int port, string? secret, LockSettings settings)
    {
        var listener = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            listener.Bind(new IPEndPoint(IPAddress.Loopback, port));
            listener.Listen();
            return new LockHolder(listener, port, secret, settings);
        }
        catch (SocketException error)
        {
            listener.Dispose();
            return error.SocketErrorCode == SocketError.AddressAlreadyInUse
                ? null
                : throw new IOException($"Cannot open the lock's port 127.0.0.1:{port}: {error.Message}. Choose another port.", error);
        }
    }

    /// <summary>Serves newcomers until disposed, calling <paramref name="stop"/> for each that may stop this instance.</summary>
    public async Task ServeAsync(Action stop)
    {
        var released = _released.Token;
        while (!released.IsCancellationRequested)
        {
            try
            {
                var connection = await _listener.AcceptAsync(released).ConfigureAwait(false);
                _ = AnswerAsync(connection, stop, released);
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException or ObjectDisposedException)
            {
                // Out of file handles, say: giving up would leave a holder that nobody can stop.
                await Task.Delay(100, released).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    public void Dispose()
    {
        // The port first: a newcomer tries to take it the moment that its connection closes.
        _listener.Dispose();
        _released.Cancel();
    }

    private async Task AnswerAsync(Socket connection, Action stop, CancellationToken released)
    {
        using var stream = new NetworkStream(connection, ownsSocket: true);
        try
        {
            if (Interlocked.Increment(ref _connections) <= _settings.MaxConnections && await AdmitAsync(stream, stop, released).ConfigureAwait(false))
            {
                await stream.CopyToAsync(Stream.Null, LockHandshake.MaxLineBytes, released).ConfigureAwait(false);
            }
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            // The peer left or stalled, or the lock was released: closing is the whole answer.
        }
        finally
        {
            Interlocked.Decrement(ref _connections);
        }
    }

    private async Task<bool> AdmitAsync(Stream stream, Action stop, CancellationToken released)
    {
        if (_secret is null)
        {
            stop();
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(released);
        deadline.CancelAfter(_settings.HandshakeTimeout);
        var greeting = LockHandshake.Greeting.Create();
        await LockHandshake.WriteLineAsync(stream, greeting.ToString(), deadline.Token).ConfigureAwait(false);
        if (_secret is not null)
        {
            var request = await LockHandshake.ReadLineAsync(stream, deadline.Token).ConfigureAwait(false);
            if (request is null || !LockHandshake.IsRequest(request, greeting, _port, _secret))
            {
                await LockHandshake.WriteLineAsync(stream, LockHandshake.Denied, deadline.Token).ConfigureAwait(false);
                return false;
            }

            stop();
        }

        await LockHandshake.WriteLineAsync(stream, LockHandshake.Accepted, deadline.Token).ConfigureAwait(false);
        return true;
    }
}
