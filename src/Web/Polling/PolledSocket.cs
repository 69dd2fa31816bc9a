using System.Buffers.Binary;
using System.Net.WebSockets;
using System.Threading.Channels;

namespace ActorReactive.Web.Polling;

/// <summary>
/// A socket whose far end is a series of HTTP requests. Everything above it is the code that serves a WebSocket, so both
/// transports have the same checks, limits and guarantees. Thread-safe.
/// </summary>
internal sealed class PolledSocket : WebSocket
{
    // Past these a sender waits, as it would for a full TCP buffer.
    private const int MaxKept = 64;
    private const int MaxKeptBytes = 1 << 20;

    private readonly Lock _lock = new();
    private readonly Channel<ReadOnlyMemory<byte>> _incoming = Channel.CreateBounded<ReadOnlyMemory<byte>>(1);

    // Kept until a poll says that it has them, since the tab may give up on a poll just as it is answered.
    private readonly Queue<byte[]> _kept = [];
    private TaskCompletionSource? _changed;
    private ReadOnlyMemory<byte>? _reading;
    private List<byte>? _writing;
    private WebSocketCloseStatus? _closeStatus;
    private WebSocketState _state = WebSocketState.Open;
    private int _seen;
    private int _keptBytes;
    private int _polls;

    /// <summary>The two lowest bits of a record's head. The rest is its length, or for a close its code.</summary>
    private enum RecordKind
    {
        Text,
        Deflated,
        Close,
    }

    public override WebSocketCloseStatus? CloseStatus => _closeStatus;

    public override string? CloseStatusDescription => null;

    public override WebSocketState State => _state;

    public override string? SubProtocol => null;

    private bool HasEnded => _state == WebSocketState.Aborted;

    /// <summary>Takes a message from the tab, once the one before it has been read. False if the socket has ended.</summary>
    public async Task<bool> DeliverAsync(ReadOnlyMemory<byte> message, CancellationToken aborted)
    {
        while (await _incoming.Writer.WaitToWriteAsync(aborted))
        {
            if (_incoming.Writer.TryWrite(message))
            {
                return true;
            }
        }

        return false;
    }

    public void DeliverClose(int code)
    {
        _closeStatus ??= (WebSocketCloseStatus)code;
        _incoming.Writer.TryComplete();
    }

    /// <summary>The records after the first <paramref name="seen"/>, as soon as there is one. Null if the socket has ended, or never sent that many.</summary>
    /// <param name="seen">How many records the tab has had.</param>
    /// <param name="giveUp">Ends the wait with no records. So does a later poll.</param>
    public async Task<byte[][]?> PollAsync(int seen, CancellationToken giveUp)
    {
        int poll;
        lock (_lock)
        {
            if (seen < _seen || seen - _seen > _kept.Count)
            {
                return null;
            }

            for (; _seen < seen; _seen++)
            {
                _keptBytes -= _kept.Dequeue().Length;
            }

            poll = ++_polls;
            Signal();
        }

        while (true)
        {
            Task changed;
            lock (_lock)
            {
                if (poll != _polls || _kept.Count > 0 || giveUp.IsCancellationRequested || HasEnded)
                {
                    return poll != _polls ? [] : _kept.Count == 0 && HasEnded ? null : [.. _kept];
                }

                changed = Changed();
            }

            await changed.WaitAsync(giveUp).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public override async ValueTask<ValueWebSocketReceiveResult> ReceiveAsync(Memory<byte> buffer, CancellationToken cancellationToken)
    {
        if (_reading is null && await _incoming.Reader.WaitToReadAsync(cancellationToken) && _incoming.Reader.TryRead(out var next))
        {
            _reading = next;
        }

        lock (_lock)
        {
            ThrowIfEnded();
            if (_reading is not { } rest)
            {
                _state = _state == WebSocketState.Open ? WebSocketState.CloseReceived : _state;
                return new(0, WebSocketMessageType.Close, true);
            }

            var count = Math.Min(buffer.Length, rest.Length);
            rest[..count].CopyTo(buffer);
            _reading = count == rest.Length ? default(ReadOnlyMemory<byte>?) : rest[count..];
            return new(count, WebSocketMessageType.Text, _reading is null);
        }
    }

    public override async Task<WebSocketReceiveResult> ReceiveAsync(ArraySegment<byte> buffer, CancellationToken cancellationToken)
    {
        var part = await ReceiveAsync(buffer.AsMemory(), cancellationToken);
        return new(part.Count, part.MessageType, part.EndOfMessage, part.MessageType == WebSocketMessageType.Close ? CloseStatus : null, null);
    }

    /// <summary>A relay sends a large message in pieces, which are joined here.</summary>
    public override async Task SendAsync(ArraySegment<byte> buffer, WebSocketMessageType messageType, bool endOfMessage, CancellationToken cancellationToken)
    {
        (_writing ??= []).AddRange(buffer.AsSpan());
        if (!endOfMessage)
        {
            return;
        }

        var record = Record(messageType == WebSocketMessageType.Binary ? RecordKind.Deflated : RecordKind.Text, _writing.Count, _writing);
        _writing = null;
        while (true)
        {
            Task changed;
            lock (_lock)
            {
                ThrowIfEnded();
                if (_kept.Count < MaxKept && _keptBytes < MaxKeptBytes)
                {
                    Keep(record);
                    return;
                }

                changed = Changed();
            }

            await changed.WaitAsync(cancellationToken);
        }
    }

    public override Task CloseOutputAsync(WebSocketCloseStatus closeStatus, string? statusDescription, CancellationToken cancellationToken)
    {
        lock (_lock)
        {
            if (_state is WebSocketState.Open or WebSocketState.CloseReceived)
            {
                _state = WebSocketState.CloseSent;
                Keep(Record(RecordKind.Close, (int)closeStatus, []));
            }
        }

        return Task.CompletedTask;
    }

    public override Task CloseAsync(WebSocketCloseStatus closeStatus, string? statusDescription, CancellationToken cancellationToken) =>
        throw new NotSupportedException("Close the output, and read on to the tab's own close.");

    public override void Abort()
    {
        lock (_lock)
        {
            _state = WebSocketState.Aborted;
            _incoming.Writer.TryComplete();
            Signal();
        }
    }

    public override void Dispose() => Abort();

    private static byte[] Record(RecordKind kind, int number, List<byte> bytes)
    {
        byte[] record = [0, 0, 0, 0, .. bytes];
        BinaryPrimitives.WriteInt32BigEndian(record, (number << 2) | (int)kind);
        return record;
    }

    private void ThrowIfEnded()
    {
        if (HasEnded)
        {
            throw new WebSocketException(WebSocketError.ConnectionClosedPrematurely);
        }
    }

    private void Keep(byte[] record)
    {
        _kept.Enqueue(record);
        _keptBytes += record.Length;
        Signal();
    }

    private Task Changed() => (_changed ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    private void Signal()
    {
        _changed?.SetResult();
        _changed = null;
    }
}
