using Akka.Actor;
using Akka.Event;

namespace ActorReactive.Graph;

/// <summary>The parent of the graph's actors. It restarts any that fails, and has itself replaced if it is stopped.</summary>
internal sealed class GraphSupervisor(NodeRegistry nodes) : UntypedActor
{
    private long _started;

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Restart);

    protected override void PreStart()
    {
        foreach (var node in nodes.Adopt(Self))
        {
            StartActor(node);
        }
    }

    protected override void OnReceive(object message)
    {
        if (message is Start start)
        {
            StartActor(start.Node);
        }
        else
        {
            Unhandled(message);
        }
    }

    // A restarted supervisor would reuse its children's names. A replacement starts clean.
    protected override void PreRestart(Exception reason, object message)
    {
    }

    protected override void PostRestart(Exception reason) => Context.Stop(Self);

    protected override void PostStop() => nodes.ReplaceSupervisor();

    private void StartActor(GraphNode node)
    {
        // A new supervisor can hear of a node twice: from the registry, and by message.
        if (node.Actor is null)
        {
            var actor = Context.ActorOf(NodeActor.Props(node), $"{node.Kind}-{++_started}");
            node.Actor = actor;
        }
    }

    internal sealed record Start(GraphNode Node) : INoSerializationVerificationNeeded, IDeadLetterSuppression;
}
