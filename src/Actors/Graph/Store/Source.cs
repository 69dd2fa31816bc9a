namespace ActorReactive.Graph.Store;

/// <summary>Something that a run can depend on. Its monitor guards its ports and is never held around user code.</summary>
internal abstract class Source(SourceName name)
{
    private static long _lastId;

    /// <summary>One port for each runtime in which the source has readers.</summary>
    public volatile ISourcePort[] Ports = [];

    /// <summary>The wires that its next change trips. Guarded by the timeline's lock.</summary>
    public Tripwire? Wires;

    public long Id { get; } = Interlocked.Increment(ref _lastId);

    public SourceName Name { get; } = name;

    public ObserverHook? Hook { get; set; }

    /// <summary>What its owner says of it, for the inspector.</summary>
    public string? Description { get; set; }

    /// <summary>
    /// Whether the source has had this version ever since <paramref name="commit"/>, and will trip its wires before it has
    /// another. Called under the timeline's lock.
    /// </summary>
    public abstract bool Stands(long version, long commit);

    /// <summary>Lets go of what was kept for a snapshot that is no longer pinned. Called under the timeline's lock.</summary>
    public abstract void Release(Snapshot snapshot);

    /// <summary>Tells the source's actors of a change made by <paramref name="commit"/>.</summary>
    public void Notify(long commit)
    {
        foreach (var port in Ports)
        {
            port.Changed(commit);
        }
    }

    // The default hash code shares the object header with the monitor, which would then need a sync block.
    public sealed override int GetHashCode() => (int)Id;
}

/// <summary>Where a source's news leaves the store.</summary>
internal interface ISourcePort
{
    int ReaderCount { get; }

    void Changed(long commit);

    /// <summary>Something other than the value has changed, such as what it depends on.</summary>
    void LookAgain();
}
