using System.Buffers.Text;
using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using ActorReactive.Features.Nodes;
using ActorReactive.Hosting;
using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;

namespace ActorReactive.State.Clustering;

/// <summary>Joins this node's <see cref="NodeMesh"/> to the cluster: tells it which nodes run it and can be reached, and carries its packets.</summary>
internal sealed class MeshActor(NodeMesh mesh, MeshActor.Routes routes) : UntypedActor, IWithTimers
{
    public const string Name = "reactive-mesh";

    // Polled, because this node's own failure detector, which has a say in who is reachable, announces nothing.
    private static readonly TimeSpan MembersInterval = TimeSpan.FromMilliseconds(250);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private Dictionary<string, (bool? HasMesh, TimeSpan AskedAt)> _others = [];

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>Joins the mesh at once, and gives the props of the actor that must then be started as <see cref="Name"/>.</summary>
    public static Props Join(ActorSystem system)
    {
        var (mesh, routes, self) = (RuntimeParts.Of(ReactiveRuntime.Get(system)).Nodes, new Routes(), IdOf(Cluster.Get(system).SelfUniqueAddress));
        mesh.IsIsolated = true;
        mesh.Join(self, (node, packet) =>
            routes.Known.GetValueOrDefault(node).Actor?.Tell(new MeshPacket(self, packet.Pipe, (int)packet.Kind, packet.Number, packet.Bytes), ActorRefs.NoSender));
        return Props.Create<MeshActor>(mesh, routes).WithDeploy(Deploy.Local);
    }

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(DisassociatedEvent));
        Context.System.EventStream.Subscribe(Self, typeof(AssociationErrorEvent));
        Timers.StartPeriodicTimer(nameof(CheckMembers), new CheckMembers(), TimeSpan.Zero, MembersInterval);
    }

    protected override void PostStop() => mesh.SetPeers(ImmutableHashSet<string>.Empty);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case MeshPacket packet:
                if (!routes.Known.ContainsKey(packet.From))
                {
                    UpdatePeers();
                }

                // A node that is no member, or no longer, could not be answered.
                if (routes.Known.ContainsKey(packet.From))
                {
                    Note(packet.From, hasMesh: true);
                    mesh.Receive(packet.From, new(packet.Pipe, (PacketKind)packet.Kind, packet.Number, packet.Bytes));
                }

                break;
            case ActorIdentity { MessageId: string node } identity:
                Note(node, identity.Subject is not null);
                break;
            case CheckMembers:
                UpdatePeers();
                break;
            case AssociationEvent lost:
                foreach (var (node, _) in routes.Known.Where(route => route.Value.Address == lost.RemoteAddress))
                {
                    mesh.BreakPipes(node);
                }

                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private static string IdOf(UniqueAddress node) => Base64Url.EncodeToString(SHA256.HashData(Encoding.UTF8.GetBytes($"{node.Address}#{node.Uid}")).AsSpan(0, 6));

    private void UpdatePeers()
    {
        var standing = new ClusterStanding(_cluster);
        var members = standing.Others.ToDictionary(member => IdOf(member.UniqueAddress));
        if (members.Count != routes.Known.Count || !members.Keys.All(routes.Known.ContainsKey))
        {
            routes.Known = members.ToDictionary(
                member => member.Key, member => (member.Value.Address, Context.System.ActorSelection(new RootActorPath(member.Value.Address) / "user" / Name)));
            _others = _others.Where(other => members.ContainsKey(other.Key)).ToDictionary();
        }

        var reachable = members.Where(member => standing.Reaches(member.Value)).Select(member => member.Key).ToList();
        reachable.ForEach(AskIfDue);
        var peers = reachable.Where(node => _others[node].HasMesh == true).ToHashSet();
        if (!peers.SetEquals(mesh.Peers))
        {
            mesh.SetPeers(peers);
        }

        mesh.IsIsolated = !standing.IsMember || standing.Refusal is not null || reachable.Exists(node => _others[node].HasMesh is null);
    }

    // A node that does not run this library could not read a packet, but any node answers Identify.
    private void AskIfDue(string node)
    {
        var now = Context.System.Scheduler.MonotonicClock;
        var isKnown = _others.TryGetValue(node, out var other);
        if (!isKnown || (other.HasMesh != true && now - other.AskedAt >= (other.HasMesh is null ? 4 : 20) * MembersInterval))
        {
            _others[node] = (other.HasMesh, now);
            routes.Known[node].Actor.Tell(new Identify(node), Self);
        }
    }

    private void Note(string node, bool hasMesh)
    {
        if (_others.TryGetValue(node, out var other) && other.HasMesh != true && other.HasMesh != hasMesh)
        {
            _others[node] = (hasMesh, other.AskedAt);
            UpdatePeers();
        }
    }

    /// <summary>Replaced by the actor and read by every pipe, so that sending needs no hop through it.</summary>
    internal sealed class Routes
    {
        private volatile Dictionary<string, (Address Address, ActorSelection Actor)> _known = [];

        public Dictionary<string, (Address Address, ActorSelection Actor)> Known { get => _known; set => _known = value; }
    }

    private sealed record CheckMembers : INoSerializationVerificationNeeded;
}
