using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive;

/// <summary>A short description that shows while the pointer or the focus is on an element. Escape hides it.</summary>
public sealed record Tooltip : PageControl
{
    /// <summary>The description.</summary>
    public required string Text { get; init; }

    /// <summary>The element that it describes. One that cannot take the focus is made to.</summary>
    public required DomElement For { get; init; }

    private protected override Component CreateView() => new View { Props = this, Key = Id };

    private sealed class View : ControlView<Tooltip>
    {
        protected override DomContent Render()
        {
            var target = Props.For.Clone().AriaDescribedBy($"{Props.For.Attribute("aria-describedby")} {IdOf("text")}".TrimStart());
            var takesFocus = target.TagName is "button" or "input" or "select" or "textarea" or "summary" || (target.Attribute("href") ?? target.Attribute("tabindex")) is not null;
            return Outermost(Span(), "ar-tip").Add(takesFocus ? target : target.TabIndex(0), Span(Props.Text).Id(IdOf("text")).Role("tooltip").Popover("manual"));
        }
    }
}
