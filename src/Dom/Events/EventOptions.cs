namespace ActorReactive.Dom;

/// <summary>What the browser does with an event before it tells the server. Immutable.</summary>
public sealed record EventOptions
{
    /// <summary>Cancels the browser's own action. Unless set, it is on for <c>submit</c> and <c>drop</c> only.</summary>
    public bool? PreventDefault { get; init; }

    /// <summary>Keeps the event from the listeners of enclosing elements and of the window.</summary>
    public bool StopPropagation { get; init; }

    /// <summary>
    /// Reports these keys only, separated by spaces: <c>"Enter Escape"</c>, <c>"Ctrl+k Meta+k"</c>, <c>"Space"</c>.
    /// Names are those of <c>KeyboardEvent.key</c>, in any case.
    /// </summary>
    public string? Keys { get; init; }

    /// <summary>Reports the last event once none has come for this long, or sooner if the user does something else.</summary>
    public TimeSpan Debounce { get; init => field = Checked(value); }

    /// <summary>Reports at most one event in this time. The last one is always reported.</summary>
    public TimeSpan Throttle { get; init => field = Checked(value); }

    /// <summary>Listens on the window for as long as the element is on the page.</summary>
    public bool OnWindow { get; init; }

    /// <summary>
    /// Ignores a repeat of the event until the handler has finished, unless the user has edited a control since.
    /// Unless set, it is on for <c>submit</c> only.
    /// </summary>
    public bool? Exclusive { get; init; }

    /// <summary>Resets the form as soon as the event is taken, so the next entry can start before the server answers.</summary>
    public bool ResetForm { get; init; }

    private static TimeSpan Checked(TimeSpan value) =>
        value >= TimeSpan.Zero && value <= TimeSpan.FromDays(1)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A debounce or throttle time must be between zero and one day.");
}
