using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Components;

internal sealed class ToggleSidebarButton : Component
{
    protected override DomContent Render()
    {
        var open = Tab.Services.GetRequiredService<World>().SidebarOpen;
        return Button("Toggle sidebar").AriaExpanded(open.Get()).OnClick(() => open.Update(isOpen => !isOpen));
    }
}
