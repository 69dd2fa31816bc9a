using System.Text.Json;

namespace ActorReactive.Dom;

/// <summary>What the browser does for an element by itself. The script for it is loaded only by a page that uses it.</summary>
public static class ClientCommandSetters
{
    /// <summary>Runs a command in the browser on a click. The element's listeners on the server still run.</summary>
    public static DomElement OnClick(this DomElement element, ClientCommand command) => element.On("click", command);

    /// <summary>Runs a command in the browser when an event reaches the element.</summary>
    /// <param name="element">The element.</param>
    /// <param name="eventName">A standard or custom event.</param>
    /// <param name="command">What to do.</param>
    /// <param name="keys">For a key event, the keys that count, as in <see cref="EventOptions.Keys"/>.</param>
    public static DomElement On(this DomElement element, string eventName, ClientCommand command, string? keys = null)
    {
        ArgumentNullException.ThrowIfNull(element);
        ArgumentException.ThrowIfNullOrWhiteSpace(eventName);
        ArgumentNullException.ThrowIfNull(command);
        var rule = JsonSerializer.Serialize(new object?[] { eventName, keys, command.Steps });
        return element.Set("data-commands", element.Attribute("data-commands") is ['[', .. var earlier, ']'] ? $"[{earlier},{rule}]" : $"[{rule}]");
    }

    /// <summary>
    /// Animates the element as a patch or a command brings it in or takes it away: it has the class <c>name-enter</c> or
    /// <c>name-leave</c> until the CSS animations that this starts have ended. A user who prefers reduced motion gets neither.
    /// </summary>
    public static DomElement Transition(this DomElement element, string name)
    {
        ArgumentNullException.ThrowIfNull(element);
        return element.Set("data-transition", ClientCommand.OneClass(name));
    }

    /// <summary>
    /// Has the browser ask before a link, Back, Forward, a reload or closing the tab leaves unsaved changes behind. Text in
    /// this element that the server has yet to see counts as unsaved too.
    /// </summary>
    /// <param name="element">Usually a form.</param>
    /// <param name="isUnsaved">Whether there is anything to lose, such as a form's <c>IsEdited</c>.</param>
    /// <param name="question">What to ask. On leaving the site, browsers use words of their own.</param>
    public static DomElement ConfirmLeaving(this DomElement element, bool isUnsaved, string question = "You have unsaved changes. Leave this page?")
    {
        ArgumentNullException.ThrowIfNull(element);
        ArgumentException.ThrowIfNullOrWhiteSpace(question);
        return element.Set("data-confirm-leaving", question).Set("data-unsaved", isUnsaved);
    }
}
