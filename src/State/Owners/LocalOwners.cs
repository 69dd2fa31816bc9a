using Akka.Actor;
using Akka.Cluster.Sharding;

namespace ActorReactive.State.Owners;

/// <summary>What a shard region does in a cluster, on a single machine: starts each owner on demand and stops it when it asks.</summary>
internal sealed class LocalOwners(Func<string, Props> ownerProps) : UntypedActor
{
    private readonly Dictionary<string, IActorRef> _owners = [];

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case IOwnerRequest request:
                if (!_owners.TryGetValue(request.Name, out var owner))
                {
                    owner = _owners[request.Name] = Context.ActorOf(ownerProps(request.Name), Uri.EscapeDataString(request.Name));
                    Context.WatchWith(owner, new Stopped(request.Name));
                }

                // One that is just stopping drops this. The mirror asks again.
                owner.Forward(request);
                break;
            case Passivate:
                Context.Stop(Sender);
                break;
            case Stopped stopped:
                _owners.Remove(stopped.Name);
                break;
        }
    }

    private sealed record Stopped(string Name) : INoSerializationVerificationNeeded;
}
