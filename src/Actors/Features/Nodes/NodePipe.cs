using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace ActorReactive.Features.Nodes;

/// <summary>
/// A two-way byte stream to another node. Bytes arrive in order and complete, or the pipe breaks with an
/// <see cref="IOException"/>. A writer waits for its reader, so a pipe holds a bounded amount, and an idle one no buffer.
/// One read and one write may run at a time.
/// </summary>
internal sealed class NodePipe(NodeMesh mesh, string node, long id) : Stream
{
    /// <summary>Well below Akka's smallest frame limit, and small enough not to hold up its heartbeats.</summary>
    public const int MaxPacketSize = 24 * 1024;
    public const int Window = 256 * 1024;

    private const int MaxRecordSize = 16 * 1024 * 1024;
    private static readonly TimeSpan StallTimeout = TimeSpan.FromMinutes(2);

    private readonly Lock _lock = new();
    private readonly Queue<byte[]> _arrived = new();

    [SuppressMessage("Usage", "CA2213", Justification = "It has no timer to release, and its token is read after the pipe has closed.")]
    private readonly CancellationTokenSource _closed = new();
    private TaskCompletionSource? _readable;
    private TaskCompletionSource? _writable;
    private int _offsetInFirst;
    private long _received;
    private long _taken;
    private long _credited;
    private long _sent;
    private long _takenByPeer;
    private string? _fault;
    private bool _hasEnded;

    public string Node => node;

    public long Id => id;

    /// <summary>Cancelled when either side closes or breaks the pipe. Bytes may still wait to be read.</summary>
    public CancellationToken Closed => _closed.Token;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public static bool IsBreak(Exception error) => error is IOException or OperationCanceledException or TimeoutException;

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        while (true)
        {
            Task readable;
            lock (_lock)
            {
                if (_arrived.Count > 0)
                {
                    return _arrived.Peek().Length == 0 ? 0 : Take(buffer.Span);
                }

                if (_hasEnded)
                {
                    return _fault is null ? 0 : throw Broken();
                }

                readable = (_readable ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }

            await readable.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        while (!buffer.IsEmpty)
        {
            Task writable;
            lock (_lock)
            {
                if (_hasEnded)
                {
                    throw Broken();
                }

                if (_sent - _takenByPeer < Window)
                {
                    var bytes = buffer[..Math.Min(buffer.Length, MaxPacketSize)].ToArray();
                    mesh.Send(node, new(id, PacketKind.Data, _sent, bytes));
                    _sent += bytes.Length;
                    buffer = buffer[bytes.Length..];
                    continue;
                }

                writable = (_writable ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }

            try
            {
                await writable.WaitAsync(StallTimeout, cancellationToken).ConfigureAwait(false);
            }
            catch (TimeoutException)
            {
                Break("the other side stopped reading");
            }
        }
    }

    /// <summary>Gives the other side's reader the end of its stream, and leaves the way back open.</summary>
    public void EndWriting()
    {
        lock (_lock)
        {
            if (!_hasEnded)
            {
                mesh.Send(node, new(id, PacketKind.Data, _sent, []));
            }
        }
    }

    /// <summary>Writes a value as JSON, after its length.</summary>
    public ValueTask WriteRecordAsync<T>(T value, CancellationToken cancellationToken)
    {
        byte[] record = [0, 0, 0, 0, .. JsonSerializer.SerializeToUtf8Bytes(value)];
        BinaryPrimitives.WriteInt32LittleEndian(record, record.Length - sizeof(int));
        return WriteAsync(record, cancellationToken);
    }

    public async Task<T> ReadRecordAsync<T>(TimeSpan timeout, CancellationToken cancellationToken)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        limit.CancelAfter(timeout);
        var bytes = new byte[sizeof(int)];
        await ReadExactlyAsync(bytes, limit.Token).ConfigureAwait(false);
        bytes = BinaryPrimitives.ReadInt32LittleEndian(bytes) is > 0 and <= MaxRecordSize and var length ? new byte[length] : throw new IOException($"The node {node} sent a record of an impossible size.");
        await ReadExactlyAsync(bytes, limit.Token).ConfigureAwait(false);
        return JsonSerializer.Deserialize<T>(bytes)!;
    }

    public void Receive(NodePacket packet)
    {
        lock (_lock)
        {
            if (packet.Kind == PacketKind.Credit)
            {
                _takenByPeer = packet.Number;
                Wake(ref _writable);
                return;
            }

            if (packet.Kind == PacketKind.Data && packet.Number == _received && _received - _credited < Window + MaxPacketSize)
            {
                _arrived.Enqueue(packet.Bytes);
                _received += packet.Bytes.Length;
                Wake(ref _readable);
                return;
            }
        }

        var isClose = packet.Kind == PacketKind.Close;
        End(isClose && packet.Number == _received ? null : packet.Number < 0 ? "the other side broke it off" : "a packet was lost", tellsPeer: !isClose);
    }

    public void Break(string reason) => End(reason, tellsPeer: true);

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) => ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) => WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException("Reading would block a thread. Use ReadAsync.");

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException("Writing would block a thread. Use WriteAsync.");

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        End(null, tellsPeer: true);
        base.Dispose(disposing);
    }

    private static void Wake(ref TaskCompletionSource? waiter)
    {
        waiter?.SetResult();
        waiter = null;
    }

    private IOException Broken() => new($"The pipe to the node {node} has ended: {_fault ?? "it was closed"}.");

    private int Take(Span<byte> buffer)
    {
        var first = _arrived.Peek();
        var count = Math.Min(buffer.Length, first.Length - _offsetInFirst);
        first.AsSpan(_offsetInFirst, count).CopyTo(buffer);
        _taken += count;
        if ((_offsetInFirst += count) == first.Length)
        {
            _arrived.Dequeue();
            _offsetInFirst = 0;
        }

        if (_taken - _credited >= Window / 4 && !_hasEnded)
        {
            mesh.Send(node, new(id, PacketKind.Credit, _credited = _taken, []));
        }

        return count;
    }

    private void End(string? fault, bool tellsPeer)
    {
        lock (_lock)
        {
            if (_hasEnded)
            {
                return;
            }

            (_hasEnded, _fault) = (true, fault);
            if (tellsPeer)
            {
                mesh.Send(node, new(id, PacketKind.Close, fault is null ? _sent : -1, []));
            }

            Wake(ref _readable);
            Wake(ref _writable);
        }

        mesh.Forget(this);
        _ = _closed.CancelAsync();
    }
}
