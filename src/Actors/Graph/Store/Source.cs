namespace ActorReactive.Graph;

/// <summary>Something that a run can depend on. Its monitor guards its ports and is never held around user code.</summary>
internal abstract class Source(SourceName name)
{
    private static long _lastId;

    /// <summary>One port for each runtime in which the source has readers.</summary>
    public volatile SourcePort[] Ports = [];

    public long Id { get; } = Interlocked.Increment(ref _lastId);

    public SourceName Name { get; } = name;

    public ObserverHook? Hook { get; set; }

    /// <summary>The value as the context's snapshot and batch see it. Records no dependency.</summary>
    public abstract Reading Resolve(RunContext context);

    /// <summary>Lets go of what was kept for a snapshot that is no longer pinned. Called under the timeline's lock.</summary>
    public abstract void Release(Snapshot snapshot);

    public abstract SourcePort CreatePort(ReactiveRuntime runtime);

    public Reading Track(RunContext context)
    {
        var reading = Resolve(context);
        context.Scope?.Record(this, reading);
        return reading;
    }

    /// <summary>Tells the source's actors of a change made by <paramref name="commit"/>.</summary>
    public void Notify(long commit)
    {
        foreach (var port in Ports)
        {
            port.Signal.Raise(commit);
        }
    }

    // The default hash code shares the object header with the monitor, which would then need a sync block.
    public sealed override int GetHashCode() => (int)Id;
}
