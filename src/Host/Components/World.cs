using ActorReactive;

namespace Showcase.Components;

/// <summary>State that any component of a page can reach without props. It is a scoped service: a static would be every visitor's.</summary>
internal sealed class World
{
    public ReactiveVariable<bool> SidebarOpen { get; } = new(false);
}
