using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Sessions;

/// <summary>Watches one session, on its actor, for a tool such as the inspector. A session with none pays only for an empty loop.</summary>
internal interface IPageObserver : IPassObserver
{
    /// <summary>An event is about to run.</summary>
    void EventStarting(BrowserEvent input)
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
