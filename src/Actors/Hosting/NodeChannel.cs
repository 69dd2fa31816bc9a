using ActorReactive.Features.Nodes;
using ActorReactive.Hosting;

namespace ActorReactive;

/// <summary>
/// Lets a library ask the same library on the cluster's other nodes. A request is answered at most once, and the asker
/// always learns if it may not have been. On one machine there are no other nodes.
/// </summary>
/// <remarks>Thread-safe. Not reactive.</remarks>
public sealed class NodeChannel : IDisposable
{
    private readonly NodeMesh _mesh;
    private readonly KeyValuePair<string, Func<string, byte[], byte[]>> _entry;

    /// <summary>Starts to answer the other nodes' channels of the same name.</summary>
    /// <param name="runtime">This node's runtime.</param>
    /// <param name="name">Put the version of the messages' format in it: nodes of different builds meet during an upgrade.</param>
    /// <param name="answer">Given the asking node and its request, returns the reply. It is called on the thread pool, for several requests at once.</param>
    /// <exception cref="InvalidOperationException">The runtime already has a channel of this name.</exception>
    public NodeChannel(ReactiveRuntime runtime, string name, Func<string, byte[], byte[]> answer)
    {
        ArgumentNullException.ThrowIfNull(runtime);
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(answer);
        (_mesh, _entry) = (RuntimeParts.Of(runtime).Nodes, new(name, answer));
        if (!_mesh.Channels.Answerers.TryAdd(name, answer))
        {
            throw new InvalidOperationException($"This runtime already has a channel named \"{name}\". Share that one, or dispose it first.");
        }
    }

    /// <summary>The other nodes that can be reached now. A node has a new name each time that it starts.</summary>
    public IReadOnlySet<string> Peers => _mesh.Peers;

    /// <summary>True while this node is joining or in a minority, when nodes that it cannot reach may well be working.</summary>
    public bool IsIsolated => _mesh.IsIsolated;

    /// <summary>Sends a request of at most 16 MB, and gives the reply, or null if that node has no such channel.</summary>
    /// <exception cref="IOException">No reply came in time. The node may or may not have had the request.</exception>
    public Task<byte[]?> AskAsync(string node, byte[] request, TimeSpan timeout)
    {
        ArgumentNullException.ThrowIfNull(node);
        ArgumentNullException.ThrowIfNull(request);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(request.Length, ChannelTable.MaxMessageSize);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(timeout, TimeSpan.Zero);
        return _mesh.Channels.AskAsync(node, _entry.Key, request, timeout);
    }

    /// <summary>Stops answering.</summary>
    public void Dispose() => _mesh.Channels.Answerers.TryRemove(_entry);
}
