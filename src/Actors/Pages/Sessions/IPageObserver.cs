using ActorReactive.Graph;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Sessions;

/// <summary>Watches one session, on its actor, for a tool such as the inspector. A session with none pays only for an empty loop.</summary>
internal interface IPageObserver
{
    /// <summary>An event is about to run.</summary>
    void EventStarting(BrowserEvent input)
    {
    }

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

    /// <summary>The first response was rendered, in this time. Each region's <see cref="Region.Shown"/> is what it holds.</summary>
    void Responded(TimeSpan renderTime)
    {
    }

    /// <summary>A frame was rendered and diffed, in this time, and is about to go out.</summary>
    void FrameMade(int number, Frame frame, TimeSpan renderTime)
    {
    }

    /// <summary>Returns true to take over sending the frame, as a simulated slow link does. Frames must stay in order.</summary>
    bool TrySend(IPageLink link, Frame frame) => false;

    void Ended()
    {
    }
}
