using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Features.Nodes;

/// <summary>
/// Byte pipes between the nodes of a cluster, for the code that knows nothing of clusters: relayed sockets, presence and
/// sign-outs. The cluster supplies the members and carries the packets. On one machine it stays empty. Thread-safe.
/// </summary>
internal sealed partial class NodeMesh(ILogger log)
{
    private const char Separator = '.';
    private const string ChannelService = "channels";

    private readonly ConcurrentDictionary<string, Func<NodePipe, Task>> _services = [];
    private readonly ConcurrentDictionary<(string Node, long Id), NodePipe> _pipes = [];
    private readonly List<(string Service, IFeedSource Source)> _tables = [];
    private volatile IReadOnlySet<string> _peers = new HashSet<string>();
    private Action<string, NodePacket>? _send;
    private NodeFeed[] _feeds = [];
    private volatile bool _isIsolated;

    /// <summary>The other nodes that can be reached now.</summary>
    public IReadOnlySet<string> Peers => _peers;

    /// <summary>True while this node is joining or in a minority, when a node that it cannot reach may well be alive.</summary>
    public bool IsIsolated { get => _isIsolated; set => _isIsolated = value; }

    /// <summary>In a cluster, names this node at the start of each token.</summary>
    public string TokenPrefix { get; private set; } = "";

    public ChannelTable Channels => LazyInitializer.EnsureInitialized(ref field, () => new(node => Open(node, ChannelService)));

    /// <summary>Has a table copied between the nodes, if this one ever joins a cluster.</summary>
    public void Replicate(string service, IFeedSource table) => _tables.Add((service, table));

    /// <summary>A secret of 192 random bits, which names this node so that another can relay to it.</summary>
    public string NewToken() => TokenPrefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(24));

    /// <summary>Called once, before any page opens.</summary>
    /// <param name="self">Names this run of this process. It appears in tokens, so it says nothing of the address.</param>
    /// <param name="send">Sends a packet to a peer without waiting.</param>
    public void Join(string self, Action<string, NodePacket> send)
    {
        _send = send;
        Listen(ChannelService, Channels.ServeAsync);
        TokenPrefix = self + Separator;
        _feeds = [.. _tables.Select(table => new NodeFeed(this, table.Service, table.Source))];
    }

    /// <summary>The peer whose prefix a token or ticket starts with. Null if that is this node, or one that cannot be reached.</summary>
    public string? PeerOf(string? token) => _peers.Count > 0 && token?.IndexOf(Separator) is > 0 and var end && token[..end] is var node && _peers.Contains(node) ? node : null;

    /// <summary>Serves the pipes that peers open to <paramref name="service"/>. Each is closed when its task ends.</summary>
    public void Listen(string service, Func<NodePipe, Task> serve) => _services[service] = serve;

    /// <summary>If the node is gone or has no such service, reading the pipe fails.</summary>
    public NodePipe Open(string node, string service)
    {
        var pipe = new NodePipe(this, node, Random.Shared.NextInt64());
        _pipes[(node, pipe.Id)] = pipe;
        if (_peers.Contains(node))
        {
            Send(node, new(pipe.Id, PacketKind.Open, 0, Encoding.UTF8.GetBytes(service)));
        }
        else
        {
            pipe.Break("the node cannot be reached");
        }

        return pipe;
    }

    /// <summary>This, <see cref="Receive"/> and <see cref="BreakPipes"/> are called by one actor.</summary>
    public void SetPeers(IReadOnlySet<string> peers)
    {
        var before = _peers;
        _peers = peers;
        foreach (var node in before.Where(node => !peers.Contains(node)))
        {
            BreakPipes(node);
        }

        Array.ForEach(_feeds, feed => feed.SetPeers(peers));
    }

    /// <summary>Packets to or from the node may have been lost.</summary>
    public void BreakPipes(string node)
    {
        foreach (var (_, pipe) in _pipes.Where(entry => entry.Key.Node == node))
        {
            pipe.Break("the connection to the node was lost");
        }
    }

    public void Receive(string node, NodePacket packet)
    {
        if (_pipes.TryGetValue((node, packet.Pipe), out var pipe))
        {
            pipe.Receive(packet);
        }
        else if (packet.Kind == PacketKind.Open && _services.TryGetValue(Encoding.UTF8.GetString(packet.Bytes), out var serve))
        {
            var opened = _pipes[(node, packet.Pipe)] = new(this, node, packet.Pipe);
            _ = Task.Run(() => ServeAsync(opened, serve));
        }
        else if (packet.Kind is PacketKind.Open or PacketKind.Data)
        {
            Send(node, new(packet.Pipe, PacketKind.Close, -1, []));
        }
    }

    public void Send(string node, NodePacket packet) => _send!(node, packet);

    public void Forget(NodePipe pipe) => _pipes.TryRemove((pipe.Node, pipe.Id), out _);

    [LoggerMessage(Level = LogLevel.Error, Message = "Serving a request from the node {Node} failed.")]
    private static partial void ServiceFailed(ILogger logger, Exception error, string node);

    private async Task ServeAsync(NodePipe pipe, Func<NodePipe, Task> serve)
    {
        try
        {
            await serve(pipe).ConfigureAwait(false);
            pipe.Dispose();
        }
        catch (Exception error)
        {
            pipe.Break("its service failed");
            if (!NodePipe.IsBreak(error))
            {
                ServiceFailed(log, error, pipe.Node);
            }
        }
    }
}
