using ActorReactive.Controls.Overlays;
using ActorReactive.Dom;

namespace ActorReactive;

/// <summary>
/// A modal dialog. Its content is on the page while it is closed, so that a button with <see cref="DialogButtons.Opens"/> needs
/// no round trip. Escape and its own button close it, and the focus goes back to where it was.
/// </summary>
public sealed record ModalDialog : PageControl
{
    /// <summary>Its heading and accessible name.</summary>
    public required string Title { get; init; }

    /// <summary>What it shows. The element with <c>AutoFocus()</c>, or else the first control, takes the focus.</summary>
    public required DomContent? Content { get; init; }

    /// <summary>Whether it is open. Set it to open or close the dialog; it follows the user too.</summary>
    public ReactiveVariable<bool>? IsOpen { get; init; }

    private protected override Component CreateView() => new DialogView { Props = this, Key = Id };
}

/// <summary>Buttons that work a <see cref="ModalDialog"/> in the browser, at once. They may have handlers as well.</summary>
public static class DialogButtons
{
    /// <summary>Makes the button open the dialog with this <see cref="PageControl.Id"/>.</summary>
    public static DomElement Opens(this DomElement button, string dialogId)
    {
        ArgumentNullException.ThrowIfNull(button);
        ArgumentException.ThrowIfNullOrEmpty(dialogId);
        return button.Type("button").AriaHasPopup("dialog").Data("opens", dialogId);
    }

    /// <summary>Makes the button close the dialog that it is in.</summary>
    public static DomElement ClosesDialog(this DomElement button)
    {
        ArgumentNullException.ThrowIfNull(button);
        return button.Type("button").Set("data-closes");
    }
}
