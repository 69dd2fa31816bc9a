using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Controls.Demos;

internal sealed class MenuDemo : Component
{
    private readonly ReactiveVariable<bool> _isPinned = new(false);

    protected override DomContent Render() => Div(new MenuButton
    {
        Id = "actions",
        Label = "Actions",
        Items =
        [
            new("Duplicate", () => Tab.Toast("Duplicated.")),
            new("Pin to the top", () => _isPinned.Update(pinned => !pinned)) { IsChecked = _isPinned.Get() },
            new("Share", () => Tab.Toast("Shared.")) { IsDisabled = true },
            new("Open the help desk", "/desk"),
            new("Delete", () => Tab.Toast("Deleted.")) { IsDangerous = true, StartsGroup = true },
        ],
    });
}
