using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Controls.Overlays;

internal sealed class MenuView : ControlView<MenuButton>
{
    protected override DomContent Render() =>
        Outermost(Div(), "ar-menu").Add(
            (Props.IsCompact ? Parts.IconButton("more", Props.Label) : Parts.PlainButton(Props.Label)).Id(IdOf("button")).AriaHasPopup("menu").PopoverTarget(IdOf("items")),
            Div(Props.Items.OfType<MenuItem>().Select((item, index) => Fragment(item.StartsGroup && index > 0 ? Hr() : null, Entry(item))))
                .Id(IdOf("items")).Class("ar-popup").Role("menu").AriaLabelledBy(IdOf("button")).Popover("auto"));

    // A disabled entry can still take the focus, so that a screen reader finds it. It has no handler and no address.
    private DomElement Entry(MenuItem item) =>
        (item switch
        {
            { IsDisabled: true } => Button(item.Text).Type("button").AriaDisabled(),
            { Choose: Action choose } => Button(item.Text).Type("button").OnClick(choose),
            { Choose: Func<Task> choose } => Button(item.Text).Type("button").OnClick(choose),
            _ => A(item.Text).Href(Tab.Href(item.Url!)),
        })
        .Role(item.IsChecked is null ? "menuitem" : "menuitemcheckbox").Aria("checked", item.IsChecked switch { null => null, true => "true", false => "false" })
        .TabIndex(-1).Class("ar-option").Class("ar-danger", item.IsDangerous);
}
