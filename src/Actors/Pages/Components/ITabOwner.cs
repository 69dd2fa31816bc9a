using System.Globalization;
using System.Security.Claims;
using System.Text.Json;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Components;

/// <summary>The session as <see cref="Tab"/> and <see cref="PageView"/> need it. Methods run on the page's actor.</summary>
internal interface ITabOwner : ITabSession
{
    ReactiveVariable<ClaimsPrincipal> User { get; }

    ReactiveVariable<TimeZoneInfo> TimeZone { get; }

    ReactiveVariable<string?> Flash { get; }

    /// <summary>Reactive.</summary>
    TabRequest Request { get; }

    IServiceProvider Services { get; }

    /// <summary>Whether the text of exceptions may reach the browser.</summary>
    bool ShowsErrors { get; }

    /// <summary>That of the page or, while there is none, of the innermost shell.</summary>
    Tab Tab { get; }

    /// <summary>The region whose view is running now.</summary>
    Region? Rendering { get; }

    /// <param name="url">Where to go.</param>
    /// <param name="history">"push" or "replace" for a navigation over the socket, or "load".</param>
    void Redirect(string url, string history);

    /// <summary>Changes the query without asking the browser.</summary>
    void MoveTo(PageAddress address, bool replace);

    void SetFlash(string? message);

    void ChangeCulture(CultureInfo culture);

    void Await(Tab tab, FrameWait wait, TaskCompletionSource<bool> done);

    void Expose(Tab tab, string name, Func<JsonElement, Task<object?>> function);

    /// <summary>Safe on any thread.</summary>
    void HoldFrames(Task until);

    /// <summary>Safe on any thread.</summary>
    Task<JsonElement> CallAsync(Tab tab, string function, JsonElement argument, TimeSpan? timeout);
}
