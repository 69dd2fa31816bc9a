using System.Globalization;
using System.Security.Claims;
using System.Text.Json;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Components;

/// <summary>The session as <see cref="Tab"/> itself needs it, to carry out its public members. Methods run on the page's actor.</summary>
internal interface ITabOwner : ITabSession
{
    ReactiveVariable<ClaimsPrincipal> User { get; }

    /// <summary>The region whose view is running now.</summary>
    Region? Rendering { get; }

    /// <param name="url">Where to go.</param>
    /// <param name="history">"push" or "replace" for a navigation over the socket, or "load".</param>
    void Redirect(string url, string history);

    void ChangeCulture(CultureInfo culture);

    void Await(FrameWait wait, TaskCompletionSource<bool> done);

    void Expose(Tab tab, string name, Func<JsonElement, Task<object?>> function);

    /// <summary>Safe on any thread.</summary>
    void HoldFrames(Task until);

    /// <summary>Safe on any thread.</summary>
    Task<JsonElement> CallAsync(Tab tab, string function, JsonElement argument, TimeSpan? timeout);
}
