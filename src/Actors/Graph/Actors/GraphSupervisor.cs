using Akka.Actor;
using Akka.Event;

namespace ActorReactive.Graph.Actors;

/// <summary>The parent of the graph's actors. It restarts any that fails, and has itself replaced if it is stopped.</summary>
internal sealed class GraphSupervisor(NodeRegistry nodes) : UntypedActor
{
    private const int StartsPerTurn = 32;

    private long _started;

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Restart);

    protected override void PreStart() => nodes.Adopt(Self);

    protected override void OnReceive(object message)
    {
        if (message is not StartSome)
        {
            Unhandled(message);
            return;
        }

        for (var i = 0; i < StartsPerTurn; i++)
        {
            if (nodes.TakeUnstarted() is not { } node)
            {
                return;
            }

            // A new supervisor can hear of a node twice: as one of all, and from its stopping actor.
            node.Actor ??= Context.ActorOf(NodeActor.Props(node), $"{node.Kind}-{++_started}");
        }

        // From the back of the pool's queue, so that the new actors run before more are made and no backlog builds up there.
        ThreadPool.UnsafeQueueUserWorkItem(static self => self.Tell(StartSome.Instance, ActorRefs.NoSender), Self, preferLocal: false);
    }

    // A restarted supervisor would reuse its children's names. A replacement starts clean.
    protected override void PreRestart(Exception reason, object message)
    {
    }

    protected override void PostRestart(Exception reason) => Context.Stop(Self);

    protected override void PostStop() => nodes.ReplaceSupervisor();

    /// <summary>Nodes are waiting in the registry for an actor.</summary>
    internal sealed class StartSome : INoSerializationVerificationNeeded, IDeadLetterSuppression
    {
        public static readonly StartSome Instance = new();
    }
}
