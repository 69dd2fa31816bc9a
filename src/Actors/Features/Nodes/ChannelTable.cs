using System.Collections.Concurrent;

namespace ActorReactive.Features.Nodes;

/// <summary>Carries requests and their replies between the nodes' channels, each pair on a pipe of its own. Thread-safe.</summary>
internal sealed class ChannelTable(Func<string, NodePipe> open)
{
    public const int MaxMessageSize = 16 << 20;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public ConcurrentDictionary<string, Func<string, byte[], byte[]>> Answerers { get; } = [];

    public async Task<byte[]?> AskAsync(string node, string channel, byte[] request, TimeSpan timeout)
    {
        using var limit = new CancellationTokenSource(timeout);
        using var pipe = open(node);
        try
        {
            await pipe.WriteRecordAsync(new Header(channel, request.Length), limit.Token).ConfigureAwait(false);
            await pipe.WriteAsync(request, limit.Token).ConfigureAwait(false);
            var header = await pipe.ReadRecordAsync<Header>(timeout, limit.Token).ConfigureAwait(false);
            return header.Channel is null ? null : await ReadBodyAsync(pipe, header, limit.Token).ConfigureAwait(false);
        }
        catch (Exception error) when (NodePipe.IsBreak(error) && error is not IOException)
        {
            throw new IOException($"The node {node} did not answer within {timeout}.", error);
        }
    }

    public async Task ServeAsync(NodePipe pipe)
    {
        using var limit = new CancellationTokenSource(Patience);
        var header = await pipe.ReadRecordAsync<Header>(Patience, limit.Token).ConfigureAwait(false);
        var request = await ReadBodyAsync(pipe, header, limit.Token).ConfigureAwait(false);
        var reply = Answerers.GetValueOrDefault(header.Channel ?? "")?.Invoke(pipe.Node, request);
        await pipe.WriteRecordAsync(new Header(reply is null ? null : header.Channel, reply?.Length ?? 0), limit.Token).ConfigureAwait(false);
        await pipe.WriteAsync(reply, limit.Token).ConfigureAwait(false);
    }

    private static async Task<byte[]> ReadBodyAsync(NodePipe pipe, Header header, CancellationToken cancellation)
    {
        var body = header.Length is >= 0 and <= MaxMessageSize ? new byte[header.Length] : throw new IOException($"The node {pipe.Node} sent a message of more than {MaxMessageSize} bytes.");
        await pipe.ReadExactlyAsync(body, cancellation).ConfigureAwait(false);
        return body;
    }

    /// <summary>A reply has no channel if its node has none of that name.</summary>
    private sealed record Header(string? Channel, int Length);
}
