using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Controls.Kit;

/// <summary>Elements that several controls are made of.</summary>
internal static class Parts
{
    /// <summary>
    /// State that the script changes at once and the server can change too. As a bound control it gets the client's guarantees for
    /// typed text: the user's latest change wins over frames in flight, and arrives despite a late socket or a restart.
    /// </summary>
    public static DomElement State(string value, Action<string> set, EventOptions? options = null) =>
        Input().Type("hidden").Class("ar-state").Value(value, set, options ?? new());

    public static DomElement PlainButton(params ReadOnlySpan<DomContent?> content) => Button(content).Type("button").Class("ar-button");

    /// <summary>The style sheet draws the icon.</summary>
    public static DomElement IconButton(string icon, string label) => Button().Type("button").Class("ar-icon", $"ar-{icon}").AriaLabel(label);

    public static Func<T, Task> AsAsync<T>(Action<T> action)
    {
        ArgumentNullException.ThrowIfNull(action);
        return value =>
        {
            action(value);
            return Task.CompletedTask;
        };
    }
}
