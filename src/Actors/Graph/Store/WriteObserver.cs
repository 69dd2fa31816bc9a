namespace ActorReactive.Graph.Store;

/// <summary>Sees every write in the process, on the writer's thread, for a tool such as the inspector. It must not throw or use the graph.</summary>
internal abstract class WriteObserver
{
    /// <summary>Null unless a tool is recording.</summary>
    public static WriteObserver? Current { get; set; }

    /// <summary>A batch writes this variable for the first time. The writing code is on the stack.</summary>
    public abstract void Writing(VariableNode variable);

    /// <summary>Called under the timeline's lock, before any reader can see the commit.</summary>
    public abstract void Committing(ReadOnlySpan<Change> changes, long commit);
}
