using ActorReactive.Graph.Readers;
using ActorReactive.Graph.Store;

namespace ActorReactive.Pages.Regions;

/// <summary>Watches the passes of one <see cref="RegionTree"/>, on its actor.</summary>
internal interface IPassObserver
{
    /// <summary>A pass begins. It may turn out to have nothing to run, or nothing to send.</summary>
    void PassStarting()
    {
    }

    /// <summary>A pass found these readers stale at a snapshot, which is pinned. They still have the dependencies and versions of their last run.</summary>
    void FoundStale(ReadOnlySpan<Reader> readers, Snapshot snapshot)
    {
    }

    /// <summary>A region is about to render.</summary>
    void Running(Region region)
    {
    }
}
