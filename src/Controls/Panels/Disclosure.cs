using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive;

/// <summary>A heading that shows and hides its content, with no round trip. The browser's search finds hidden text too.</summary>
public sealed record Disclosure : PageControl
{
    /// <summary>The heading.</summary>
    public required DomContent Title { get; init; }

    /// <summary>What it hides.</summary>
    public required DomContent? Content { get; init; }

    /// <summary>Whether it is open. Set it to open or close; it follows the user too.</summary>
    public ReactiveVariable<bool>? IsOpen { get; init; }

    /// <summary>Of the disclosures with the same group, only one is open at a time.</summary>
    public string? Group { get; init; }

    private protected override Component CreateView() => new View { Props = this, Key = Id };

    private sealed class View : ControlView<Disclosure>
    {
        private readonly ReactiveVariable<bool> _isOpen = new(false);
        private bool? _wasOpen;

        // Only the script changes the attribute. A late patch that opened this would close another of its group.
        protected override DomContent Render()
        {
            var isOpen = Props.IsOpen ?? _isOpen;
            return Outermost(Details(), "ar-disclosure").Name(Props.Group).Open(_wasOpen ??= isOpen.Get()).Hook("ar-disclosure")
                .Add(Summary(Props.Title), Parts.State(isOpen.Get() ? "open" : "", state => isOpen.Set(state == "open")), Div(Props.Content));
        }
    }
}
