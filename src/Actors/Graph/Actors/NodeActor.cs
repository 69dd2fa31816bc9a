using Akka.Actor;

namespace ActorReactive.Graph.Actors;

/// <summary>The actor of an observed variable, an observed derived value or a started loop.</summary>
internal sealed class NodeActor(GraphNode node) : UntypedActor
{
    private bool _finished;

    public static Props Props(GraphNode node) => Akka.Actor.Props.CreateBy(new Producer(node)).WithDeploy(node.Deploy);

    protected override void PreStart() => node.Signal.Attach(Self);

    protected override void OnReceive(object message)
    {
        RelayExecutor.ReleaseKept();
        if (!Signal.Sends(message))
        {
            Unhandled(message);
        }
        else if (!_finished && !node.Receive(message))
        {
            _finished = true;
            node.Graph.Nodes.Remove(node);
            Context.Stop(Self);
        }
    }

    // The default calls PostStop, which would ask for a second actor.
    protected override void PreRestart(Exception reason, object message) => node.Signal.Wake();

    protected override void PostStop()
    {
        if (!_finished)
        {
            node.Signal.Attach(null);
            node.Actor = null;
            node.Graph.Nodes.StartAgain(node);
        }
    }

    // Props made from an expression or a type would use reflection for every actor.
    private sealed class Producer(GraphNode node) : IIndirectActorProducer
    {
        public Type ActorType => typeof(NodeActor);

        public ActorBase Produce() => new NodeActor(node);

        public void Release(ActorBase actor)
        {
        }
    }
}
