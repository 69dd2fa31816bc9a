using ActorReactive.Pages.Operations;
using ActorReactive.Pages.Protocol;

namespace ActorReactive.Pages.Components;

/// <summary>
/// The seam through which a feature reaches a tab's session, as <see cref="Tab.Session"/>. The session knows no feature,
/// and a feature sees no more of it than this. Members are thread-safe unless they say that they are for the page's actor.
/// </summary>
internal interface ITabSession
{
    /// <summary>Raised on the actor when a browser connects or goes.</summary>
    event Action? ConnectionChanged;

    /// <summary>What a message calls the page.</summary>
    string Name { get; }

    string UserId { get; }

    /// <summary>The route being shown. Another thread may see one that was just left.</summary>
    PageRoute Route { get; }

    PageSettings Settings { get; }

    PageLog Log { get; }

    TimeProvider Time { get; }

    /// <summary>The way onto the page's actor.</summary>
    PageContext Context { get; }

    /// <summary>On the actor: whether a browser has the session now.</summary>
    bool IsConnected { get; }

    /// <summary>On the actor: the number of the last event that has run.</summary>
    int LastEvent { get; }

    /// <summary>On the actor: adds a command to the next frame.</summary>
    void Send(BrowserCommand command);

    /// <summary>What a feature shares between all the tabs of a runtime, as Hosting supplied it.</summary>
    TFeature Shared<TFeature>();
}
