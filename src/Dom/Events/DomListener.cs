using ActorReactive.Dom.Events;

namespace ActorReactive.Dom;

/// <summary>One handler attached to an element. Immutable; equal when the event, options and delegate are.</summary>
public sealed record DomListener
{
    internal DomListener(ListenerKind kind, Delegate handler)
    {
        ArgumentNullException.ThrowIfNull(handler);
        Kind = kind;
        Handler = handler;
    }

    /// <summary>The browser event that runs the handler, such as <c>click</c>.</summary>
    public string EventName => Kind.EventName;

    /// <summary>The code that runs on the server.</summary>
    public Delegate Handler { get; }

    internal ListenerKind Kind { get; }
}
