using System.Collections.Concurrent;
using System.Threading.Channels;
using ActorReactive.Features.Nodes;

namespace ActorReactive.Tests.Relay;

/// <summary>Joins the meshes of sites in this process, in place of a cluster. It can lose a packet or cut a node off.</summary>
internal sealed class MemoryNetwork : IAsyncDisposable
{
    private readonly Channel<Action> _steps = Channel.CreateUnbounded<Action>();
    private readonly ConcurrentDictionary<string, NodeMesh> _nodes = [];
    private readonly Task _running;
    private string _isolated;

    public MemoryNetwork() => _running = Task.Run(async () =>
    {
        await foreach (var step in _steps.Reader.ReadAllAsync())
        {
            step();
        }
    });

    public Func<NodePacket, bool> Loses { get; set; } = _ => false;

    public Task AddAsync(string name, NodeMesh mesh)
    {
        mesh.Join(name, (to, packet) => _steps.Writer.TryWrite(() =>
        {
            Assert.InRange(packet.Bytes.Length, 0, NodePipe.MaxPacketSize);
            if (name != _isolated && to != _isolated && !Loses(packet))
            {
                _nodes[to].Receive(name, packet);
            }
        }));
        _nodes[name] = mesh;
        return IsolateAsync(null);
    }

    /// <summary>Null heals. It completes after every packet sent before it has been delivered.</summary>
    public Task IsolateAsync(string node)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _steps.Writer.TryWrite(() =>
        {
            _isolated = node;
            foreach (var (name, mesh) in _nodes)
            {
                mesh.SetPeers(_nodes.Keys.Where(other => other != name && other != node && name != node).ToHashSet());
            }

            done.SetResult();
        });
        return done.Task.WaitAsync(Users.DeviceTab.Patience);
    }

    public async ValueTask DisposeAsync()
    {
        _steps.Writer.Complete();
        await _running;
        _nodes.Values.ToList().ForEach(mesh => mesh.SetPeers(new HashSet<string>()));
    }
}
