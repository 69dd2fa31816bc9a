using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Controls.Overlays;

internal sealed class DialogView : ControlView<ModalDialog>
{
    private readonly ReactiveVariable<bool> _isOpen = new(false);

    // The close button comes last, so that the first control of the content takes the focus.
    protected override DomContent Render()
    {
        var isOpen = Props.IsOpen ?? _isOpen;
        return Outermost(Dialog(), "ar-dialog").AriaLabelledBy(IdOf("title")).Hook("ar-dialog").Add(
            Parts.State(isOpen.Get() ? "open" : "", state => isOpen.Set(state == "open")),
            H2(Props.Title).Id(IdOf("title")),
            Div(Props.Content).Class("ar-dialog-body"),
            Parts.IconButton("close", Texts.Close).ClosesDialog());
    }
}
