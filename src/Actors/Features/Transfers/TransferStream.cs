namespace ActorReactive.Features.Transfers;

/// <summary>
/// A page's end of a transfer. It refuses synchronous calls, which would hold the page's actor for as long as
/// the network takes, and it stops when the transfer does, whatever token the caller passes.
/// </summary>
internal sealed class TransferStream(Stream pipe, CancellationToken stopped) : Stream
{
    public override bool CanRead => pipe.CanRead;

    public override bool CanWrite => pipe.CanWrite;

    public override bool CanSeek => false;

    public override long Length => throw NoSeeking();

    public override long Position { get => throw NoSeeking(); set => throw NoSeeking(); }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stopped, cancellationToken);
        return await pipe.ReadAsync(buffer, either.Token).ConfigureAwait(false);
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stopped, cancellationToken);
        await pipe.WriteAsync(buffer, either.Token).ConfigureAwait(false);
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) => ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) => WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    // Every write is passed on at once.
    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw NoBlocking();

    public override void Write(byte[] buffer, int offset, int count) => throw NoBlocking();

    public override long Seek(long offset, SeekOrigin origin) => throw NoSeeking();

    public override void SetLength(long value) => throw NoSeeking();

    private static NotSupportedException NoSeeking() => new("A transfer cannot seek. Its length is FileTransfer.Size.");

    private static NotSupportedException NoBlocking() => new("A synchronous read or write would block the page. Use the async methods and \"await using\", or go through a temporary file.");
}
