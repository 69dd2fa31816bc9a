using Akka.Actor.Setup;

namespace ActorReactive.State.Storage;

/// <summary>Carries the database from the hosting call into the actor system.</summary>
internal sealed class StateSetup(StateDatabase database) : Setup
{
    public StateDatabase Database => database;
}
