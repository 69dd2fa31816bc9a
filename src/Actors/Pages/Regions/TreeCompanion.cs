using ActorReactive.Graph.Readers;

namespace ActorReactive.Pages.Regions;

/// <summary>A reader that goes through a page's passes beside its regions, and so sees the snapshots that they see. It runs on the page's actor.</summary>
internal abstract class TreeCompanion : Reader
{
    /// <summary>A page or component has run its will-mount callback. Returns whether this wrote variables.</summary>
    public abstract bool Mounted(Region region);

    public abstract void Unmounted(Region region);

    /// <summary>Something that its last run read has changed.</summary>
    public abstract void MarkStale();

    /// <summary>The address has changed or the session is about to end, so it must not put off its work past the next pass.</summary>
    public abstract void Hurry();

    public abstract void AfterPass(RegionTree tree, ReaderSet readers);

    public abstract void Stop(ReaderSet readers);
}
