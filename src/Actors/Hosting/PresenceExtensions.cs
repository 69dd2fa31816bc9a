using ActorReactive.Hosting;
using ActorReactive.Pages.Components;

namespace ActorReactive;

/// <summary>Joins tabs to topics, and shows who is on them. Thread-safe.</summary>
/// <remarks>A tab is present while it is connected, until it leaves the page or its <see cref="Visit{T}"/> is disposed.</remarks>
public static class PresenceExtensions
{
    /// <summary>Makes the tab a visitor of its own path, and moves it when the path changes.</summary>
    /// <inheritdoc cref="Join{T}(Tab, string, T)" path="/exception"/>
    public static Visit<T> Join<T>(this Tab tab, T data) => tab.Join(() => tab.Path, data);

    /// <summary>Makes the tab a visitor of a topic. Call it from a constructor, a lifecycle callback or a handler.</summary>
    /// <exception cref="ArgumentException">The data is too large, or cannot be written as JSON and read back.</exception>
    /// <exception cref="InvalidOperationException">Called from a render, which would join again each time it ran.</exception>
    public static Visit<T> Join<T>(this Tab tab, string topic, T data)
    {
        ArgumentNullException.ThrowIfNull(tab);
        return new(tab, topic, null, data);
    }

    /// <summary>Makes the tab a visitor of the topic that a reactive function names, and moves it when that changes.</summary>
    /// <inheritdoc cref="Join{T}(Tab, string, T)" path="/exception"/>
    public static Visit<T> Join<T>(this Tab tab, Func<string> topic, T data)
    {
        ArgumentNullException.ThrowIfNull(tab);
        ArgumentNullException.ThrowIfNull(topic);

        // The visit follows its topic by itself, so this read of the address does not tie the page to it.
        using var flow = new TabFlow(tab).Enter();
        return new(tab, ReactiveScope.Untracked(topic), topic, data);
    }

    /// <summary>Shows who has joined a topic with data of type <typeparamref name="T"/>, without joining it.</summary>
    public static Presence<T> Presence<T>(this ReactiveRuntime runtime, string topic)
    {
        ArgumentNullException.ThrowIfNull(runtime);
        return new(RuntimeParts.Of(runtime).Presence, topic);
    }
}
