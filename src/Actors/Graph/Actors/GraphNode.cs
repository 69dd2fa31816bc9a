using Akka.Actor;

namespace ActorReactive.Graph.Actors;

/// <summary>
/// The state and logic of one actor of the graph. It outlives the actor, so one that crashes or is stopped
/// from outside is replaced with nothing lost.
/// </summary>
internal abstract class GraphNode(GraphRuntime graph, Signal signal)
{
    public GraphRuntime Graph { get; } = graph;

    public Signal Signal { get; } = signal;

    /// <summary>Set by the supervisor when it starts the actor, and cleared when that stops.</summary>
    public IActorRef? Actor { get; set; }

    /// <summary>The first part of the actor's name.</summary>
    public abstract string Kind { get; }

    public virtual Deploy Deploy => Graph.Deploy;

    /// <summary>Handles one of its signal's messages. Returns false when the node is finished and its actor should stop.</summary>
    public abstract bool Receive(object message);

    /// <summary>Called early in a shutdown, while the application's services are still there.</summary>
    public virtual void Stop()
    {
    }

    /// <summary>Lets go of everything, because the runtime has stopped and no actor will run again.</summary>
    public abstract void Abandon();
}
