using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Components;

[Resumable]
internal sealed class ComponentsPage(World world) : Page
{
    protected override DomElement Document() =>
        Exhibits.Components.Around(
            Div(
                Section(
                    H2("Delta counter"),
                    P("One component, used twice. The two share a variable, which is the count of one and the step of the other.").Class("hint"),
                    new DeltaCounter()).Class("card"),
                Section(
                    H2("Sidebar"),
                    P("The button and the sidebar know nothing of each other. Both read one variable.").Class("hint"),
                    Div(
                        Live.Visible(world.SidebarOpen.Get, () => Div(Strong("Sidebar"), P("Here while the variable is true.")).Id("drawer")),
                        Div(new ToggleSidebarButton())).Class("stage")).Class("card")).Class("columns"));
}
